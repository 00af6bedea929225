#pragma once

#include <string>
#include <type_traits>

#include "core/bytes.h"

namespace mesher {

/// XXH3, 64 bits.
uint64_t hash_bytes(ByteSpan bytes, uint64_t seed = 0);

/// A hash as 16 hexadecimal digits.
std::string hash_text(uint64_t hash);

/// Hashes a sequence of values. Their order and their borders count.
class Hasher {
 public:
  Hasher& add(ByteSpan bytes) {
    state_ = hash_bytes(bytes, state_);
    return *this;
  }
  Hasher& add_text(std::string_view text) { return add(bytes_of(text)); }

  template <class T>
  Hasher& add_value(const T& value) {
    static_assert(std::has_unique_object_representations_v<T>, "padding would be hashed");
    return add({reinterpret_cast<const uint8_t*>(&value), sizeof value});
  }

  uint64_t value() const { return state_; }

 private:
  uint64_t state_ = 0;
};

}  // namespace mesher
