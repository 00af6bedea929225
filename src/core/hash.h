#pragma once

#include <array>
#include <bit>
#include <string>
#include <type_traits>
#include <utility>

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

/// A map for inner loops, where `std::unordered_map` would divide and follow pointers. Keys are a few words,
/// of which the first is never 0. It probes linearly, and keeps `Room` slots for each entry.
template <size_t Words, class Value, size_t Room = 4>
class HashTable {
 public:
  using Key = std::array<uint64_t, Words>;

  /// Null if the key is not there. Valid until the table grows.
  [[gnu::always_inline]] const Value* find(const Key& key) const {
    for (size_t index = first_slot(key, EachWord());; index = (index + 1) & last_slot_) {
      const Slot& slot = slots_[index];
      if (are_equal(slot.key, key, EachWord())) [[likely]]
        return &slot.value;
      if (slot.key[0] == 0) return nullptr;
    }
  }

  /// Adds the key with `Value{}` if it is not there.
  Value& operator[](const Key& key) {
    if (Room * count_ >= slots_.size()) grow();
    size_t index = first_slot(key, EachWord());
    while (slots_[index].key[0] != 0 && slots_[index].key != key) index = (index + 1) & last_slot_;
    count_ += std::exchange(slots_[index].key, key)[0] == 0 ? 1 : 0;
    return slots_[index].value;
  }

  size_t size() const { return count_; }

  /// Calls `visit(key, value)` for each entry, in no order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    // In the order of their slots, keys would pile up at the start of a smaller table that they are added to.
    const size_t stride = multipliers[0] >> shift_ | 1;
    for (size_t step = 0; step < slots_.size(); ++step) {
      const Slot& slot = slots_[step * stride & last_slot_];
      if (slot.key[0] != 0) visit(slot.key, slot.value);
    }
  }

 private:
  struct Slot {
    Key key{};
    Value value{};
  };
  static constexpr size_t fewest_slots = 16;
  static constexpr std::array<uint64_t, 5> multipliers = {
      0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f, 0x165667b19e3779f9, 0xd6e8feb86659fd93, 0xff51afd7ed558ccd};
  static_assert(Words <= multipliers.size() && Room >= 2);

  // These have no loop, so that a key stays in registers.
  using EachWord = std::make_index_sequence<Words>;

  template <size_t... Word>
  [[gnu::always_inline]] static bool are_equal(const Key& a, const Key& b,
                                               std::index_sequence<Word...> /*all*/) {
    return (... | (a[Word] ^ b[Word])) == 0;
  }

  /// From the top bits of the products, which alone depend on all bits of the key.
  template <size_t... Word>
  [[gnu::always_inline]] size_t first_slot(const Key& key, std::index_sequence<Word...> /*all*/) const {
    return (... ^ (key[Word] * multipliers[Word])) >> shift_;
  }

  void grow() {
    std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    last_slot_ = slots_.size() - 1;
    --shift_;
    count_ = 0;
    for (Slot& slot : old) {
      if (slot.key[0] != 0) (*this)[slot.key] = std::move(slot.value);
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(fewest_slots);
  size_t last_slot_ = fewest_slots - 1, count_ = 0;
  int shift_ = 64 - std::countr_zero(fewest_slots);
};

}  // namespace mesher
