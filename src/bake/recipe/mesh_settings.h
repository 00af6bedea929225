#pragma once

#include <optional>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "mesh/mesh_options.h"

namespace mesher {

enum class LightMode { automatic, stored, compute, none };
constexpr std::array<std::string_view, 4> light_mode_names = {"auto", "stored", "compute", "none"};

/// Whether the cells beside and below the world are air or opaque.
enum class Border { open, closed };
constexpr std::array<std::string_view, 2> border_names = {"open", "closed"};

/// What becomes of blocks that are not cubes.
enum class ShapeMode { exact, cubes, skip };
constexpr std::array<std::string_view, 3> shape_mode_names = {"exact", "cubes", "skip"};

/// The flags that decide a world's surface and its quads. `mesh_flags` gives each its name and its words.
struct MeshSettings {
  LightMode light = LightMode::automatic;
  bool smooth = true;
  bool ao = true;
  std::optional<bool> sky;  ///< By default, as the world says.
  Corners corners = Corners::sealed;
  Border border = Border::open;
  Merge merge = Merge::greedy;
  ShapeMode shapes = ShapeMode::exact;
  /// The names of those that `set_mesh_flag` has set. `with_defaults` leaves them alone.
  std::vector<std::string_view> chosen;
  std::optional<int> max_quad;  ///< The longest side of a quad, in blocks.
};

/// What the mesher needs of the settings, for a consumer that stores these channels.
MeshOptions mesh_options_of(const MeshSettings& settings, Channels channels);

/// Flags as the command line and the manifest spell them: {"corners", "sealed"}.
using FlagWords = std::vector<std::pair<std::string, std::string>>;

/// One setting as text. The recipe's flags, the manifest and the reuse keys all go by these.
struct MeshFlag {
  /// The first step of a bake in which it shows.
  enum class Effect { grids, shading, merging };

  std::string_view name;
  std::string values;  ///< For the help: "sealed|open", with the default first.
  std::string_view help;
  Effect effect;
  /// Empty for a value that the manifest leaves out.
  std::function<std::string(const MeshSettings&)> get;
  /// Throws an `Error` with no place for a word that it does not take.
  std::function<void(MeshSettings&, std::string_view)> set;
};

/// In the manifest's order.
std::span<const MeshFlag> mesh_flags();
const MeshFlag* find_mesh_flag(std::string_view name);

void set_mesh_flag(MeshSettings& settings, const MeshFlag& flag, std::string_view word);
bool is_chosen(const MeshSettings& settings, std::string_view flag);
FlagWords words_of(const MeshSettings& settings);
/// Fills the settings that were not chosen from `defaults`, which may hold other flags too.
MeshSettings with_defaults(MeshSettings settings, const FlagWords& defaults);

}  // namespace mesher
