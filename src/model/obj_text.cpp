#include "model/obj_text.h"

#include <algorithm>
#include <cmath>

#include "core/numbers.h"
#include "core/text.h"

namespace mesher {
namespace {

constexpr std::string_view obj_blanks = " \t";

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(obj_blanks));
  text = trim(text.substr(word.size()));
  return word;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return trim(line);
}

/// Some exporters write the decimal comma of their locale.
std::optional<float> material_number(std::string_view word) {
  std::string text(word);
  std::ranges::replace(text, ',', '.');
  const std::optional<double> number = parse_decimal(text);
  return number && std::abs(*number) < 1e6 ? std::optional(static_cast<float>(*number)) : std::nullopt;
}

/// The numbers that `text` starts with, up to `most`.
std::vector<float> take_numbers(std::string_view& text, size_t most) {
  std::vector<float> numbers;
  for (std::string_view rest = text; numbers.size() < most; text = rest) {
    const std::optional<float> number = material_number(take_word(rest));
    if (!number) break;
    numbers.push_back(*number);
  }
  return numbers;
}

/// "-s 4 4 -clamp on my bark.png".
void read_map(std::string_view text, ObjMaterial& material) {
  constexpr std::array<std::string_view, 4> with_numbers = {"-s", "-o", "-t", "-mm"};
  constexpr std::array<std::string_view, 10> with_a_word = {
      "-blendu", "-blendv", "-cc", "-clamp", "-texres", "-bm", "-boost", "-imfchan", "-type", "-colorspace"};
  for (std::string_view rest = text;; text = rest) {
    const std::string_view option = take_word(rest);
    if (const std::optional<size_t> kind = find_word(option, with_numbers)) {
      const std::vector<float> numbers = take_numbers(rest, option == "-mm" ? 2 : 3);
      if (*kind < 2) {
        std::copy_n(numbers.begin(), std::min<size_t>(numbers.size(), 2),
                    (*kind == 0 ? material.uv_scale : material.uv_offset).begin());
      }
    } else if (find_word(option, with_a_word)) {
      take_word(rest);
    } else {
      break;
    }
  }
  material.picture = text;
}

class MaterialReader {
 public:
  std::vector<ObjMaterial> materials;

  void read(const ObjStatement& statement) {
    const std::string_view keyword = statement.keyword;
    if (keyword == "newmtl") {
      materials.push_back({.name = std::string(statement.rest)});
      has_dissolve_ = false;
    }
    if (materials.empty()) return;
    ObjMaterial& material = materials.back();
    if (keyword == "map_kd") read_map(statement.rest, material);
    if (keyword != "kd" && keyword != "d" && keyword != "tr") return;

    std::string_view text = trim(statement.rest.substr(0, statement.rest.find('#')));
    // A halo makes the opacity depend on the angle of view, which a vertex cannot hold.
    if (text.starts_with("-halo")) take_word(text);
    const std::vector<float> numbers = take_numbers(text, 3);
    if (numbers.empty() || (keyword == "kd" && numbers.size() == 2)) {
      if (material.unread.empty()) material.unread = statement.rest;
      if (keyword == "kd") material.color = {1, 1, 1};
    } else if (keyword == "kd") {
      for (size_t channel = 0; channel < 3; ++channel)
        material.color[channel] = numbers[channel % numbers.size()];
    } else if (keyword == "d") {
      material.opacity = numbers[0];
      has_dissolve_ = true;
    } else if (!has_dissolve_) {
      // Nobody exports a material that cannot be seen. MeshLab and others mean an opaque one by "Tr 1".
      material.opacity = numbers[0] == 1 ? 1 : 1 - numbers[0];
    }
  }

 private:
  bool has_dissolve_ = false;
};

}  // namespace

std::vector<std::string_view> ObjStatement::words() const {
  std::vector<std::string_view> all;
  for (std::string_view text = trim(rest.substr(0, rest.find('#'))); !text.empty();)
    all.push_back(take_word(text));
  return all;
}

void each_statement(std::string_view text, const std::function<void(const ObjStatement&)>& visit) {
  std::string joined;
  for (size_t number = 1; !text.empty(); ++number) {
    const size_t first = number;
    std::string_view line = take_line(text);
    if (line.empty() || line.starts_with('#')) continue;
    // A backslash that ends a comment is most likely part of a path.
    const auto goes_on = [](std::string_view part) {
      return part.ends_with('\\') && part.find('#') == part.npos;
    };
    if (goes_on(line)) {
      for (joined.clear(); goes_on(line); line = take_line(text), ++number)
        joined.append(line.substr(0, line.size() - 1)).push_back(' ');
      line = trim(joined.append(line));
    }
    const std::string keyword = to_lower(take_word(line));
    visit({first, keyword, line});
  }
}

std::string_view without_comment(std::string_view name) {
  return trim(name.substr(0, std::min(name.find(" #"), name.find("\t#"))));
}

std::vector<ObjMaterial> parse_materials(std::string_view text) {
  MaterialReader reader;
  each_statement(text, [&](const ObjStatement& statement) { reader.read(statement); });
  return std::move(reader.materials);
}

}  // namespace mesher
