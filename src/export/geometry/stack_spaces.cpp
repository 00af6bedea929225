#include "export/geometry/stack_spaces.h"

#include "export/geometry/disjoint_sets.h"

namespace mesher::asset {
namespace {

constexpr int stack_side = stack_size.x;
constexpr int column_count = stack_side * stack_side;
static_assert(stack_size.x == stack_size.z);

int column_at(SmallPos cell) { return cell.x + stack_side * cell.z; }

/// Column `i` of those along a side of the stack.
int column_along(Face side, int i) {
  const int edge = is_positive(side) ? stack_side - 1 : 0;
  return axis_of(side) == 0 ? edge + stack_side * i : i + stack_side * edge;
}

void drop_repeats(std::vector<StackSpaces::Link>& links) {
  std::ranges::sort(links);
  links.erase(std::unique(links.begin(), links.end()), links.end());
}

}  // namespace

StackSpaces::StackSpaces(const Faces& faces, const Appearances& appearances, bool is_walled)
    : is_walled_(is_walled) {
  for (const UnitFace& face : faces.units)
    looks_out_[index_of(face.face)] |= holds(face.cell) && !holds(face.front_cell());
  cut_columns(faces);
  join_runs(fill_runs(faces, appearances));
}

bool StackSpaces::holds(SmallPos cell) { return box_at({}, stack_size).contains(BlockPos{} + cell); }

void StackSpaces::cut_columns(const Faces& faces) {
  // A cut is its column and its height in one number. One more in each column ends its highest run.
  std::vector<uint32_t> cuts;
  for (uint32_t column = 0; column < column_count; ++column) cuts.push_back(column << 16 | INT16_MAX);
  for (const UnitFace& face : faces.units) {
    if (axis_of(face.face) != 1 || !(holds(face.cell) || holds(face.front_cell()))) continue;
    cuts.push_back(column_at(face.cell) << 16 | (face.cell.y + (is_positive(face.face) ? 1 : 0)));
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  first_runs_.push_back(0);
  for (const uint32_t cut : cuts) {
    tops_.push_back(static_cast<int16_t>(cut & 0xffff));
    if (tops_.back() == INT16_MAX) first_runs_.push_back(tops_.size());
  }
}

uint32_t StackSpaces::run_at(SmallPos cell) const {
  const auto first = tops_.begin() + first_runs_[column_at(cell)];
  const auto end = tops_.begin() + first_runs_[column_at(cell) + 1];
  return std::upper_bound(first, end, cell.y) - tops_.begin();
}

std::vector<Filling> StackSpaces::fill_runs(const Faces& faces, const Appearances& appearances) const {
  std::vector<Filling> fillings(tops_.size(), unknown_filling);
  for (int column = 0; column < column_count; ++column) {
    fillings[first_runs_[column]] = fillings[first_runs_[column + 1] - 1] = air_filling;
    // An uncut column is a wall, unless a face looks into it.
    if (is_walled_ && first_runs_[column + 1] == first_runs_[column] + 1)
      fillings[first_runs_[column]] = opaque_solid;
  }
  for (const UnitFace& face : faces.units) {
    if (!is_walled_ || !holds(face.front_cell())) continue;
    Filling& front = fillings[run_at(face.front_cell())];
    if (front == opaque_solid) front = air_filling;
  }
  for (const UnitFace& face : faces.units) {
    const Solid solid = appearances[face.appearance].solid;
    if (holds(face.cell)) fillings[run_at(face.cell)] = solid;
    // Had the cell before glass been another solid, it would have a face here too, which overrules this.
    if (solid == opaque_solid || !holds(face.front_cell())) continue;
    Filling& front = fillings[run_at(face.front_cell())];
    front = std::max(front, air_filling);
  }
  return fillings;
}

template <class Visit>
void StackSpaces::for_runs_that_touch(int column, const StackSpaces& other, int other_column,
                                      const Visit& visit) const {
  uint32_t a = first_runs_[column];
  uint32_t b = other.first_runs_[other_column];
  while (a != first_runs_[column + 1]) {
    visit(a, b);
    const int16_t top = std::min(tops_[a], other.tops_[b]);
    a += tops_[a] == top ? 1 : 0;
    b += other.tops_[b] == top ? 1 : 0;
  }
}

void StackSpaces::join_runs(const std::vector<Filling>& fillings) {
  DisjointSets sets(tops_.size());
  const auto touch = [&](uint32_t a, uint32_t b) {
    if (fillings[a] == fillings[b]) {
      sets.join(a, b);
    } else if (fillings[a] != opaque_solid && fillings[b] != opaque_solid) {
      links_.emplace_back(a, b);
    }
  };
  for (int column = 0; column < column_count; ++column) {
    for (uint32_t run = first_runs_[column] + 1; run < first_runs_[column + 1]; ++run) touch(run - 1, run);
    if (column % stack_side != 0) for_runs_that_touch(column - 1, *this, column, touch);
    if (column >= stack_side) for_runs_that_touch(column - stack_side, *this, column, touch);
  }

  space_of_run_ = sets.numbered();
  for (size_t run = 0; run < tops_.size(); ++run) {
    if (space_of_run_[run] == spaces_.size()) spaces_.push_back({fillings[run]});
    const bool is_lowest = run == 0 || tops_[run - 1] == INT16_MAX;
    spaces_[space_of_run_[run]].is_endless |= tops_[run] == INT16_MAX || (is_lowest && !is_walled_);
  }
  for (Link& link : links_) link = {space_of_run_[link.first], space_of_run_[link.second]};
  drop_repeats(links_);
}

std::vector<StackSpaces::Link> StackSpaces::links_to(const StackSpaces& next, int axis) const {
  std::vector<Link> links;
  const auto touch = [&](uint32_t a, uint32_t b) {
    const Link link(space_of_run_[a], next.space_of_run_[b]);
    if (spaces_[link.first].filling != opaque_solid && next.spaces_[link.second].filling != opaque_solid)
      links.push_back(link);
  };
  for (int i = 0; i < stack_side; ++i) {
    for_runs_that_touch(column_along(face_along(axis, true), i), next,
                        column_along(face_along(axis, false), i), touch);
  }
  drop_repeats(links);
  return links;
}

std::vector<uint32_t> StackSpaces::spaces_open_to(Face side) const {
  std::vector<uint32_t> spaces;
  if (is_walled_ && !looks_out_[index_of(side)]) return spaces;
  for (int i = 0; i < stack_side; ++i) {
    const int column = column_along(side, i);
    spaces.insert(spaces.end(), space_of_run_.begin() + first_runs_[column],
                  space_of_run_.begin() + first_runs_[column + 1]);
  }
  return spaces;
}

}  // namespace mesher::asset
