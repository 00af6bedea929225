#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace mesher {

static_assert(std::endian::native == std::endian::little, "mesher runs on little-endian processors");

/// An allocator whose `resize` leaves new elements unset, for buffers that are about to be overwritten.
template <class T>
struct UnsetAllocator : std::allocator<T> {
  template <class U>
  struct rebind {
    using other = UnsetAllocator<U>;
  };
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  template <class U, class... Args>
  void construct(U* place, Args&&... args) {
    std::construct_at(place, std::forward<Args>(args)...);
  }
};

/// A vector whose `resize(n)` does not clear. `resize(n, 0)` and `assign(n, 0)` do.
template <class T>
using Buffer = std::vector<T, UnsetAllocator<T>>;

using Bytes = Buffer<uint8_t>;
using ByteSpan = std::span<const uint8_t>;

inline ByteSpan bytes_of(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}
inline std::string_view chars_of(ByteSpan bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}
/// The bytes of numbers, or of records that hold only numbers.
template <class Range>
ByteSpan bytes_in(const Range& items) {
  return {reinterpret_cast<const uint8_t*>(std::data(items)), std::size(items) * sizeof(*std::data(items))};
}

/// Reads a little-endian number at any alignment. The caller has checked the bounds.
template <class T>
T load_le(const uint8_t* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
T load_be(const uint8_t* from) {
  std::array<uint8_t, sizeof(T)> reversed;
  std::reverse_copy(from, from + sizeof(T), reversed.begin());
  return std::bit_cast<T>(reversed);
}

template <class T>
void store_le(uint8_t* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

inline void append(Bytes& out, ByteSpan bytes) {
  if (bytes.empty()) return;
  out.resize(out.size() + bytes.size());
  std::memcpy(out.data() + out.size() - bytes.size(), bytes.data(), bytes.size());
}

template <class T>
void append_le(Bytes& out, T value) {
  append(out, std::bit_cast<std::array<uint8_t, sizeof(T)>>(value));
}

}  // namespace mesher
