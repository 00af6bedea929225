// The two strategies that remember whole cases: the flips of a layout's own rule, and mixed fields.
#include <utility>

#include "layout/expression/analysis.h"
#include "layout/pack/strategies.h"
#include "layout/packer.h"
#include "layout/quad_values.h"

namespace mesher {
namespace {

constexpr size_t most_memo_entries = 1 << 15;  // 6 or 7 MB.
constexpr uint64_t one_visit = uint64_t{1} << 33;

/// What the shape of a placed quad decides, together with its colour.
constexpr unsigned shape_parts = part::block | part::shape | part::sizes;

/// A quad with all bits set in the members that these parts come from.
Quad quad_mask(unsigned parts) {
  const auto ones = [&](unsigned wanted) {
    return static_cast<uint16_t>((parts & wanted) != 0 ? 0xffff : 0);
  };
  const uint16_t shape = ones(part::shape | part::sizes | part::position);
  Quad mask{.size_u = shape,
            .size_v = shape,
            .block = ones(part::block),
            .face = static_cast<Face>(0xff),
            .submerged = (parts & part::submerged) != 0};
  for (int axis = 0; axis < 3; ++axis)
    mask.origin[axis] = ones((part::x | part::cell_x) << axis) | (shape % sixteenths);
  for (int corner = 0; corner < 4; ++corner)
    mask.levels[corner] = static_cast<Levels>(ones(part::levels | part::levels_0 << corner));
  mask.ao_bits = static_cast<uint8_t>(ones(part::ao | part::all_ao));
  mask.blade = 0xff;
  return mask;
}

/// What tells one corner of a quad from others, a byte or two for each part.
uint64_t vertex_key(const Quad& quad, const LightColors& colors, size_t corner) {
  return corner | (quad.ao_bits >> 2 * corner & 3) << 8 | quad.levels[corner] << 16 |
         uint64_t{colors.red_green[corner]} << 24 | uint64_t{colors.blue[corner]} << 32;
}

uint64_t vertex_key_mask(unsigned parts) {
  const auto bytes = [&](unsigned wanted, uint64_t mask) { return (parts & wanted) != 0 ? mask : 0; };
  return bytes(part::corner | part::position, 0xff) | bytes(part::ao, 0xff00) |
         bytes(part::levels, 0xff0000) | bytes(part::light_color, 0xffff000000);
}

}  // namespace

template <size_t Words>
QuadMemo<Words>::QuadMemo(unsigned parts) : parts_(parts), visit_(one_visit) {
  const Quad mask = quad_mask(parts);
  std::memcpy(mask_.data(), &mask, sizeof mask);
  mask_[2] |= (parts & part::flip) != 0 ? uint64_t{1} << 32 : 0;
  mask_[3] = (parts & part::light_color) != 0 ? UINT64_MAX : 0;
}

template <size_t Words>
void QuadMemo<Words>::enter(const ChunkPlace& place) {
  for (int axis = 0; axis < 3; ++axis) {
    const bool has_moved = place.chunk[axis] != place_.chunk[axis] || place.size[axis] != place_.size[axis];
    if ((parts_ & part::chunk_x << axis) != 0 && has_moved) visit_ += one_visit;
  }
  place_ = place;
  if (visit_ >> 62 == 0) return;
  visit_ = one_visit;
  entries_ = {};
}

template <size_t Words>
auto QuadMemo<Words>::add(Key key, const Entry& entry) -> const Entry& {
  if (entries_.size() == most_memo_entries) entries_ = {};
  return entries_[key] = entry;
}

FlipRule::FlipRule(const Layout& layout)
    : has_light_color_(channels_of(layout).light_color),
      memo_(layout.flip ? parts_of(layout, layout.flip.sources()) : 0) {
  if (!layout.flip || (parts_of(layout, layout.flip.sources()) & ~part::all_ao) != 0) return;
  SourceValues values;
  for (int ao_bits = 0; ao_bits < 256; ++ao_bits) {
    for (int corner = 0; corner < 4; ++corner) values[Source::ao_0 + corner] = ao_bits >> 2 * corner & 3;
    // A checked layout's rule has a result for each.
    by_ao_.push_back(own_flip(layout, values) == 1 ? 1 : 0);
  }
}

void FlipRule::find(const QuadRun& run, uint8_t* flips) {
  if (!run.is_placed()) return find_each<false>(run, flips);
  if (run.face() != Face::none) return find_each<true>(run, flips);
  std::fill_n(flips, run.size(), 0);
}

/// A placed quad is flipped as the face of a cube in its place would be.
template <bool Placed>
void FlipRule::find_each(const QuadRun& run, uint8_t* flips) {
  // With a copy of the run, which the compiler knows that no flip overwrites.
  const auto each = [flips, run](const auto& is_flipped) {
    for (size_t index = 0; index < run.size(); ++index)
      flips[index] = static_cast<uint8_t>(is_flipped(run.quad<Placed>(index), index));
  };
  if (!by_ao_.empty())
    return each([by_ao = by_ao_.data()](const Quad& quad, size_t) { return by_ao[quad.ao_bits]; });
  if (!run.layout.flip && (Placed ? !has_light_color_ : run.light_colors.empty()))
    return each([](const Quad& quad, size_t) { return flip_of(quad); });
  if (!run.layout.flip)
    return each(
        [&](const Quad& quad, size_t index) { return is_flipped(quad, run.colors_of<Placed>(index)); });
  memo_.enter(run.place);
  each([&](const Quad& quad, size_t index) {
    const auto evaluate = [&] {
      const bool flipped = checked_flip(run.layout, run.blocks.get(quad.block), run.values_of(index)[0]);
      return QuadMemo<4>::Entry{flipped ? 1U : 0U};
    };
    return memo_.find(memo_.key_of(quad, run.colors_of<Placed>(index), false), evaluate)[0];
  });
}

MixedFields::MixedFields(const Layout& layout, std::span<const Field* const> fields) {
  for (const Field* field : fields) {
    const SourceSet sources = guarded_sources(*field);
    const unsigned parts = parts_of(layout, sources);
    const bool by_vertex = !layout.is_pulled() && (parts & (part::levels | part::light_color)) != 0;
    for (int word = field->word(); word <= field->word() + (field->crosses_words() ? 1 : 0); ++word) {
      auto group = std::ranges::find_if(
          groups_, [&](const Group& other) { return other.word == word && other.parts == parts; });
      if (group == groups_.end()) {
        const unsigned of_quad = by_vertex ? parts & ~(part::ao | part::levels | part::light_color) : parts;
        group = groups_.insert(
            group, {word, parts, by_vertex, QuadMemo<4>(of_quad), QuadMemo<5>(of_quad & ~shape_parts)});
      }
      group->fields.push_back(field);
      group->sources |= sources;
    }
  }
}

uint32_t MixedFields::learn_kind(Group& group, const QuadRun& run, size_t quad) {
  const uint32_t number = run.shapes[quad].number;
  std::vector<double> values;
  // The values of one quad do not tell where the shape's corners lie in another cell.
  if ((group.parts & part::position) != 0) values.push_back(number);
  const std::array<SourceValues, 4> corners = run.values_of(quad);
  for (const Source source : sources_in(group.sources)) {
    if ((info_of(source).parts & shape_parts) == 0 || is_color_source(source)) continue;
    for (const SourceValues& corner : corners) values.push_back(corner[source]);
  }
  if (number >= group.kinds.size()) group.kinds.resize(number + 1);
  const auto next = static_cast<uint32_t>(group.kind_of_values.size() + 1);
  return group.kinds[number] = group.kind_of_values.try_emplace(std::move(values), next).first->second;
}

/// The group's bits of its word, by corner; for a pulled quad, those of its origin.
std::array<uint32_t, 4> MixedFields::evaluate(const Group& group, const QuadRun& run, size_t quad) {
  const std::array<SourceValues, 4> corners = run.values_of(quad);
  std::array<uint32_t, 4> words{};
  std::array<uint32_t, size_t{4} * max_record_words> records;
  for (int slot = 0; slot < records_per_quad(run.layout.draw); ++slot) {
    const SourceValues& values =
        corners[run.layout.is_pulled() ? run.layout.origin[index_of(run.face())] : slot];
    std::fill_n(records.begin(), run.layout.words(), 0);
    for (const Field* field : group.fields) {
      const std::optional<uint32_t> bits = field_bits(*field, values);
      if (!bits) run.pack_plainly(quad, records.data());  // Which throws the error.
      write_bits(*field, bits.value_or(0), records);
    }
    words[slot] = records[group.word];
  }
  return words;
}

template <bool Placed, bool ByVertex, size_t Records>
void MixedFields::add_group(Group& group, const QuadRun& run, const uint8_t* flips, uint32_t* records) {
  const size_t words = run.layout.words();
  std::array<std::array<size_t, 4>, 2> slots{};  // By flip and corner.
  for (size_t vertex = 0; Records == 4 && vertex < 4; ++vertex) {
    for (const bool flipped : {false, true})
      slots[flipped][vertex_corners(run.face(), flipped)[vertex]] = vertex * words;
  }
  auto& memo = std::get < Placed ? 1 : 0 > (std::tie(group.memo, group.placed_memo));
  memo.enter(run.place);
  // A model may have another normal at each corner.
  const uint64_t mask =
      vertex_key_mask(group.parts | (Placed && (group.parts & part::shape) != 0 ? part::corner : 0));
  const uint32_t color_mask = Placed && reads_color(group.sources) ? UINT32_MAX : 0;
  uint32_t* out = records + group.word;
  for (size_t index = 0, count = run.size(); index < count; ++index, out += Records * words) {
    const Quad& quad = run.quad<Placed>(index);
    const LightColors colors = run.colors_of<Placed>(index);
    auto key = memo.key_of(quad, colors, flips[index] != 0);
    if constexpr (Placed) {
      const uint32_t number = run.shapes[index].number;
      const bool is_known = number < group.kinds.size() && group.kinds[number] != 0;
      const uint64_t kind = is_known ? group.kinds[number] : learn_kind(group, run, index);
      key[4] = kind << 32 | (std::bit_cast<uint32_t>(run.placed[index].color) & color_mask);
    }
    std::array<uint32_t, 4> entry{};
    if constexpr (ByVertex) {
      for (size_t corner = 0; corner < 4; ++corner) {
        const uint64_t last = std::exchange(key[3], vertex_key(quad, colors, corner) & mask);
        const auto compute = [&] { return std::array<uint32_t, 4>{evaluate(group, run, index)[corner]}; };
        entry[corner] = corner > 0 && last == key[3] ? entry[corner - 1] : memo.find(key, compute)[0];
      }
    } else {
      entry = memo.find(key, [&] { return evaluate(group, run, index); });
    }
    const std::array<size_t, 4>& places = slots[flips[index]];
    for (size_t corner = 0; corner < Records; ++corner) out[places[corner]] |= entry[corner];
  }
}

void MixedFields::add(const QuadRun& run, const uint8_t* flips, uint32_t* records) {
  const auto add_each = [&]<bool Placed>(std::bool_constant<Placed>) {
    for (Group& group : groups_) {
      (run.layout.is_pulled() ? add_group<Placed, false, 1>
       : group.by_vertex      ? add_group<Placed, true, 4>
                              : add_group<Placed, false, 4>)(group, run, flips, records);
    }
  };
  run.is_placed() ? add_each(std::true_type()) : add_each(std::false_type());
}

}  // namespace mesher
