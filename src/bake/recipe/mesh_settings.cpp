#include "bake/recipe/mesh_settings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/text.h"

namespace mesher {
namespace {

using Effect = MeshFlag::Effect;

constexpr std::array<std::string_view, 2> switch_names = {"on", "off"};

template <class Enum>
MeshFlag choice_flag(std::string_view name, Enum MeshSettings::*member, Words words, Effect effect,
                     std::string_view help) {
  return {
      name,
      fmt::to_string(fmt::join(words, "|")),
      help,
      effect,
      [=](const MeshSettings& settings) { return std::string(words[static_cast<size_t>(settings.*member)]); },
      [=](MeshSettings& settings, std::string_view word) {
        settings.*member = static_cast<Enum>(place_among(words, word));
      }};
}

/// `Switch` is `bool`, or an optional one that counts as on until it is set.
template <class Switch>
MeshFlag switch_flag(std::string_view name, Switch MeshSettings::*member, std::string_view help) {
  return {name,
          "on|off",
          help,
          Effect::shading,
          [=](const MeshSettings& settings) {
            return std::string(std::optional<bool>(settings.*member).value_or(true) ? "on" : "off");
          },
          [=](MeshSettings& settings, std::string_view word) {
            settings.*member = place_among(switch_names, word) == 0;
          }};
}

MeshFlag max_quad_flag() {
  return {"max-quad",
          "N",
          "The longest side of a merged quad, in blocks (default: no limit)",
          Effect::merging,
          [](const MeshSettings& settings) {
            return settings.max_quad ? std::to_string(*settings.max_quad) : "";
          },
          [](MeshSettings& settings, std::string_view word) {
            const int64_t side = parse_integer(trim(word)).value_or(0);
            if (side < 1 || side > max_chunk_side)
              throw Error("", in_quotes(word) + " is not the side of a quad",
                          fmt::format("give a whole number from 1 to {}", max_chunk_side));
            settings.max_quad = static_cast<int>(side);
          }};
}

}  // namespace

MeshOptions mesh_options_of(const MeshSettings& settings, Channels channels) {
  channels.ao = channels.ao && settings.ao;
  channels.sky = channels.sky && settings.sky.value_or(true);
  return {.channels = channels,
          .smooth = settings.smooth,
          .corners = settings.corners,
          .merge = settings.merge,
          .max_quad = settings.max_quad.value_or(max_chunk_side)};
}

std::span<const MeshFlag> mesh_flags() {
  static const std::vector<MeshFlag> flags = {
      choice_flag("light", &MeshSettings::light, light_mode_names, Effect::grids,
                  "Where light comes from; auto takes stored light if all chunks have it"),
      switch_flag("smooth", &MeshSettings::smooth, "Blend light between neighbouring cells"),
      switch_flag("ao", &MeshSettings::ao, "Darken corners with ambient occlusion"),
      switch_flag("sky", &MeshSettings::sky, "Sky light (off by default in the Nether and the End)"),
      choice_flag("corners", &MeshSettings::corners, corners_names, Effect::shading,
                  "Whether light leaks between two blocks that meet at an edge"),
      choice_flag("border", &MeshSettings::border, border_names, Effect::grids,
                  "Whether the world's sides and bottom have faces"),
      choice_flag("merge", &MeshSettings::merge, merge_names, Effect::merging,
                  "How faces merge into quads; no choice changes the surface"),
      max_quad_flag(),
      choice_flag("shapes", &MeshSettings::shapes, shape_mode_names, Effect::grids,
                  "Keep the shapes of plants, slabs and the like, bake them as cubes, or skip them"),
  };
  return flags;
}

const MeshFlag* find_mesh_flag(std::string_view name) {
  const auto found = std::ranges::find(mesh_flags(), name, &MeshFlag::name);
  return found != mesh_flags().end() ? &*found : nullptr;
}

void set_mesh_flag(MeshSettings& settings, const MeshFlag& flag, std::string_view word) {
  flag.set(settings, word);
  settings.chosen.push_back(flag.name);
}

bool is_chosen(const MeshSettings& settings, std::string_view flag) {
  return std::ranges::count(settings.chosen, flag) != 0;
}

FlagWords words_of(const MeshSettings& settings) {
  FlagWords words;
  for (const MeshFlag& flag : mesh_flags()) {
    if (std::string word = flag.get(settings); !word.empty()) words.emplace_back(flag.name, std::move(word));
  }
  return words;
}

MeshSettings with_defaults(MeshSettings settings, const FlagWords& defaults) {
  for (const auto& [name, word] : defaults) {
    const MeshFlag* const flag = find_mesh_flag(name);
    if (flag != nullptr && !is_chosen(settings, name)) flag->set(settings, word);
  }
  return settings;
}

}  // namespace mesher
