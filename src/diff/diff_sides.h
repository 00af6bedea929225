#pragma once

#include "diff/record_diff.h"
#include "surface/input.h"

namespace mesher {

/// The two paths of a diff, open. A side with no layout or chunk size of its own takes the other's. A world
/// has only the channels of the recipe's layout, if that names one.
class DiffSides {
 public:
  DiffSides(const std::array<Path, 2>& paths, Recipe recipe);
  DiffSides(const DiffSides&) = delete;
  DiffSides& operator=(const DiffSides&) = delete;

  const SurfaceInput& operator[](int side) const { return sides_[side]; }
  RecordSource records(int side) const;
  /// What bakes a world as it is meshed here.
  const Recipe& recipe() const { return recipe_; }
  /// The cells of the chunks that touch `box`.
  Box chunks_around(const Box& box) const;
  /// Ask after comparing.
  std::vector<Warning> warnings() const;

 private:
  void follow_bake(const MeshFiles& meshes, const Recipe& given);
  void agree_on_defaults();

  std::array<SurfaceInput, 2> sides_;
  Recipe recipe_;
};

}  // namespace mesher
