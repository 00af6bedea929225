#pragma once

#include <string>
#include <vector>

namespace mesher::test::nbt {

/// A value as NBT stores it, with the tag numbers written out apart from the reader's.
struct Value {
  char tag;
  std::string payload;
};
using Members = std::vector<std::pair<std::string, Value>>;

inline std::string big_endian(uint64_t number, int bytes) {
  std::string out;
  for (int i = bytes - 1; i >= 0; --i) out += static_cast<char>(number >> (8 * i));
  return out;
}

inline Value byte(int number) { return {1, big_endian(number, 1)}; }
inline Value integer(int number) { return {3, big_endian(number, 4)}; }
inline Value bytes(const std::string& content) { return {7, big_endian(content.size(), 4) + content}; }
inline Value text(const std::string& content) { return {8, big_endian(content.size(), 2) + content}; }
inline Value longs(const std::string& content) { return {12, big_endian(content.size() / 8, 4) + content}; }

inline Value list(const std::vector<Value>& items) {
  Value value{9, big_endian(items.empty() ? 0 : items[0].tag, 1) + big_endian(items.size(), 4)};
  for (const Value& item : items) value.payload += item.payload;
  return value;
}

inline Value compound(const Members& members) {
  Value value{10, ""};
  for (const auto& [key, member] : members) value.payload += member.tag + text(key).payload + member.payload;
  value.payload += '\0';
  return value;
}

inline std::string document(const Members& members) {
  return std::string("\x0a\0\0", 3) + compound(members).payload;
}

/// A finished chunk of Minecraft 1.20.4.
inline std::string chunk(const std::vector<Value>& sections) {
  return document(
      {{"sections", list(sections)}, {"Status", text("minecraft:full")}, {"DataVersion", integer(3700)}});
}

/// A section that is all one block.
inline Value section(int y, const std::string& name, Members more = {}) {
  more.emplace_back("Y", byte(y));
  more.emplace_back("block_states", compound({{"palette", list({compound({{"Name", text(name)}})})}}));
  return compound(more);
}

/// Packs indices one bit at a time.
inline std::string packed(const std::vector<uint16_t>& indices, int bits, bool straddle) {
  std::vector<uint64_t> words;
  size_t at = 0;
  for (const uint16_t index : indices) {
    if (!straddle && at % 64 + bits > 64) at += 64 - at % 64;
    for (int bit = 0; bit < bits; ++bit, ++at) {
      words.resize(at / 64 + 1);
      words.back() |= static_cast<uint64_t>(index >> bit & 1) << at % 64;
    }
  }
  std::string out;
  for (const uint64_t word : words) out += big_endian(word, 8);
  return out;
}

}  // namespace mesher::test::nbt
