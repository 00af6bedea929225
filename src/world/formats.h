#pragma once

#include <span>

#include "world/world.h"

namespace mesher {

/// A path, with what tells most formats apart.
struct Probe {
  Path path;
  bool is_folder;
  std::string_view start;  ///< Of a file.
};

/// One kind of input. Its row in the list gives it to every command, the help, the manual and the messages.
struct Format {
  /// What a search of an archive takes it for.
  enum class Role { world, picture, archive };

  std::string_view name;   ///< As reports spell it.
  std::string_view title;  ///< "Sponge schematic, versions 1 to 3".
  std::string_view files;  ///< ".schem", or words for a format that is no single file.
  std::string_view flags;  ///< Those that apply to some formats alone, and to this one: "--frame".
  bool (*is)(const Probe& probe);
  std::unique_ptr<World> (*open)(const Path& path, const OpenOptions& options);
  Role role = Role::world;
};

/// In the order in which they are tried.
std::span<const Format> formats();

/// The first whose test takes `path`, or null. Formats that share a reader share a test, so the open world
/// may name a later one. A path that cannot be read is an `Error`.
const Format* format_of(const Path& path);

/// Opens the resource packs of `--pack`, which can dress a world of any format.
std::shared_ptr<const Packs> open_packs(std::span<const Path> paths);

/// "a folder of chunk files, a Minecraft save, or a file: .npy, .vox": all that can be named.
std::string input_list();

}  // namespace mesher
