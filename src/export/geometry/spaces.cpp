#include "export/geometry/disjoint_sets.h"
#include "export/geometry/face_store.h"
#include "export/geometry/stack_spaces.h"
#include "surface/in_order.h"

namespace mesher::asset {
namespace {

Faces faces_in_and_around(const FaceStore& store, StackPos stack) {
  Faces faces{.base = stack_box(stack).min};
  store.read(stack, faces);
  for (const StackPos other : store.neighbours(stack))
    store.read_rim(other, stack_box(stack).grown(1), faces);
  return faces;
}

/// The spaces of all stacks, joined across their sides. It keeps a few bytes a space, and whole stacks only
/// while they border on one that is yet to come.
class WorldSpaces {
 public:
  struct Space {
    Filling filling;
    bool is_reached = false;
  };

  /// Stacks come in their sorted order.
  void add(StackPos stack, StackSpaces spaces, const FaceStore& store) {
    const auto first = firsts_[stack] = static_cast<uint32_t>(spaces_.size());
    for (const auto& [filling, is_endless] : spaces.spaces()) spaces_.push_back({filling, is_endless});
    rooms_.grow(spaces_.size());
    unknowns_.grow(spaces_.size());
    for (const auto& [a, b] : spaces.links()) link(first + a, first + b);

    for (const Face side : {Face::neg_x, Face::pos_x, Face::neg_z, Face::pos_z}) {
      StackPos other = stack;
      other[axis_of(side)] += sign_of(side);
      if (!store.stacks().contains(other)) {
        for (const uint32_t space : spaces.spaces_open_to(side)) spaces_[first + space].is_reached = true;
      } else if (!is_positive(side)) {
        for (const auto& [a, b] : recent_.at(other).links_to(spaces, axis_of(side)))
          link(firsts_[other] + a, first + b);
      }
    }
    recent_.emplace(stack, std::move(spaces));
    while (recent_.begin()->first.x < stack.x - 1) recent_.erase(recent_.begin());
  }

  /// Spreads what is known of each space to those that it is joined to.
  void finish() {
    for (const auto& [space, filling] : neighbours_of_unknowns_) {
      Filling& known = spaces_[unknowns_.find(space)].filling;
      known = std::max(known, filling);
    }
    for (uint32_t i = 0; i < spaces_.size(); ++i) spaces_[rooms_.find(i)].is_reached |= spaces_[i].is_reached;
    for (uint32_t i = 0; i < spaces_.size(); ++i) {
      spaces_[i] = {spaces_[unknowns_.find(i)].filling, spaces_[rooms_.find(i)].is_reached};
    }
  }

  /// By their numbers in the stack.
  std::span<const Space> of(StackPos stack) const { return std::span(spaces_).subspan(firsts_.at(stack)); }

 private:
  /// No face stands between an unknown space and its neighbour, so they have the same filling.
  void link(uint32_t a, uint32_t b) {
    rooms_.join(a, b);
    if (spaces_[a].filling != unknown_filling) std::swap(a, b);
    if (spaces_[a].filling != unknown_filling) return;
    if (spaces_[b].filling == unknown_filling) {
      unknowns_.join(a, b);
    } else {
      neighbours_of_unknowns_.emplace_back(a, spaces_[b].filling);
    }
  }

  std::vector<Space> spaces_;
  std::map<StackPos, uint32_t> firsts_;  ///< Where each stack begins in `spaces_`.
  std::map<StackPos, StackSpaces> recent_;
  DisjointSets rooms_;  ///< Spaces that no opaque cube parts.
  DisjointSets unknowns_;
  std::vector<std::pair<uint32_t, Filling>> neighbours_of_unknowns_;
};

struct EditedStack {
  Faces faces;
  uint64_t dropped = 0;
};

/// A stack decides on the faces that look into it, and on those of its own that look out of all stacks.
EditedStack edit_stack(const FaceStore& store, StackPos stack, const WorldSpaces& world,
                       const Appearances& appearances, SpaceEdits edits) {
  const Faces faces = faces_in_and_around(store, stack);
  const StackSpaces local(faces, appearances, edits.is_walled);
  const std::span<const WorldSpaces::Space> spaces = world.of(stack);
  EditedStack edited{{.base = faces.base}};
  edited.faces.units.reserve(faces.units.size());
  const auto keeps = [&](const WorldSpaces::Space& space) {
    const bool is_hidden = edits.drops_hidden && !space.is_reached && space.filling != opaque_solid;
    edited.dropped += is_hidden ? 1 : 0;
    return !is_hidden;
  };

  for (const UnitFace& face : faces.units) {
    const SmallPos front = face.front_cell();
    if (!StackSpaces::holds(front)) {
      if (StackSpaces::holds(face.cell) && !store.stacks().contains(stack_of(faces.base + front))) {
        edited.faces.units.push_back(face);
      }
      continue;
    }
    const WorldSpaces::Space& space = spaces[local.space_at(front)];
    if ((edits.fuses_solids && space.filling > opaque_solid) || !keeps(space)) continue;
    edited.faces.units.push_back(face);
    if (edits.closes_glass && space.filling > opaque_solid &&
        appearances[face.appearance].solid == opaque_solid) {
      edited.faces.units.push_back({.cell = front,
                                    .face = face_along(axis_of(face.face), !is_positive(face.face)),
                                    .appearance = appearances.lining_of(static_cast<Solid>(space.filling))});
    }
  }
  if (edits.fuses_solids) {
    for (UnitFace& face : edited.faces.units) face.appearance = Appearances::blank;
  }
  for (const LooseQuad& quad : faces.loose) {
    if (keeps(spaces[local.space_at(quad.place.cell)])) edited.faces.loose.push_back(quad);
  }
  return edited;
}

}  // namespace

uint64_t edit_by_spaces(const FaceStore& from, const Appearances& appearances, SpaceEdits edits,
                        FaceStore& to) {
  std::vector<StackPos> stacks;
  for (const auto& entry : from.stacks()) stacks.push_back(entry.first);

  // Stacks are not joined upwards. Where one lies on another, it must count as open below.
  edits.is_walled = edits.is_walled &&
                    std::ranges::all_of(stacks, [&](StackPos stack) { return stack.y == stacks.front().y; });
  WorldSpaces world;
  auto next = stacks.begin();
  map_in_order(
      stacks.size(),
      [&](size_t index) {
        return StackSpaces(faces_in_and_around(from, stacks[index]), appearances, edits.is_walled);
      },
      [&](StackSpaces& spaces) { world.add(*next++, std::move(spaces), from); });
  world.finish();

  uint64_t dropped = 0;
  map_in_order(
      stacks.size(), [&](size_t index) { return edit_stack(from, stacks[index], world, appearances, edits); },
      [&](const EditedStack& edited) {
        to.add(edited.faces);
        dropped += edited.dropped;
      });
  return dropped;
}

}  // namespace mesher::asset
