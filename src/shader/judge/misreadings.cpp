#include "shader/judge/diagnose.h"

#include <fmt/format.h>

namespace mesher {
namespace {

/// A field with more values than this is no index into a table that someone typed.
constexpr int max_table_bits = 4;

using Misreadings = std::vector<Misreading>;

void add_sign_mistakes(const Field& field, Misreadings& all) {
  Field other = field;
  if (field.is_signed()) {
    other.type = FieldType::uint;
    if (field.type == FieldType::snorm) {
      const double one = field.mask() >> 1;
      other.scale *= one;
      other.bias *= one;
    }
    all.push_back(
        {{"lost-sign", fmt::format("a lost sign: {} is signed, but is read as unsigned", field.name)},
         other});
  } else if (field.type == FieldType::uint) {
    other.type = FieldType::sint;
    all.push_back(
        {{"extra-sign",
          fmt::format("an extra sign: {} is unsigned, but its top bit is read as a sign", field.name)},
         other});
  }
}

void add_mask_mistakes(const Field& field, Misreadings& all) {
  for (Field other = field; --other.bits > 0;) {
    all.push_back({{"narrow-mask", fmt::format("a narrow mask: {} is read with {:#x}, but its mask is {:#x}",
                                               field.name, other.mask(), field.mask())},
                   field,
                   [other](Record record) { return read_bits(other, record); }});
  }
  for (Field other = field; field.is_integer() && field.shift() + ++other.bits <= 32;) {
    all.push_back({{"wide-mask", fmt::format("a wide mask: {} is read with {:#x}, but its mask is {:#x}",
                                             field.name, other.mask(), field.mask())},
                   other});
  }
}

void add_shift_mistakes(const Layout& layout, const Field& field, Misreadings& all) {
  for (int shift = 0; shift < 32; ++shift) {
    if (shift == field.shift()) continue;
    const Cause cause{"wrong-shift",
                      fmt::format("a wrong shift: {} is read from bit {} of word {}, but starts at bit {}",
                                  field.name, shift, field.word(), field.shift())};
    Field other = field;
    other.offset = 32 * field.word() + shift;
    other.bits = std::min(field.bits, (field.crosses_words() ? 64 : 32) - shift);
    all.push_back({cause, field, [other](Record record) { return read_bits(other, record); }});
    // Shaders read a word's highest field with no mask.
    other.bits = 32 - shift;
    if (field.is_integer() && field.shift() + field.bits == 32) all.push_back({cause, other});
  }
  for (int word = 0; word < layout.words(); ++word) {
    Field other = field;
    other.offset = 32 * word + field.shift();
    if (word == field.word() || other.offset + other.bits > 32 * layout.words()) continue;
    all.push_back({{"wrong-word", fmt::format("a wrong word: {} is read from word {}, but lies in word {}",
                                              field.name, word, field.word())},
                   other});
  }
}

void add_table_mistakes(const Field& field, Misreadings& all) {
  if (field.bits > max_table_bits) return;
  const std::vector<uint32_t> entries = valid_bits(field);
  for (const uint32_t a : entries) {
    for (const uint32_t b : entries) {
      if (a >= b) continue;
      all.push_back(
          {{"swapped-entries",
            fmt::format("swapped table entries: {} {} and {} ({} {} and {}) have changed places", field.name,
                        a, b, spelling_of(field), meaning_of(field, a), meaning_of(field, b))},
           field,
           [=](Record record) {
             const uint32_t bits = read_bits(field, record);
             return bits == a ? b : bits == b ? a : bits;
           }});
    }
  }
}

}  // namespace

std::vector<Misreading> misreadings_of(const Layout& layout, const Field& field) {
  Misreadings all;
  add_sign_mistakes(field, all);
  add_mask_mistakes(field, all);
  add_shift_mistakes(layout, field, all);
  add_table_mistakes(field, all);
  return all;
}

std::string meaning_of(const Field& field, uint32_t bits) {
  const Decoded decoded = decode_value(field, bits);
  if (decoded.valid && is_direction(field.source)) {
    return std::string(name_of(static_cast<Face>(decoded.value)));
  }
  return value_text(std::span(&decoded.value, 1));
}

}  // namespace mesher
