#pragma once

#include "export/geometry/appearances.h"
#include "export/geometry/face_store.h"

namespace mesher::asset {

/// What fills some cells: a `Solid`, or one of these.
using Filling = int32_t;
constexpr Filling air_filling = -1;
/// Only opaque cubes surround the cells. They have a face against air and glass alike, so they do not tell.
constexpr Filling unknown_filling = -2;

/// The cells of one stack, worked out from faces alone, since a bake has no cells.
///
/// The faces that look up or down cut each column into runs, and the faces around a run tell what fills it.
/// A space is a set of runs that touch and have one filling.
class StackSpaces {
 public:
  struct Space {
    Filling filling;
    bool is_endless = false;  ///< Whether it goes on above the model, or below one that has no walls.
  };
  /// Two spaces that touch, and are not opaque.
  using Link = std::pair<uint32_t, uint32_t>;

  /// `faces` are those of the stack and of the cells around it, counted from its corner. Around a
  /// world that `is_walled`, all is opaque.
  StackSpaces(const Faces& faces, const Appearances& appearances, bool is_walled);

  static bool holds(SmallPos cell);
  uint32_t space_at(SmallPos cell) const { return space_of_run_[run_at(cell)]; }

  const std::vector<Space>& spaces() const { return spaces_; }
  const std::vector<Link>& links() const { return links_; }

  /// The links from this stack's spaces to those of the next stack along x or z.
  std::vector<Link> links_to(const StackSpaces& next, int axis) const;
  /// The spaces that are open to one of the stack's four sides, if no stack lies there. Some come twice.
  std::vector<uint32_t> spaces_open_to(Face side) const;

 private:
  void cut_columns(const Faces& faces);
  std::vector<Filling> fill_runs(const Faces& faces, const Appearances& appearances) const;
  void join_runs(const std::vector<Filling>& fillings);

  uint32_t run_at(SmallPos cell) const;
  template <class Visit>
  void for_runs_that_touch(int column, const StackSpaces& other, int other_column, const Visit& visit) const;

  bool is_walled_;
  std::array<bool, 6> looks_out_{};   ///< By side: whether a face looks out of the stack there.
  std::vector<uint32_t> first_runs_;  ///< By column, and one more.
  std::vector<int16_t> tops_;         ///< By run: the height at which it ends.
  std::vector<uint32_t> space_of_run_;
  std::vector<Space> spaces_;
  std::vector<Link> links_;
};

}  // namespace mesher::asset
