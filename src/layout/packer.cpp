#include "layout/packer.h"

#include "layout/pack_tables.h"

namespace mesher {
namespace {

/// Which tables a layout needs. Each kind costs more than the one before it.
enum class Needs {
  position_and_shading,  ///< Nothing else differs between the corners of a quad.
  corners,               ///< UVs, sizes, `corner` or `mid_block` too.
  corner_levels,         ///< And `sky.0` or its like.
  one_record,            ///< A pulled layout.
};

Needs needs_of(const Layout& layout) {
  if (layout.is_pulled()) return Needs::one_record;
  if (uses(layout, Source::sky_0, Source::light_3)) return Needs::corner_levels;
  const bool differs = uses(layout, Source::uv_u, Source::mid_block_z) || uses(layout, Source::corner) ||
                       uses(layout, Source::size_u, Source::size_v);
  return differs ? Needs::corners : Needs::position_and_shading;
}

using FourWords = uint32_t __attribute__((vector_size(16)));

/// Packs whole quads from the tables, a `Lane` of each record at a time. `Words` is the record's width, or 0
/// for any above four. The last lane steps back to end where the record does:
///
///     words   0 1 2 3 4 5 6 7 8
///     lanes  [-------|-------]
///                      [-------]
template <class Lane, size_t Words, Needs needs>
class WholeQuadPacker {
 public:
  WholeQuadPacker(PackTables& tables, Face face)
      : words_(tables.layout().words()),
        axes_{u_axis_of(face), v_axis_of(face), axis_of(face)},
        direction_(tables.direction(face)),
        flags_(tables.shading().flags.data()),
        ao_(tables.shading().ao.data()),
        levels_(tables.shading().levels.data()),
        has_corner_levels_(!tables.shading().corner_levels[0].empty()) {
    for (int index = 0; index < 3; ++index) {
      coordinates_[index] = tables.coordinates(axes_[index]).data();
      coordinate_ends_[index] = tables.coordinates(axes_[index]).size() / words_;
    }
    for (int corner = 0; corner < 4; ++corner) {
      corner_levels_[corner] = tables.shading().corner_levels[corner].data();
      for (const bool flipped : {false, true})
        slots_[flipped][vertex_corners(face, flipped)[corner]] = corner * words_;
    }
  }

  /// Packs quads up to the first that the tables do not cover, and returns how many that were.
  size_t pack(std::span<const Quad> quads, const uint32_t* learnt, uint32_t* __restrict out) const {
    const std::span<const uint32_t> block_rows = direction_.block_rows;
    for (const Quad& quad : quads) {
      const Cells cells = cells_of(quad);
      const uint32_t block = quad.block < block_rows.size() ? block_rows[quad.block] : 0;
      if (block == 0 || !covers(quad, cells)) return &quad - quads.data();
      const size_t flip = is_flipped(quad) ? 1 : 0;
      for (size_t word = 0; word + lane_words < words(); word += lane_words) {
        pack_lane(quad, cells, learnt + block, flip, word, out);
      }
      pack_lane(quad, cells, learnt + block, flip, words() - lane_words, out);
      out += words() * (needs == Needs::one_record ? 1 : 4);
    }
    return quads.size();
  }

 private:
  static constexpr size_t lane_words = sizeof(Lane) / sizeof(uint32_t);

  /// A quad's place and size, in blocks.
  struct Cells {
    size_t u, v, depth, size_u, size_v;
  };

  size_t words() const { return Words != 0 ? Words : words_; }

  Cells cells_of(const Quad& quad) const {
    constexpr size_t unit = sixteenths;
    return {quad.origin[axes_[0]] / unit, quad.origin[axes_[1]] / unit, quad.origin[axes_[2]] / unit,
            quad.size_u / unit, quad.size_v / unit};
  }

  bool covers(const Quad& quad, const Cells& cells) const {
    return (quad.origin[0] | quad.origin[1] | quad.origin[2] | quad.size_u | quad.size_v) % sixteenths == 0 &&
           cells.u + cells.size_u < coordinate_ends_[0] && cells.v + cells.size_v < coordinate_ends_[1] &&
           cells.depth < coordinate_ends_[2] && cells.size_u <= direction_.longest[0] &&
           cells.size_v <= direction_.longest[1];
  }

