#pragma once

#include <functional>
#include <random>
#include <string>

#include "core/files.h"
#include "support/catch.h"

namespace mesher::test {

/// An empty folder that is removed with all it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const Path& path() const { return path_; }
  /// Writes a file, and the folders on the way to it.
  Path write(const Path& name, ByteSpan bytes) const;
  Path write(const Path& name, std::string_view text) const { return write(name, bytes_of(text)); }

 private:
  Path path_;
};

/// The message and the remedy of the `Error` that `action` throws, or "" if it throws none.
std::string error_of(const std::function<void()>& action);

/// Says that a test, or a part of it, did not run. scripts/test counts these.
void note_skipped(const std::string& reason);

/// For `CHECK_THAT(text, has("part"))`.
inline auto has(const std::string& part) {
#if __has_include(<catch2/catch_all.hpp>)
  return Catch::Matchers::ContainsSubstring(part);
#else
  return Catch::Matchers::Contains(part);
#endif
}

/// Seeded numbers that are the same with every standard library.
class Random {
 public:
  explicit Random(uint32_t seed) : engine_(seed) {}
  uint32_t bits() { return engine_(); }
  /// From `lowest` to `highest`, both included.
  int between(int lowest, int highest) { return lowest + static_cast<int>(bits() % (highest - lowest + 1)); }
  bool percent(int chance) { return between(0, 99) < chance; }

 private:
  std::mt19937 engine_;
};

}  // namespace mesher::test
