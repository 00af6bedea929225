#pragma once

#include <bitset>
#include <set>
#include <string>
#include <vector>

#include "surface/surface.h"

namespace mesher {

/// The ways in which two surfaces differ in one place. The first four are the `SurfaceChannel`s. Each group
/// of details that is compared follows as one more.
enum class Change : uint8_t { ao, sky, light, block, only_a, only_b, first_detail };
constexpr int index_of(Change change) { return static_cast<int>(change); }
constexpr size_t max_changes = 192;  ///< More than all groups of sources and all fields of a layout.
using Changes = std::bitset<max_changes>;

/// The sources that `--ignore` names: groups such as "color", and single ones such as "color.a".
class IgnoredSources {
 public:
  /// Throws an `Error` with no place if there is no such source.
  void add(std::string_view name);
  /// `name` is a source's, or a group's.
  bool has(std::string_view name) const;

 private:
  std::set<std::string, std::less<>> names_;
};

/// One detail that both sides have.
struct SharedDetail {
  Change change;
  size_t column;     ///< Where its values start in a facet's row.
  double tolerance;  ///< What the two sides' ways of storing it explain.
};

/// What is compared between two surfaces.
struct DiffScope {
  DiffScope(const SurfaceInfo& a, const SurfaceInfo& b, const IgnoredSources& ignored);

  SurfaceChannels channels;
  std::vector<SharedDetail> shared;
  std::array<std::vector<Detail>, 2> details;  ///< By side, in the order of `shared`.
  size_t row_width = 0;
  std::vector<std::string> names;  ///< By change.
  /// The channels and the groups of details that are not compared, each with the reason.
  std::vector<std::pair<std::string, std::string>> left_out;

  const std::string& name_of(Change change) const { return names[index_of(change)]; }
  /// The changes that it looks for, the gravest first.
  std::vector<Change> by_weight() const;
  /// "Compared: shape, ao. Left out: sky (ignored)."
  std::string summary() const;

 private:
  void add_detail(const Detail& a, const Detail& b);
};

}  // namespace mesher
