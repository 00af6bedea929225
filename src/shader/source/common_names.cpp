#include "shader/source/common_names.h"

#include <algorithm>
#include <string>

namespace mesher {
namespace {

struct CommonName {
  Source source;
  int least_width, most_width;
  std::string_view words;
  bool is_hint = false;
};

// clang-format off
constexpr std::array<CommonName, 19> common_names = {{
    {Source::position_x, 3, 4, "pos position"},
    {Source::world_x,    3, 4, "pos position world"},
    {Source::tangent_x,  3, 4, "tangent"},
    {Source::normal_x,   3, 4, "normal norm nrm"},
    {Source::light_r,    3, 3, "lightcolor lightcolour rgblight"},
    {Source::uv_u,       2, 4, "uv st texcoord texcoords texturecoord texturepos texpos tc"},
    {Source::color_r,    3, 4, "color colour col tint albedo"},
    {Source::ao,         1, 1, "ao occlusion occl occ ambient"},
    {Source::sky,        1, 1, "sky sun skylight sunlight daylight"},
    {Source::light,      1, 1, "blocklight torch lamp"},
    {Source::emission,   1, 1, "emission emissive glow"},
    {Source::face,       1, 1, "face side dir direction normal"},
    {Source::flip,       1, 1, "flip flipped"},
    {Source::texture,    1, 1, "tex texture layer tile atlas"},
    {Source::block,      1, 1, "block voxel type material id", true},
    {Source::texture,    1, 1, "block voxel type material id", true},
    {Source::sky,        1, 1, "light brightness", true},
    {Source::light,      1, 1, "light brightness", true},
    {Source::ao,         1, 1, "shade shading shadow light brightness", true},
}};
// clang-format on

/// "v_skyLight0" has "v", "sky" and "light".
std::vector<std::string> words_in_name(std::string_view name) {
  const auto is_upper = [&](size_t i) { return i < name.size() && name[i] >= 'A' && name[i] <= 'Z'; };
  const auto is_lower = [&](size_t i) { return i < name.size() && name[i] >= 'a' && name[i] <= 'z'; };
  std::vector<std::string> words(1);
  for (size_t i = 0; i < name.size(); ++i) {
    const bool is_letter = is_upper(i) || is_lower(i);
    if (!is_letter || (is_upper(i) && (is_lower(i - 1) || is_lower(i + 1)))) words.emplace_back();
    if (is_letter) words.back() += to_lower(name.substr(i, 1));
  }
  return words;
}

}  // namespace

std::vector<Source> sources_named(std::string_view name, int width, bool takes_hints) {
  // Only a long word is safe to find inside another: "side" is in "upside".
  constexpr size_t long_word = 5;
  const std::vector<std::string> words = words_in_name(name.substr(name.rfind('.') + 1));
  std::string joined;
  for (const std::string& word : words) joined += word;
  const auto is_in_name = [&](std::string_view word) {
    return std::ranges::count(words, word) != 0 || (joined.starts_with('v') && joined.substr(1) == word) ||
           (word.size() >= long_word && joined.find(word) != std::string::npos);
  };
  std::vector<Source> sources;
  for (const auto& [source, least, most, keys, is_hint] : common_names) {
    const bool suits = width >= least && width <= most && (takes_hints || !is_hint);
    if (suits && std::ranges::count(sources, source) == 0 &&
        std::ranges::any_of(split(keys, ' '), is_in_name)) {
      sources.push_back(source);
    }
  }
  return sources;
}

}  // namespace mesher
