#include "support/support.h"

#include <cstdlib>
#include <fstream>

#include "core/atomic_file.h"

namespace mesher::test {

ScratchFolder::ScratchFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "mesher-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw file_error(pattern, "create");
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Path ScratchFolder::write(const Path& name, ByteSpan bytes) const {
  Path file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  write_atomically(file, bytes);
  return file;
}

void note_skipped(const std::string& reason) {
  const char* const skips = std::getenv("MESHER_SKIPS");
  if (skips != nullptr) {
    std::ofstream(skips, std::ios::app) << reason + '\n';
  } else {
    WARN("skipped: " << reason);
  }
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what() + ("\n" + error.remedy());
  }
  return "";
}

}  // namespace mesher::test
