#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <map>

namespace mesher {

/// A map that knows which value was used least recently, and what its values weigh together. Its owner
/// decides when it is full, and holds the lock.
template <class Key, class Value>
class Lru {
 public:
  size_t size() const { return entries_.size(); }
  uint64_t weight() const { return weight_; }

  /// The value of `key`, or null. Looking is no use.
  const Value* peek(const Key& key) const {
    const auto place = places_.find(key);
    return place != places_.end() ? &place->second->value : nullptr;
  }

  /// The value of `key`, which starts as `Value()` with no weight. It stays in place until it is dropped.
  Value& use(const Key& key) {
    auto place = places_.find(key);
    if (place == places_.end()) place = places_.emplace(key, entries_.insert(entries_.end(), {key})).first;
    entries_.splice(entries_.end(), entries_, place->second);
    return place->second->value;
  }

  /// Adds to the weight of a key that it holds.
  void charge(const Key& key, uint64_t weight) {
    places_.at(key)->weight += weight;
    weight_ += weight;
  }

  /// Takes out the value that was used least recently. There must be one.
  Value drop_oldest() {
    Entry oldest = std::move(entries_.front());
    entries_.pop_front();
    places_.erase(oldest.key);
    weight_ -= oldest.weight;
    return std::move(oldest.value);
  }

 private:
  struct Entry {
    Key key;
    Value value = {};
    uint64_t weight = 0;
  };

  std::list<Entry> entries_;  ///< The oldest first.
  std::map<Key, typename std::list<Entry>::iterator> places_;
  uint64_t weight_ = 0;
};

}  // namespace mesher