  [[gnu::always_inline]] void pack_lane(const Quad& quad, const Cells& cells, const uint32_t* block,
                                        size_t flip, size_t word, uint32_t* __restrict out) const {
    const auto row = [&](const uint32_t* table, size_t index) {
      return load_le<Lane>(reinterpret_cast<const uint8_t*>(table + index * words() + word));
    };
    Lane shared = row(coordinates_[2], cells.depth) | row(flags_, 2 * quad.submerged + flip);
    if constexpr (needs == Needs::position_and_shading) shared |= row(block, 0);
    if (needs >= Needs::corner_levels && has_corner_levels_) {
      shared |= row(corner_levels_[0], quad.levels[0]) | row(corner_levels_[1], quad.levels[1]) |
                row(corner_levels_[2], quad.levels[2]) | row(corner_levels_[3], quad.levels[3]);
    }
    const auto write = [&](size_t corner, Lane record) {
      record |= row(ao_, size_t{4} * quad.ao_bits + corner);
      if constexpr (needs != Needs::one_record) record |= row(levels_, quad.levels[corner]);
      if constexpr (needs != Needs::position_and_shading) {
        record |= row(block, corner) | row(direction_.sizes[0].data(), 4 * cells.size_u + corner) |
                  row(direction_.sizes[1].data(), 4 * cells.size_v + corner);
      }
      const size_t slot = needs == Needs::one_record ? 0 : slots_[flip][corner];
      store_le(reinterpret_cast<uint8_t*>(out + slot + word), record);
    };
    const Lane low_u = shared | row(coordinates_[0], cells.u);
    const Lane low_v = row(coordinates_[1], cells.v);
    write(0, low_u | low_v);
    if constexpr (needs != Needs::one_record) {
      const Lane high_u = shared | row(coordinates_[0], cells.u + cells.size_u);
      const Lane high_v = row(coordinates_[1], cells.v + cells.size_v);
      write(1, high_u | low_v);
      write(2, high_u | high_v);
      write(3, low_u | high_v);
    }
  }

  size_t words_;
  std::array<int, 3> axes_;  ///< u, v and the face's own, as in the next two.
  std::array<const uint32_t*, 3> coordinates_;
  std::array<size_t, 3> coordinate_ends_;
  const PackTables::Direction& direction_;
  const uint32_t *flags_, *ao_, *levels_;
  bool has_corner_levels_;
  std::array<const uint32_t*, 4> corner_levels_;
  std::array<std::array<size_t, 4>, 2> slots_;  ///< By flip and corner: where in the quad its record starts.
};

template <class Lane, size_t Words, Needs needs>
void pack_range(PackTables& tables, Face face, std::span<const Quad> quads, uint32_t* out) {
  const size_t quad_words = tables.layout().words() * records_per_quad(tables.layout().draw);
  WholeQuadPacker<Lane, Words, needs> whole(tables, face);
  for (size_t done = 0; done < quads.size(); ++done) {
    done += whole.pack(quads.subspan(done), tables.learnt(), out + done * quad_words);
    if (done < quads.size()) tables.pack_any(quads[done], out + done * quad_words);
  }
}

using RangePacker = void (*)(PackTables&, Face, std::span<const Quad>, uint32_t*);

template <class Lane, size_t Words>
constexpr std::array<RangePacker, 4> range_packers = {
    pack_range<Lane, Words, Needs::position_and_shading>, pack_range<Lane, Words, Needs::corners>,
    pack_range<Lane, Words, Needs::corner_levels>, pack_range<Lane, Words, Needs::one_record>};

RangePacker range_packer(const Layout& layout) {
  const auto needs = static_cast<size_t>(needs_of(layout));
  switch (layout.words()) {
    case 1: return range_packers<uint32_t, 1>[needs];
    case 2: return range_packers<uint64_t, 2>[needs];
    case 3: return range_packers<uint64_t, 3>[needs];
    case 4: return range_packers<FourWords, 4>[needs];
    default: return range_packers<FourWords, 0>[needs];
  }
}

}  // namespace

Packer::Packer(const Layout& layout, const BlockTable& blocks)
    : tables_(std::make_unique<PackTables>(layout, blocks)) {}
Packer::Packer(Packer&&) noexcept = default;
Packer& Packer::operator=(Packer&&) noexcept = default;
Packer::~Packer() = default;

void Packer::pack(const Mesh& mesh, Records& out) {
  const Layout& layout = tables_->layout();
  const size_t quad_words = layout.words() * records_per_quad(layout.draw);
  const RangePacker pack_along_axis = range_packer(layout);
  out.words.clear();
  out.words.resize(mesh.quad_count() * quad_words);
  uint32_t* next = out.words.data();
  for (int range = 0; range < range_count; ++range) {
    const Buffer<Quad>& quads = mesh.ranges[range];
    out.counts[range] = quads.size();
    if (face_of_range(range) == Face::none) {
      for (size_t index = 0; index < quads.size(); ++index)
        tables_->pack_any(quads[index], next + index * quad_words);
    } else if (!quads.empty()) {
      pack_along_axis(*tables_, face_of_range(range), quads, next);
    }
    next += quads.size() * quad_words;
  }
}

}  // namespace mesher
