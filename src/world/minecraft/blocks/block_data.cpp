#include "world/minecraft/blocks/block_data.h"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "core/embedded.h"
#include "core/numbers.h"
#include "core/text.h"

namespace mesher {
std::span<const EmbeddedFile> minecraft_files();
}

namespace mesher::minecraft {
namespace {

// The file is compiled in, so a mistake in it is the program's and not the user's.
[[noreturn]] void fail_on_word(std::string_view word) {
  throw std::logic_error("blocks.txt: cannot read " + in_quotes(word));
}

int number_in(std::string_view word, int base = 10) {
  const std::optional<int> number = parse_digits<int>(word, base);
  if (!number) fail_on_word(word);
  return *number;
}

size_t place_among(std::string_view word, Words choices) {
  const auto found = std::ranges::find(choices, word);
  if (found == choices.end()) fail_on_word(word);
  return found - choices.begin();
}

Property split_at(std::string_view text, char separator) {
  const size_t at = text.find(separator);
  if (at == std::string_view::npos) return {text, ""};
  return {text.substr(0, at), text.substr(at + 1)};
}

ShapeBox box_in(std::string_view word) {
  const std::vector<std::string_view> sides = split(word, ',');
  ShapeBox box{};
  for (size_t axis = 0; axis < 3; ++axis) {
    box.min[axis] = number_in(sides.at(axis));
    box.max[axis] = number_in(sides.at(axis + 3));
  }
  return box;
}

Block look_in(Words words) {
  Block look{.shape = static_cast<Shape>(place_among(words[0], shape_names))};
  for (const std::string_view word : words.subspan(1)) {
    const auto [key, value] = split_at(word, '=');
    if (key == "pass") {
      look.pass = static_cast<Pass>(place_among(value, pass_names));
    } else if (key == "emission") {
      look.emission = number_in(value);
    } else if (key == "damping") {
      look.damping = number_in(value);
    } else if (key == "rotation") {
      look.rotation = static_cast<Face>(place_among(value, face_names));
    } else if (key == "fluid") {
      look.fluid = true;
    } else if (key == "waterlogged") {
      look.waterlogged = 1;
    } else {
      look.boxes.push_back(box_in(word));
    }
  }
  return look;
}

void add_property(Family& family, Words words) {
  const Words values = words.subspan(2);
  for (PropertyValues& earlier : family.properties) earlier.stride *= values.size();
  family.properties.push_back({words[0], {values.begin(), values.end()}, place_among(words[1], values)});
  family.states.resize(family.states.size() * values.size());
}

/// Gives `look` to each state that has the properties in `selector`.
void add_look(Family& family, std::string_view selector, const Block& look) {
  const std::vector<Property> fixed = parse_state(selector == "*" ? "" : selector);
  std::vector<size_t> states = {0};
  for (const PropertyValues& property : family.properties) {
    const auto given = std::ranges::find(fixed, property.key, &Property::first);
    std::vector<size_t> more;
    for (size_t value = 0; value < property.values.size(); ++value) {
      if (given != fixed.end() && given->second != property.values[value]) continue;
      for (const size_t state : states) more.push_back(state + value * property.stride);
    }
    states = std::move(more);
  }
  for (const size_t state : states) family.states[state] = look;
}

void name_states(Family& family) {
  for (size_t state = 0; state < family.states.size(); ++state) {
    Block& block = family.states[state];
    for (const PropertyValues& property : family.properties) {
      const std::string_view value = property.values[property.value_in(state)];
      block.state.append(block.state.empty() ? "" : ",").append(property.key).append("=").append(value);
      if (property.key == "waterlogged" && value == "true") block.waterlogged = 1;
    }
  }
}

std::array<uint8_t, 4> color_in(std::string_view word) {
  std::array<uint8_t, 4> color = {0, 0, 0, 255};
  for (size_t i = 0; i < word.size() / 2; ++i) color.at(i) = number_in(word.substr(2 * i, 2), 16);
  return color;
}

BlockData parse_block_data(std::string_view text) {
  BlockData data;
  std::unordered_map<std::string_view, size_t> families;
  for (const std::string_view line : split(text, '\n')) {
    if (line.empty() || line.starts_with('#')) continue;
    const auto [keyword, rest] = split_at(trim(line), ' ');
    const std::vector<std::string_view> words = split(rest, ' ');
    if (keyword == "family") {
      families[words[0]] = data.families.size();
      data.families.push_back({.states = {Block{}}});
    } else if (keyword == "property") {
      add_property(data.families.back(), words);
    } else if (keyword == "look") {
      add_look(data.families.back(), words[0], look_in(Words(words).subspan(1)));
    } else if (keyword == "block") {
      const size_t family = families.at(words.at(1));
      data.kinds.push_back({words[0], family, static_cast<BlockId>(data.id_count), color_in(words.at(2))});
      data.id_count += data.families[family].states.size();
    } else if (keyword == "number") {
      const auto [id, nibble] = split_at(words[0], ':');
      data.numbered.push_back({static_cast<uint16_t>(number_in(id) << 4 | number_in(nibble)), words.at(1),
                               words.size() > 2 ? words[2] : ""});
    } else {
      fail_on_word(keyword);
    }
  }
  for (Family& family : data.families) name_states(family);
  return data;
}

/// Before 1.16, a wall's sides were "true" or "false".
std::string_view newer_value(std::string_view value) {
  return value == "true" ? "low" : value == "false" ? "none" : value;
}

}  // namespace

std::vector<Property> parse_state(std::string_view state) {
  std::vector<Property> properties;
  if (state.empty()) return properties;
  for (const std::string_view pair : split(state, ',')) properties.push_back(split_at(pair, '='));
  return properties;
}

size_t Family::state_with(Properties wanted) const {
  size_t state = 0;
  for (const PropertyValues& property : properties) {
    size_t value = property.usual;
    const auto given = std::ranges::find(wanted, property.key, &Property::first);
    if (given != wanted.end()) {
      auto found = std::ranges::find(property.values, given->second);
      if (found == property.values.end()) {
        found = std::ranges::find(property.values, newer_value(given->second));
      }
      if (found != property.values.end()) value = found - property.values.begin();
    }
    state += value * property.stride;
  }
  return state;
}

const BlockData& block_data() {
  static const BlockData data = parse_block_data(minecraft_files().front().contents);
  return data;
}

}  // namespace mesher::minecraft
