#include "shader/infer/steps.h"

namespace mesher {
namespace {

class SpanFinder {
 public:
  SpanFinder(const Rig& rig, const std::vector<RecordSlot>& slots, const Influence& plain,
             const Influence& lively, const LayoutDraft& draft)
      : rig_(rig), slots_(slots), influences_{&plain, &lively} {
    for (const RecordSlot& slot : slots) is_taken_.push_back(draft.covers(slot.field.offset));
  }

  std::vector<OpenSpan> find() {
    add_linear_spans();
    for (size_t slot = 0; slot < slots_.size(); ++slot) {
      if (!is_taken_[slot] && !columns_of(slot).empty()) {
        add(slot, is_whole_index(slot) ? slot + 32 : end_of_group(slot));
      }
    }
    std::ranges::sort(spans_, {}, [](const OpenSpan& span) { return span.field.offset; });
    return spans_;
  }

 private:
  /// The columns that a slot changes, once for each influence.
  std::vector<size_t> columns_of(size_t slot) const {
    std::vector<size_t> columns;
    for (const Influence* influence : influences_) {
      for (size_t column = 0; column < rig_.columns().size(); ++column) {
        if (influence->effect(slot, column).largest > 0) columns.push_back(column);
      }
    }
    return columns;
  }

  std::set<size_t> outputs_of(size_t slot) const {
    std::set<size_t> outputs;
    for (const size_t column : columns_of(slot)) outputs.insert(rig_.columns()[column].output);
    return outputs;
  }

  OpenSpan& add(size_t first, size_t end) {
    OpenSpan span{slots_[first].field, &slots_[first]};
    span.field.bits = slots_[end - 1].field.offset + slots_[end - 1].field.bits - span.field.offset;
    std::set<size_t> outputs;
    for (size_t slot = first; slot < end; ++slot) {
      is_taken_[slot] = true;
      outputs.merge(outputs_of(slot));
    }
    int trend = 0;
    for (const size_t column : columns_of(first)) trend += influences_[1]->effect(first, column).trend;
    span.darkens = trend < 0;
    span.outputs.assign(outputs.begin(), outputs.end());
    return spans_.emplace_back(span);
  }

  size_t end_of(const LinearSpan& span) const {
    return span.first_slot + (slots_[span.first_slot].is_bit() ? span.field.bits : 1);
  }

  /// A lone bit is linear in any table that it indexes, so it counts only if no neighbour shares its output.
  bool is_convincing(const LinearSpan& span) const {
    const auto shares = [&](size_t slot) {
      return slot < slots_.size() && !is_taken_[slot] &&
             outputs_of(slot).contains(rig_.columns()[span.column].output);
    };
    return span.field.bits > 1 || (!shares(span.first_slot - 1) && !shares(span.first_slot + 1));
  }

  /// The shortest first: an output may also pass on a whole word, for the fragment shader to take apart.
  void add_linear_spans() {
    std::vector<std::pair<LinearSpan, const Influence*>> found;
    for (const Influence* influence : influences_) {
      for (size_t column = 0; column < rig_.columns().size(); ++column) {
        for (const LinearSpan& span : influence->linear_spans(column)) found.emplace_back(span, influence);
      }
    }
    const auto is_part_of_other = [&](const LinearSpan& span) {
      return std::ranges::any_of(found, [&](const auto& other) {
        const Field& field = other.first.field;
        return field.bits > span.field.bits && field.bits % 8 != 0 &&
               other.first.first_slot <= span.first_slot && end_of(span) <= end_of(other.first);
      });
    };
    std::ranges::stable_sort(found, {}, [&](const auto& one) {
      return std::pair(one.second != influences_[0], one.first.field.bits);
    });
    for (const auto& [span, influence] : found) {
      const auto taken = std::span(is_taken_).subspan(span.first_slot, end_of(span) - span.first_slot);
      if (std::ranges::count(taken, true) != 0 || !is_convincing(span) || is_part_of_other(span)) continue;
      OpenSpan& added = add(span.first_slot, end_of(span));
      added.field.type = span.field.type;
      added.linear = span;
      added.at_zero = influence->at_zero(span.column);
    }
  }

  /// A component that indexes a table runs past its end, where its bits seem to do different things.
  bool is_whole_index(size_t first) const {
    const RecordSlot& slot = slots_[first];
    if (slot.attribute == nullptr || slot.attribute->count == 1 || !slot.is_bit() ||
        bytes_in(slot.attribute->type) != 4 || slot.field.offset % 32 != 0) {
      return false;
    }
    const std::set<size_t> outputs = outputs_of(first);
    for (size_t bit = first; bit < first + 32; ++bit) {
      if (is_taken_[bit] || !std::ranges::includes(outputs, outputs_of(bit))) return false;
    }
    return !columns_of(first + 16).empty();
  }

  /// Neighbouring bits of one number change the same columns. Those of a small table's index may differ in
  /// components, but not in outputs.
  size_t end_of_group(size_t first) const {
    constexpr size_t small_index = 3;
    size_t end = first + 1;
    const auto continues = [&] {
      const RecordSlot& slot = slots_[end];
      if (!slots_[first].is_bit() || !slot.is_bit() || is_taken_[end] || end - first == 32 ||
          slot.attribute != slots_[first].attribute || slot.component != slots_[first].component) {
        return false;
      }
      return columns_of(end) == columns_of(end - 1) ||
             (end - first < small_index && outputs_of(end) == outputs_of(first));
    };
    while (end < slots_.size() && continues()) ++end;
    return end;
  }

  const Rig& rig_;
  const std::vector<RecordSlot>& slots_;
  std::array<const Influence*, 2> influences_;
  std::vector<uint8_t> is_taken_;
  std::vector<OpenSpan> spans_;
};

}  // namespace

std::vector<OpenSpan> open_spans(const Rig& rig, const std::vector<RecordSlot>& slots, const Influence& plain,
                                 const Influence& lively, const LayoutDraft& draft) {
  return SpanFinder(rig, slots, plain, lively, draft).find();
}

}  // namespace mesher
