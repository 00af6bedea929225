#include "world/world.h"

#include "world/database.h"
#include "world/pyrite.h"

namespace mesher {

std::unique_ptr<World> open_world(const Path& path, const OpenOptions& options) {
  if (chars_of(read_start(path, sqlite_magic.size())) == sqlite_magic) return open_pyrite(path, options);
  throw Error(path.string(), "not a world in any known format", "name a Pyrite save");
}

bool is_world(const Path& path) {
  return std::filesystem::is_regular_file(path) &&
         chars_of(read_start(path, sqlite_magic.size())) == sqlite_magic;
}

}  // namespace mesher
