#include "bake/recipe/layout_rules.h"

#include <algorithm>

#include "layout/fit.h"

namespace mesher {

MeshSettings settings_for(const Layout& layout, MeshSettings settings) {
  const auto follow = [&](std::string_view flag, const auto& rule, auto& setting) {
    if (rule && !is_chosen(settings, flag)) setting = *rule;
  };
  follow("merge", layout.rules.merge, settings.merge);
  follow("corners", layout.rules.corners, settings.corners);
  follow("smooth", layout.rules.smooth, settings.smooth);
  follow("ao", layout.rules.ao, settings.ao);
  follow("max-quad", layout.rules.max_quad, settings.max_quad);
  if (!allows_merging(layout)) settings.merge = Merge::none;
  if (has_flat_light(layout) && !is_chosen(settings, "smooth")) settings.smooth = false;
  return settings;
}

void check_smoothing(const Layout& layout, const MeshSettings& settings) {
  if (!settings.smooth || !has_flat_light(layout)) return;
  throw Error("--smooth on", "layout " + in_quotes(layout.name) + " has one light for a whole quad",
              R"(leave the flag out, or store "sky.0" to "sky.3" and their like)");
}

std::vector<Warning> missing_properties(const Layout& layout, const BlockTable& blocks) {
  std::vector<Warning> warnings;
  // An engine's layout offers its properties, and most worlds have no use for them.
  for (const std::string& name : layout.engine ? std::vector<std::string>() : layout.properties) {
    if (std::ranges::any_of(blocks.ids(),
                            [&](BlockId id) { return blocks.find(id)->properties.contains(name); }))
      continue;
    warnings.push_back(
        {"no block has the property " + in_quotes(name) + ", so property." + name + " is 0 everywhere",
         R"(give blocks "properties" in the block table, or with --blocks)"});
  }
  return warnings;
}

MeshSettings settings_like(const Layout& layout, const FlagWords& flags, MeshSettings settings) {
  for (const auto& [name, word] : flags) {
    const MeshFlag* const flag = find_mesh_flag(name);
    if (flag == nullptr || is_chosen(settings, name)) continue;
    const bool is_rule = layout.rules != Rules() && (name == "corners" || name == "smooth" || name == "ao");
    if (is_rule || flag->effect == MeshFlag::Effect::merging) set_mesh_flag(settings, *flag, word);
  }
  return settings;
}

}  // namespace mesher
