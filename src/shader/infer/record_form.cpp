#include "shader/infer/record_form.h"

#include <fmt/format.h>

#include <map>

#include "shader/source/common_names.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

struct StatedType {
  std::optional<ComponentType> type;  ///< Nothing for an input that is not in the buffer.
  bool is_normalized = false;
};

std::map<std::string, StatedType> parse_stated_types(const std::vector<std::string>& flags,
                                                     const std::vector<ShaderInput>& inputs) {
  std::map<std::string, StatedType> stated;
  for (const std::string& flag : flags) {
    const std::string place = "--attribute " + in_quotes(flag);
    const std::vector<std::string_view> sides = split(flag, '=');
    const std::vector<std::string_view> words = split(sides.back(), ',');
    const std::optional<size_t> type = find_word(trim(words.front()), component_type_names);
    const bool is_normalized = words.size() == 2 && to_lower(trim(words[1])) == "normalized";
    if (sides.size() != 2 || (!type && to_lower(trim(sides[1])) != "none") ||
        (words.size() > 1 && !is_normalized)) {
      throw Error(place, "this is not an input's type",
                  "write INPUT=TYPE, INPUT=TYPE,normalized or INPUT=none\nthe types are u8, i8, u16, i16, "
                  "u32, i32, f16 and f32");
    }
    const auto input = std::ranges::find(inputs, trim(sides[0]), &ShaderInput::name);
    if (input == inputs.end()) {
      throw Error(place, "the shader has no such input", suggest(sides[0], names_of(inputs)));
    }
    StatedType& entry = stated[input->name] = {.is_normalized = is_normalized};
    if (!type) continue;
    entry.type = static_cast<ComponentType>(*type);
    if (!input->type.is_real() && (is_normalized || is_float(*entry.type))) {
      throw Error(place, "the input is " + input->type.name(),
                  "give it an integer type that is not normalized");
    }
  }
  return stated;
}

/// By their locations if all state one, else as they are declared.
std::vector<ShaderInput> inputs_in_order(const VertexShader& shader) {
  std::vector<ShaderInput> inputs = shader.inputs();
  const std::vector<std::string>& declared = shader.declared_inputs();
  const bool has_locations =
      std::ranges::all_of(inputs, [](const ShaderInput& input) { return input.location.has_value(); });
  std::ranges::stable_sort(inputs, {}, [&](const ShaderInput& input) -> ptrdiff_t {
    if (input.name.starts_with("gl_")) return input.name == "gl_Vertex" ? -2 : -1;
    return has_locations ? *input.location : std::ranges::find(declared, input.name) - declared.begin();
  });
  return inputs;
}

DraftAttribute attribute_for(const ShaderInput& input, const StatedType* stated, const InputFacts& facts) {
  const bool is_real = input.type.is_real();
  DraftAttribute draft{
      {.name = input.name, .count = input.type.rows, .as = is_real ? Binding::floating : Binding::integer}};
  Attribute& attribute = draft.attribute;
  attribute.type = is_real                             ? ComponentType::f32
                   : input.type.scalar == Scalar::sint ? ComponentType::i32
                                                       : ComponentType::u32;
  const std::vector<Source> named = sources_named(input.name, input.type.rows);
  std::string& guess = draft.grounds.guess;
  if (stated != nullptr) {
    attribute.type = stated->type.value_or(attribute.type);
    if (stated->is_normalized && !is_float(attribute.type)) attribute.as = Binding::normalized;
  } else if (is_real && input.type.rows == 4 && !named.empty() && named.front() == Source::color_r) {
    attribute.type = ComponentType::u8;
    attribute.as = Binding::normalized;
    guess = "four bytes, as colours mostly are";
  } else {
    guess = fmt::format("{} of 32 bits", is_real ? "floats" : "integers");
  }
  if (facts.without_w.contains(input.name)) {
    attribute.count = 3;
    guess += guess.empty() ? "no w, which is then 1" : ", and no w, which is then 1";
  }
  return draft;
}

}  // namespace

std::vector<DraftAttribute> attributes_for(const VertexShader& shader, const std::vector<std::string>& flags,
                                           const InputFacts& facts) {
  const std::map<std::string, StatedType> stated = parse_stated_types(flags, shader.inputs());
  const std::vector<ShaderInput> inputs = inputs_in_order(shader);
  std::set<int> taken;
  for (const ShaderInput& input : inputs) taken.insert(input.location.value_or(-1));
  std::vector<DraftAttribute> attributes;
  int end = 0;
  int spare_location = 0;
  for (const ShaderInput& input : inputs) {
    const auto entry = stated.find(input.name);
    const bool is_stated = entry != stated.end();
    if (is_stated ? !entry->second.type : facts.not_in_record.contains(input.name)) continue;
    if (input.type.columns > 1 || input.type.scalar == Scalar::wide_real) continue;
    attributes.push_back(attribute_for(input, is_stated ? &entry->second : nullptr, facts));
    Attribute& attribute = attributes.back().attribute;
    while (!input.location && taken.contains(spare_location)) ++spare_location;
    attribute.location = input.location ? *input.location : spare_location++;
    const int size = bytes_in(attribute.type);
    attribute.offset = (end + size - 1) / size * size;
    end = attribute.offset + attribute.bytes();
  }
  return attributes;
}

std::vector<RecordSlot> slots_of(const Layout& layout, const std::set<int>& float_words) {
  std::vector<RecordSlot> slots;
  const auto add = [&](const RecordSlot& slot, bool is_whole) {
    if (is_whole) return slots.push_back(slot);
    for (int bit = 0; bit < slot.field.bits; ++bit) {
      slots.push_back({{.offset = slot.field.offset + bit, .bits = 1}, slot.attribute, slot.component});
    }
  };
  for (const Attribute& attribute : layout.attributes) {
    const bool is_normalized = attribute.as == Binding::normalized;
    const FieldType type = is_float(attribute.type)    ? FieldType::floating
                           : is_signed(attribute.type) ? (is_normalized ? FieldType::snorm : FieldType::sint)
                                                       : (is_normalized ? FieldType::unorm : FieldType::uint);
    const int bits = 8 * bytes_in(attribute.type);
    for (int component = 0; component < attribute.count; ++component) {
      add({{.offset = 8 * attribute.offset + component * bits, .bits = bits, .type = type},
           &attribute,
           component},
          attribute.as != Binding::integer);
    }
  }
  for (int word = 0; layout.attributes.empty() && word < layout.words(); ++word) {
    const bool is_whole = float_words.contains(word);
    add({{.offset = 32 * word, .bits = 32, .type = is_whole ? FieldType::floating : FieldType::uint}},
        is_whole);
  }
  return slots;
}

}  // namespace mesher
