#include "shader/translate/shader_names.h"

#include <fmt/format.h>

#include <cstring>
#include <optional>
#include <spirv/unified1/spirv.hpp>
#include <vector>

#include "core/error.h"
#include "core/text.h"
#include "shader/source/glsl_text.h"
#include "shader/source/wgsl_linker.h"

namespace mesher {
namespace {

constexpr size_t spirv_header_words = 5;
/// Vulkan numbers bindings more freely than OpenGL. Nothing depends on their being distinct.
constexpr uint32_t highest_binding = 31;
constexpr std::string_view mark_start = "mesher";

using SpirvWords = std::vector<uint32_t>;

struct Instruction {
  uint32_t opcode;
  SpirvWords operands;

  uint32_t operator[](size_t index) const { return index < operands.size() ? operands[index] : 0; }

  std::string text_from(size_t index) const {
    if (index >= operands.size()) return "";
    const std::string bytes(reinterpret_cast<const char*>(&operands[index]), 4 * (operands.size() - index));
    return bytes.substr(0, bytes.find('\0'));
  }
};

std::vector<Instruction> instructions_of(ByteSpan spirv, const std::string& place) {
  std::vector<Instruction> all;
  size_t at = 4 * spirv_header_words;
  while (at + 4 <= spirv.size()) {
    const auto head = load_le<uint32_t>(&spirv[at]);
    const size_t end = at + size_t{4} * (head >> 16);
    if (end == at || end > spirv.size()) break;
    all.push_back({head & 0xffff});
    for (at += 4; at < end; at += 4) all.back().operands.push_back(load_le<uint32_t>(&spirv[at]));
  }
  if (at != spirv.size()) {
    throw Error(place, fmt::format("the SPIR-V is damaged at byte {}", at), "compile it again");
  }
  return all;
}

void write_instruction(uint32_t opcode, SpirvWords operands, std::string_view text, Bytes& out) {
  if (!text.empty()) {
    const size_t start = operands.size();
    operands.resize(start + text.size() / 4 + 1);
    std::memcpy(&operands[start], text.data(), text.size());
  }
  operands.insert(operands.begin(), static_cast<uint32_t>(operands.size() + 1) << 16 | opcode);
  append(out, {reinterpret_cast<const uint8_t*>(operands.data()), 4 * operands.size()});
}

class NameMarker {
 public:
  explicit NameMarker(const std::vector<Instruction>& instructions) {
    for (const Instruction& next : instructions) {
      if (next.opcode == spv::OpName) names_[next[0]] = without_module_marks(next.text_from(1));
      if (next.opcode == spv::OpMemberName) member_names_[{next[0], next[1]}] = next.text_from(2);
      if (next.opcode == spv::OpDecorate) decorations_[{next[0], next[1]}] = next[2];
      if (next.opcode == spv::OpTypePointer) inner_types_[next[0]] = inner_type(next[2]);
      if (next.opcode == spv::OpTypeArray || next.opcode == spv::OpTypeRuntimeArray) {
        inner_types_[next[0]] = inner_type(next[1]);
      }
      if (next.opcode == spv::OpTypeStruct) mark_members(next);
      if (next.opcode == spv::OpVariable && next[2] != spv::StorageClassFunction) mark_variable(next);
    }
  }

  ShaderNames names;
  Bytes name_instructions;

 private:
  uint32_t inner_type(uint32_t type) { return inner_types_.contains(type) ? inner_types_[type] : type; }

  std::optional<uint32_t> decoration(uint32_t id, uint32_t kind) const {
    const auto found = decorations_.find({id, kind});
    return found == decorations_.end() ? std::nullopt : std::optional(found->second);
  }

  void mark_members(const Instruction& type) {
    for (uint32_t member = 0; member + 1 < type.operands.size(); ++member) {
      std::string name = member_names_[{type[0], member}];
      if (name.empty() && type.operands.size() > 2) name = fmt::format("member{}", member);
      const std::string mark = fmt::format("{}{}m{}x", mark_start, type[0], member);
      names.by_mark[mark] = {name.starts_with('@') ? "" : name};
      write_instruction(spv::OpMemberName, {type[0], member}, mark, name_instructions);
    }
  }

