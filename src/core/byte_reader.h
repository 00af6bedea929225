#pragma once

#include <string>

#include "core/bytes.h"

namespace mesher {

/// Reads untrusted bytes from front to back. Reading past the end throws an `Error` that names `place`.
class ByteReader {
 public:
  ByteReader(ByteSpan bytes, std::string place) : bytes_(bytes), place_(std::move(place)) {}

  ByteSpan take(uint64_t count) {
    if (count > remaining()) fail_short(count);
    offset_ += count;
    return bytes_.subspan(offset_ - count, count);
  }
  template <class T>
  T le() {
    return load_le<T>(take(sizeof(T)).data());
  }
  template <class T>
  T be() {
    return load_be<T>(take(sizeof(T)).data());
  }

  size_t offset() const { return offset_; }
  size_t remaining() const { return bytes_.size() - offset_; }
  const std::string& place() const { return place_; }

 private:
  [[noreturn]] void fail_short(uint64_t count) const;

  ByteSpan bytes_;
  std::string place_;
  size_t offset_ = 0;
};

}  // namespace mesher
