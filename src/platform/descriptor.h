#pragma once

#include <filesystem>
#include <utility>

// This folder holds every call to the operating system, and nothing else. As in the C library, a function
// that fails returns false or an empty value, and leaves the reason in `errno`. `file_error` words it.
// A header has one source file in posix/ and one in windows/, or one beside it where the systems agree.

namespace mesher {

using Path = std::filesystem::path;

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_;
};

}  // namespace mesher
