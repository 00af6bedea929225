#include "blob/filter.h"

namespace mesher {
namespace {

/// The bits from the lowest that is set to the highest.
int span_of_bits(uint32_t bits) { return bits == 0 ? 0 : std::bit_width(bits) - std::countr_zero(bits); }

uint32_t mask_of_digit(const Digit& digit) { return ((1U << digit.bits) - 1) << digit.shift; }

/// The first bit from `place` on at which `bits` lie in one plane, or start one if they need several.
int aligned_place(int place, int bits) { return place % 8 + bits <= 8 ? place : (place + 7) / 8 * 8; }

}  // namespace

PlaneFilter::Output PlaneFilter::apply(const Records& records) {
  runs_.clear();
  quads_ = 0;
  for (int range = 0; range < range_count; ++range) {
    if (records.counts[range] > 0) runs_.push_back({range, quads_, records.counts[range]});
    quads_ += records.counts[range];
  }
  pitch_ = quads_ + filter_slack;
  starts_.assign(quads_, 0);
  columns_.clear();
  columns_.resize(words() * model_.corners * pitch_);

  for (const Run& run : runs_) {
    if (model_.corners == 4) find_flips(records, run);
    predict(records, run);
  }
  plan_planes();
  write_recipe(records);
  const size_t recipe_bytes = content_.size();
  write_planes();
  return {content_, recipe_bytes, static_cast<size_t>(plane_count_)};
}

/// A quad is taken as flipped when the record that would then hold corner 0 lies lower than its first.
void PlaneFilter::find_flips(const Records& records, const Run& run) {
  const uint8_t turn = winds_forward(face_of_range(run.range)) ? 3 : 1;
  const size_t step = words();
  uint8_t* starts = &starts_[run.first];
  for (size_t word = 0; word < step; ++word) {
    const uint32_t mask = model_.positions[word];
    if (mask == 0) continue;
    const uint32_t* quad = &records.words[run.first * 4 * step + word];
    for (size_t i = 0, count = run.quads; i < count; ++i, quad += 4 * step)
      starts[i] |= turn * static_cast<uint8_t>((quad[turn * step] & mask) < (quad[0] & mask));
  }
}

void PlaneFilter::predict(const Records& records, const Run& run) {
  for (size_t word = 0; word < words(); ++word) {
    const size_t index = column_of(word, 0);
    write_residuals({.records = &records.words[run.first * model_.corners * words() + word],
                     .record_words = words(),
                     .quads = run.quads,
                     .corners = model_.corners,
                     .starts = &starts_[run.first],
                     .tops = model_.tops[word],
                     .carried = model_.carried[word]},
                    &columns_[index * pitch_ + run.first], pitch_, &varying_[run.range][index]);
  }
}

/// The bits of the slot that are not constant in the range, from the slot's lowest.
uint32_t PlaneFilter::varying_in(const Slot& slot, const Run& run) const {
  const Digit& digit = slot.by_face[index_of(face_of_range(run.range))];
  return (varying_[run.range][column_of(digit.word, digit.corner)] & mask_of_digit(digit)) >> digit.shift;
}

/// Gives each slot that varies a place. Places count the bits of all planes, and the first is the flip's.
void PlaneFilter::plan_planes() {
  pieces_.clear();
  int place = 1;
  std::vector<uint32_t> varying(model_.slots.size());
  for (size_t first = 0, end = 0; first < varying.size(); first = end) {
    int family_bits = 0;
    for (; end < varying.size() && model_.slots[end].family == model_.slots[first].family; ++end) {
      for (const Run& run : runs_) varying[end] |= varying_in(model_.slots[end], run);
      family_bits += span_of_bits(varying[end]);
    }
    if (first > 0) place = aligned_place(place, family_bits);
    for (size_t slot = first; slot < end; ++slot) {
      if (varying[slot] == 0) continue;
      place = aligned_place(place, span_of_bits(varying[slot]));
      add_pieces(model_.slots[slot], varying[slot], place);
      place += span_of_bits(varying[slot]);
    }
  }
  plane_count_ = (place + 7) / 8;
}

void PlaneFilter::add_pieces(const Slot& slot, uint32_t varying, int place) {
  const auto older = static_cast<ptrdiff_t>(pieces_.size());
  const int skipped = std::countr_zero(varying);
  for (const Run& run : runs_) {
    if (varying_in(slot, run) == 0) continue;
    Digit digit = slot.by_face[index_of(face_of_range(run.range))];
    digit.shift += skipped;
    digit.bits = std::min(digit.bits - skipped, span_of_bits(varying));
    auto piece = std::find_if(pieces_.begin() + older, pieces_.end(),
                              [&](const Piece& other) { return other.digit == digit; });
    if (piece == pieces_.end()) piece = pieces_.insert(piece, {digit, place / 8, place % 8, 0});
    piece->ranges |= 1U << run.range;
  }
}

void PlaneFilter::write_recipe(const Records& records) {
  content_.clear();
  for (const uint32_t tops : model_.tops) append_le(content_, tops);
  for (const uint32_t carried : model_.carried) append_le(content_, carried);

  for (const Run& run : runs_) {
    const uint32_t* origin = &records.words[(run.first * model_.corners + starts_[run.first]) * words()];
    for (size_t word = 0; word < words(); ++word) append_le(content_, origin[word] & model_.carried[word]);
    std::array<uint32_t, 4 * max_record_words> in_planes{};
    for (const auto& [digit, plane, plane_shift, ranges] : pieces_) {
      if ((ranges >> run.range & 1) != 0)
        in_planes[column_of(digit.word, digit.corner)] |= mask_of_digit(digit);
    }
    for (int corner = 0; corner < model_.corners; ++corner) {
      for (size_t word = 0; word < words(); ++word)
        append_le(content_, *column(column_of(word, corner), run) & ~in_planes[column_of(word, corner)]);
    }
  }

  std::vector<Piece> by_word = pieces_;
  std::ranges::stable_sort(by_word, {}, [](const Piece& piece) { return piece.digit.word; });
  for (const auto& [digit, plane, plane_shift, ranges] : by_word) {
    append(content_, std::array{digit.word, digit.corner, digit.shift, digit.bits});
    append_le(content_, static_cast<uint16_t>(plane));
    append_le(content_, plane_shift | ranges << 8);
  }
}

/// Front to back, so that what the kernel writes past the end of a run is overwritten.
void PlaneFilter::write_planes() {
  const size_t recipe_bytes = content_.size();
  content_.resize(recipe_bytes + plane_count_ * quads_ + filter_slack);
  uint8_t* planes = content_.data() + recipe_bytes;
  std::vector<BitMove> moves;
  for (int plane = 0; plane < plane_count_; ++plane) {
    for (const Run& run : runs_) {
      moves.clear();
      for (const Piece& piece : pieces_) {
        if (piece.plane != plane || (piece.ranges >> run.range & 1) == 0) continue;
        const Digit& digit = piece.digit;
        moves.push_back(
            {column(column_of(digit.word, digit.corner), run), digit.shift, digit.bits, piece.plane_shift});
      }
      write_plane(moves, run.quads, planes + plane * quads_ + run.first);
    }
  }
  const uint8_t* starts = starts_.data();
  for (size_t i = 0, count = quads_; i < count; ++i) planes[i] |= starts[i] & 1;
  content_.resize(content_.size() - filter_slack);
}

}  // namespace mesher
