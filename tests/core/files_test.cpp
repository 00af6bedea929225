#include "core/files.h"

#include "core/atomic_file.h"
#include "support/support.h"

namespace mesher::test {

TEST_CASE("a file that is not committed leaves the old one and no draft") {
  const ScratchFolder folder;
  const Path path = folder.write("a.bin", "old");
  AtomicFile(path).write(bytes_of("new"));
  CHECK(chars_of(read_file(path, 3)) == "old");
  CHECK(list_folder(folder.path()).size() == 1);
}

TEST_CASE("a missing or oversized file is refused by name") {
  const ScratchFolder folder;
  CHECK_THAT(error_of([&] { read_file(folder.path() / "none", 9); }), has("none: cannot open: No such file"));
  CHECK_THAT(error_of([&] { read_file(folder.write("big", "12345"), 4); }),
             has("big: 5 bytes, but the limit"));
}

TEST_CASE("paths are compared through links and slashes") {
  const ScratchFolder folder;
  const Path world = folder.write("my.world/a.raw", "").parent_path();
  std::filesystem::create_directory_symlink(world, folder.path() / "link");
  CHECK(stem_of(world / "") == "my.world");
  CHECK(stem_of(world / "a.raw") == "a");
  CHECK(lies_within(folder.path() / "link/new", world / ""));
  CHECK_FALSE(lies_within(folder.path() / "my.world2", world));
}

}  // namespace mesher::test
