#include "shader/infer/steps.h"

#include <fmt/format.h>

#include <cmath>

namespace mesher {
namespace {

/// Spans that make one number, the lowest first: the next starts where the one before runs over.
using Chain = std::vector<LinearSpan>;

Chain chain_from(const LinearSpan& lowest, const std::vector<LinearSpan>& spans) {
  Chain chain = {lowest};
  while (chain.back().field.type == FieldType::uint) {
    const auto next =
        std::ranges::find(spans, std::ldexp(chain.back().slope, chain.back().field.bits), &LinearSpan::slope);
    if (next == spans.end() || next->field.type != FieldType::uint) break;
    chain.push_back(*next);
  }
  return chain;
}

/// The finest number that spans a few blocks. Coarser ones are offsets of the chunk.
std::optional<Chain> main_chain(const std::vector<LinearSpan>& spans) {
  constexpr double least_range = 2.5;
  constexpr double least_float_slope = 1.0 / 8192;
  std::optional<Chain> best;
  for (const LinearSpan& span : spans) {
    const Chain chain = chain_from(span, spans);
    const bool is_float = span.field.type == FieldType::floating;
    // A fraction may be of a whole chunk, which the shader takes from a uniform.
    const bool is_wide = is_float ? std::abs(span.slope) >= least_float_slope
                                  : chain.back().range() >= least_range || !span.field.is_integer();
    if (is_wide && (!best || std::abs(span.slope) < std::abs(best->front().slope))) best = chain;
  }
  return best;
}

/// "position.x * 16 + 8"
std::string scaled_text(std::string_view source, double scale, double bias) {
  return fmt::format("{}{}{}", source, scale == 1 ? "" : " * " + short_number(scale),
                     bias == 0 ? "" : (bias < 0 ? " - " : " + ") + short_number(std::abs(bias)));
}

class AxisReader {
 public:
  AxisReader(const Rig& rig, const Influence& influence, size_t column, int axis)
      : axis_(axis),
        letter_(1, "xyz"[axis]),
        column_name_(rig.columns()[column].name),
        spans_(influence.linear_spans(column)),
        chain_(main_chain(spans_)),
        at_zero_(rounded_offset(influence.at_zero(column))) {}

  bool is_found() const { return chain_ && std::isfinite(at_zero_); }
  int offset() const { return chain_.value_or(Chain{{}}).front().field.offset; }

  void add_to(PositionFields& position) const {
    const Chain& chain = chain_.value();  // NOLINT(bugprone-unchecked-optional-access): the caller has asked.
    // No engine stores a chunk's points as negative numbers that count from 0. It turns the picture over.
    const bool is_mirrored = chain.front().slope < 0 && at_zero_ == 0;
    const double scale = 1 / (is_mirrored ? -chain.front().slope : chain.front().slope);
    const LinearSpan* step = corner_step();
    const Source source = (step == nullptr ? Source::position_x : Source::cell_x) + axis_;
    if (chain.size() == 1) position.by_axis[axis_] = position.fields.size();
    int shift = 0;
    for (const LinearSpan& span : chain) {
      DraftField draft{
          span.field,
          {fmt::format("{} grows by {} for each 1 here", column_name_, short_number(span.slope))}};
      draft.field.name = chain.size() == 1 ? letter_ : fmt::format("{}_from_bit_{}", letter_, shift);
      set_value(draft.field, source, scale, chain.size() > 1 ? std::optional(shift) : std::nullopt);
      if (shift == 0 && at_zero_ != 0) draft.grounds.found += ", from " + short_number(at_zero_);
      if (is_mirrored) draft.grounds.guess = "the minus turns the picture over, and is not in the data";
      position.fields.push_back(draft);
      shift += span.field.bits;
    }
    if (step != nullptr) {
      add_extra(*step, "corner_", fmt::format("position.{0} - cell.{0}", letter_), "", position);
    }
    add_chunk_indices(position);
  }

 private:
  void set_value(Field& field, Source source, double scale, std::optional<int> shift) const {
    const double bias = rounded_offset(-at_zero_ * scale);
    if (!shift) {
      std::tie(field.source, field.scale, field.bias) = std::tuple(source, scale, bias);
      return;
    }
    const std::string whole = scaled_text(name_of(source), scale, bias);
    field.source = Source::computed;
    field.text = *shift == 0 ? fmt::format("({}) & {}", whole, field.mask())
                             : fmt::format("(({}) >> {}) & {}", whole, *shift, field.mask());
  }

  bool is_in_chain(const LinearSpan& span) const {
    return chain_ && std::ranges::count(*chain_, span.first_slot, &LinearSpan::first_slot) != 0;
  }

  /// A single bit that adds one block: the record holds its cell, and the corner apart from it.
  const LinearSpan* corner_step() const {
    const auto step = std::ranges::find_if(spans_, [&](const LinearSpan& span) {
      return !is_in_chain(span) && span.field.bits == 1 && span.slope == 1;
    });
    return step == spans_.end() ? nullptr : &*step;
  }

  void add_chunk_indices(PositionFields& position) const {
    constexpr double least_chunk = 8;
    const auto index = std::ranges::find_if(spans_, [&](const LinearSpan& span) {
      return !is_in_chain(span) && span.slope >= least_chunk && span.field.type == FieldType::uint &&
             span.field.bits < 32;
    });
    if (index == spans_.end()) return;
    add_extra(*index, "chunk_", fmt::format("chunk.{} & {}", letter_, index->field.mask()),
              "the low bits of the chunk's index", position);
    position.chunk_sides[axis_] = index->slope;
  }

  void add_extra(const LinearSpan& span, const std::string& prefix, const std::string& value,
                 const std::string& guess, PositionFields& position) const {
    DraftField draft{
        span.field,
        {fmt::format("{} grows by {} for each 1 here", column_name_, short_number(span.slope)), guess}};
    std::tie(draft.field.name, draft.field.source, draft.field.text) =
        std::tuple(prefix + letter_, Source::computed, value);
    position.fields.push_back(draft);
  }

  int axis_;
  std::string letter_, column_name_;
  std::vector<LinearSpan> spans_;
  std::optional<Chain> chain_;
  double at_zero_;
};

}  // namespace

std::optional<PositionFields> find_position(Rig& rig, const std::vector<RecordSlot>& slots,
                                            const Influence& influence, size_t column) {
  const std::array<AxisReader, 3> axes = {
      {{rig, influence, column, 0}, {rig, influence, column + 1, 1}, {rig, influence, column + 2, 2}}};
  // Behind a camera that is part of the text, each number moves several axes.
  if (!std::ranges::all_of(axes, &AxisReader::is_found) ||
      std::set{axes[0].offset(), axes[1].offset(), axes[2].offset()}.size() < 3) {
    return find_mixed_radix(rig, slots, influence, column);
  }
  PositionFields position{column};
  for (const AxisReader& axis : axes) axis.add_to(position);
  return position;
}

std::vector<size_t> other_movers(const PositionFields& position, const std::vector<RecordSlot>& slots,
                                 const Influence& influence) {
  constexpr double least_move = 0.4;
  const LayoutDraft taken{.fields = position.fields};
  std::vector<size_t> movers;
  for (size_t slot = 0; slot < slots.size(); ++slot) {
    const auto moves = [&](int axis) {
      return influence.effect(slot, position.column + axis).largest >= least_move;
    };
    if (!taken.covers(slots[slot].field.offset) && (moves(0) || moves(1) || moves(2))) movers.push_back(slot);
  }
  return movers;
}

}  // namespace mesher