  void mark_variable(const Instruction& variable) {
    const uint32_t id = variable[1];
    std::string name = names_[id];
    // HLSL's compilers name a part of a struct by its path. Of an input, only the member counts.
    for (const std::string_view start : {"@entryPointOutput.", "out.var."}) {
      if (name.starts_with(start)) name.erase(0, start.size());
    }
    if (variable[2] == spv::StorageClassInput) name.erase(0, name.rfind('.') + 1);
    if (decoration(id, spv::DecorationBuiltIn)) {
      const bool is_position = decoration(id, spv::DecorationBuiltIn) == spv::BuiltInPosition &&
                               variable[2] == spv::StorageClassOutput;
      if (is_position && !name.starts_with('@')) names.by_mark["gl_Position"] = {"gl_Position", name};
      return;
    }
    if (name == "@entryPointOutput") name = "return";
    const std::string& type_name = names_[inner_type(variable[0])];
    if (name.empty()) name = type_name;
    if (const auto at = decoration(id, spv::DecorationLocation); at && name.empty()) {
      name = fmt::format("location{}", *at);
    }
    if (const auto at = decoration(id, spv::DecorationBinding); at && name.empty()) {
      name = fmt::format("binding{}", *at);
    }
    const std::string mark = fmt::format("{}{}x", mark_start, id);
    names.by_mark[mark] = {name, type_name};
    write_instruction(spv::OpName, {id}, mark, name_instructions);
  }

  std::map<uint32_t, std::string> names_;
  std::map<std::pair<uint32_t, uint32_t>, std::string> member_names_;
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> decorations_;  ///< By id and kind.
  std::map<uint32_t, uint32_t> inner_types_;                       ///< Of pointers and arrays.
};

}  // namespace

ShaderNames::Name ShaderNames::of(std::string_view name) const {
  if (const auto whole = by_mark.find(name); whole != by_mark.end()) return whole->second;
  std::string path;
  for (const std::string_view part : split(name, '.')) {
    // A texture that was joined with its sampler has both marks, and goes by the first.
    const size_t start = std::min(part.find(mark_start), part.size());
    const auto mark = by_mark.find(part.substr(start, part.find('x', start) + 1 - start));
    const size_t index = std::min(part.find('['), part.size());
    const std::string_view own = mark == by_mark.end() ? part.substr(0, index) : mark->second.own;
    path.append(path.empty() || own.empty() ? "" : ".").append(own).append(part.substr(index));
  }
  return {path};
}

MarkedSpirv mark_names(ByteSpan spirv, const std::string& entry, const std::string& place) {
  std::vector<Instruction> instructions = instructions_of(spirv, place);
  std::vector<std::string> entries;
  for (const Instruction& next : instructions) {
    if (next.opcode == spv::OpEntryPoint && next[0] == spv::ExecutionModelVertex) {
      entries.push_back(next.text_from(2));
    }
  }
  NameMarker marker(instructions);
  MarkedSpirv marked{
      .names = marker.names,
      .entry = std::string(choose_entry(Tokens(entries.begin(), entries.end()), entry, place))};
  append(marked.bytes, spirv.first(4 * spirv_header_words));
  for (Instruction& next : instructions) {
    if (next.opcode == spv::OpName || next.opcode == spv::OpMemberName) continue;
    if (next.opcode == spv::OpDecorate && next[1] == spv::DecorationBinding && next[2] > highest_binding) {
      next.operands[2] = highest_binding;
    }
    write_instruction(next.opcode, next.operands, "", marked.bytes);
    // SPIRV-Cross takes names anywhere before their things.
    if (next.opcode == spv::OpEntryPoint) append(marked.bytes, std::exchange(marker.name_instructions, {}));
  }
  return marked;
}

}  // namespace mesher
