// Heads and statues. Like all of the game's creatures they are modelled with y running down, and look to -z.

#include "core/text.h"
#include "world/minecraft/entities/shapes.h"

namespace mesher::minecraft {
namespace {

EntityPart plain_head(std::vector<std::string> textures, bool has_hat) {
  EntityPart head = {std::move(textures), {64, has_hat ? 64 : 32}, {{{0, 0}, {-4, -8, -4}, {8, 8, 8}}}};
  if (has_hat)
    head.boxes.push_back({.corner = {32, 0}, .from = {-4, -8, -4}, .size = {8, 8, 8}, .growth = 0.25});
  return head;
}

EntityPart piglin_head() {
  return {{"piglin/piglin"},
          {64, 64},
          {{{0, 0}, {-5, -8, -4}, {10, 8, 8}},
           {{31, 1}, {-2, -4, -5}, {4, 4, 1}},
           {{2, 4}, {2, -2, -5}, {1, 2, 1}},
           {{2, 0}, {-3, -2, -5}, {1, 2, 1}},
           {{51, 6}, {0, 0, -2}, {1, 5, 4}, posed({4.5, -6, 0}, {0, 0, -0.7})},
           {{39, 6}, {-1, 0, -2}, {1, 5, 4}, posed({-4.5, -6, 0}, {0, 0, 0.7})}}};
}

EntityPart dragon_head() {
  EntityPart head = {{"enderdragon/dragon"},
                     {256, 256},
                     {{{176, 44}, {-6, -1, -24}, {12, 5, 16}},
                      {{112, 30}, {-8, -8, -10}, {16, 16, 16}},
                      {{176, 65}, {-6, 0, -16}, {12, 4, 16}, posed({0, 4, -8}, {0.2, 0, 0})},
                      {{0, 0}, {3, -12, -4}, {2, 4, 6}},
                      {{112, 0}, {3, -3, -22}, {2, 2, 4}},
                      {.corner = {0, 0}, .from = {-5, -12, -4}, .size = {2, 4, 6}, .is_mirrored = true},
                      {.corner = {112, 0}, .from = {-5, -3, -22}, .size = {2, 2, 4}, .is_mirrored = true}}};
  for (UnfoldedBox& box : head.boxes) box.pose = glm::scale(moved_by(0, -6, 0), glm::dvec3(0.75)) * box.pose;
  return head;
}

std::optional<EntityPart> head_of(std::string_view creature) {
  if (creature == "skeleton") return plain_head({"skeleton/skeleton"}, false);
  if (creature == "wither_skeleton") return plain_head({"skeleton/wither_skeleton"}, false);
  if (creature == "creeper") return plain_head({"creeper/creeper"}, false);
  if (creature == "zombie") return plain_head({"zombie/zombie"}, true);
  if (creature == "player") return plain_head({"player/slim/steve", "player/wide/steve", "steve"}, true);
  if (creature == "piglin") return piglin_head();
  if (creature == "dragon") return dragon_head();
  return std::nullopt;
}

/// Where the parts of a copper golem are. That of a limb is at the middle of its upper end.
struct GolemPose {
  glm::dmat4 body, head, right_arm, left_arm, right_leg, left_leg;
};

GolemPose golem_pose(std::string_view pose) {
  if (pose == "running") {
    return {posed({0.036, -4.9, 0.7}, {0.1204, -0.0064, -0.0779}) * moved_by(-0.02, -0.116, -0.5),
            moved_by(-0.364, -10.7, -1.8),
            posed({-4.364, -11.248, -1.62}, {1.0036, 0, 0}) * moved_by(-1.552, -1.11, -0.036),
            posed({3.668, -11, 0}, {-0.8715, -0.0535, -0.0449}) * moved_by(1.532, -1.1, 0),
            posed({-2.016, -5, -0.9}, {-0.8727, 0, 0}) * moved_by(0.144, -0.1, 0.91),
            posed({1.936, -5, 0}, {0.7854, 0, 0}) * moved_by(-0.088, -0.1, 0)};
  }
  if (pose == "sitting") {
    return {moved_by(0, 0, 1.8),
            moved_by(0, -7, -0.2),
            posed({-4, -8.57, 0.671}, {-0.6109, 0, 0}) * moved_by(-1.575, -0.973, 0),
            posed({4, -8.567, 0.551}, {-0.6109, 0, 0}) * moved_by(1.575, -1.044, 0.1),
            posed({-2.05, -2, -1.975}, {-1.5708, 0, 0}),
            posed({2.05, -2, -1.975}, {-1.5708, 0, 0})};
  }
  if (pose == "star") {
    return {moved_by(0, -5, 0),
            moved_by(0, -11, 0),
            posed({-3, -10, 0}, {0, 0, 1.9199}) * moved_by(0, -5, 0),
            posed({3, -10, 0}, {0, 0, -1.9199}) * moved_by(0, -5, 0),
            posed({-2.65, -3, 0.01}, {0, 0, 0.2618}) * moved_by(0, -2.5, 0),
            posed({2.65, -3, 0}, {0, 0, -0.2618}) * moved_by(0, -2.5, 0)};
  }
  return {moved_by(0, -5, 0),    moved_by(0, -11, 0), moved_by(-5.5, -12, 0),
          moved_by(5.5, -12, 0), moved_by(-2, -5, 0), moved_by(2, -5, 0)};
}

}  // namespace

std::optional<EntityShape> head_shape(std::string_view name) {
  const size_t wall = name.find("_wall_");
  const std::optional<EntityPart> head = head_of(name.substr(0, std::min(wall, name.rfind('_'))));
  if (!head) return std::nullopt;
  // On the floor, a head of rotation 0 looks north.
  return EntityShape{{*head},
                     wall != std::string_view::npos ? glm::scale(moved_by(8, 4, 4), {1, -1, -1})
                                                    : glm::scale(moved_by(8, 0, 8), {-1, -1, 1})};
}

EntityShape statue_shape(std::string_view name, std::string_view pose) {
  if (name.starts_with("waxed_")) name.remove_prefix(6);
  const std::string age(name.substr(0, name.find('_')));
  const GolemPose at = golem_pose(pose);
  EntityPart golem = {{"copper_golem/copper_golem"},
                      {64, 64},
                      {{{0, 15}, {-4, -6, -3}, {8, 6, 6}, at.body},
                       {{0, 0}, {-4, -5, -5}, {8, 5, 10}, at.head},
                       {{56, 0}, {-1, -2, -6}, {2, 3, 2}, at.head},
                       {{37, 8}, {-1, -9, -1}, {2, 4, 2}, at.head},
                       {{37, 0}, {-2, -13, -2}, {4, 4, 4}, at.head},
                       {{36, 16}, {-1.5, 0, -2}, {3, 10, 4}, at.right_arm},
                       {{50, 16}, {-1.5, 0, -2}, {3, 10, 4}, at.left_arm},
                       {{0, 27}, {-2, 0, -2}, {4, 5, 4}, at.right_leg},
                       {{16, 27}, {-2, 0, -2}, {4, 5, 4}, at.left_leg}}};
  if (pose == "sitting") {
    golem.boxes.push_back({{3, 19}, {-3, -7, -2.2}, {6, 1, 6}});
    golem.boxes.push_back(
        {{3, 18}, {-4, -3, -2.2}, {8, 6, 3}, posed({0, -4, -2}, {0, 0, glm::radians(180.0)})});
  }
  if (age != "copper")
    golem.textures = {"copper_golem/copper_golem_" + age, "copper_golem/" + age + "_copper_golem"};
  return {{golem}, glm::scale(moved_by(8, 0, 8), {1, -1, -1})};
}

}  // namespace mesher::minecraft
