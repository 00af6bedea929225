#include "fuzz/harness.h"

#include <fstream>

#include "support/support.h"

namespace mesher::fuzz {

void require(bool holds, std::string_view promise) {
  if (!holds) throw std::logic_error("broken promise: " + std::string(promise));
}

bool accepts(const std::function<void()>& step) {
  try {
    step();
    return true;
  } catch (const Error& error) {
    require(!error.remedy().empty(), "an error has a remedy");
    return false;
  }
}

void must_accept(const std::function<void()>& step) {
  try {
    step();
  } catch (const Error& error) {
    throw std::logic_error(std::string("needless refusal: ") + error.what());
  }
}

ByteSpan take_part(ByteSpan& input) {
  const ByteSpan part = input.first(std::ranges::find(input, 0) - input.begin());
  input = input.subspan(std::min(part.size() + 1, input.size()));
  return part;
}

Path scratch_file(const Path& name, ByteSpan bytes) {
  static const test::ScratchFolder folder;
  Path file = folder.path() / name;
  std::filesystem::create_directories(file.parent_path());
  // Some file systems flush a file that is replaced in place or by renaming.
  std::filesystem::remove(file);
  std::ofstream out(file, std::ios::binary);
  require(static_cast<bool>(out << chars_of(bytes) << std::flush), "the scratch folder can be written");
  return file;
}

}  // namespace mesher::fuzz
