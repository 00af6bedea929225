#include "layout/pack/strategies.h"

namespace mesher {
namespace {

enum class QuadKind { along_axis, blade, pulled };

#ifdef __GNUC__
using FourWords = uint32_t __attribute__((vector_size(16)));
#else
struct FourWords {
  std::array<uint32_t, 4> words;
  FourWords& operator+=(FourWords other) {
    for (size_t word = 0; word < words.size(); ++word) words[word] += other.words[word];
    return *this;
  }
  friend FourWords operator+(FourWords a, FourWords b) { return a += b; }
};
#endif

/// Packs the quads of one direction from the tables, a `Lane` of each record at a time. `Words` is the
/// record's width, and `Groups` are the tables to read. For records above five words both are 0, and each
/// lane reads only the tables that have fields in it. The last lane steps back to end where the record does:
///
///     words   0 1 2 3 4 5 6 7 8
///     lanes  [-------|-------]
///                      [-------]
template <class Lane, size_t Words, unsigned Groups, QuadKind Kind, bool Placed>
class RunPacker {
 public:
  /// It is of no use once the tables have grown.
  RunPacker(PackTables& tables, Face face)
      : tables_(tables),
        colors_(tables.colors(face)),
        words_(tables.layout().words()),
        axes_(face == Face::none ? std::array{0, 1, 2}
                                 : std::array{u_axis_of(face), v_axis_of(face), axis_of(face)}),
        shading_(tables.shading(face)),
        learnt_(tables.learnt()),
        blocks_(tables.direction(face).blocks),
        sizes_{tables.direction(face).sizes[0].data(), tables.direction(face).sizes[1].data()},
        longest_(tables.direction(face).longest),
        may_flip_(Kind == QuadKind::pulled ? (tables.pieces().parts_in(PackTable::flags) & part::flip) != 0
                                           : face != Face::none),
        has_color_(tables.pieces().parts_in(PackTable::color) != 0),
        origin_(Kind == QuadKind::pulled ? tables.layout().origin[index_of(face)] : 0),
        behind_(face != Face::none && is_positive(face) ? 1 : 0) {
    for (int index = 0; index < 3; ++index) {
      const PackTables::Axis& axis = tables.axis(axes_[index], face);
      coordinates_[index] = axis.points.data();
      point_counts_[index] = shading_ != nullptr ? axis.point_count : 0;
      cells_[index] = axis.cells.data();
      cell_counts_[index] = axis.cell_count;
      models_[index] = &axis.models;
    }
    for (int vertex = 0; vertex < 4; ++vertex) {
      for (const bool flipped : {false, true}) {
        slots_[flipped][vertex_corners(face, flipped)[vertex]] = vertex * words_;
      }
    }
    for (size_t lane = 0; Words == 0 && lane < lanes(); ++lane) {
      lane_groups_[lane] = tables.groups_at(start_of(lane));
      has_cells_ = has_cells_ || (lane_groups_[lane] & by_cell) != 0;
    }
  }

  size_t pack(const QuadRun run, size_t first, const uint8_t* flips, uint32_t* __restrict out) const {
    const size_t quad_words = words() * (Kind == QuadKind::pulled ? 1 : 4);
    const size_t count = Placed ? run.placed.size() : run.quads.size();
    out += first * quad_words;
    for (size_t index = first; index < count; ++index, out += quad_words) {
      const Quad& quad = run.quad<Placed>(index);
      Indices at;
      if (Placed && !find_shape(run, index, at)) return index;
      if (Placed && Kind != QuadKind::pulled && run.shapes[index].is_whole == 0) {
        if (!find_model(run, index, at) || !find_cell(quad, at)) return index;
        write<true>(quad, flips, index, at, out);
      } else {
        if (!find_position(quad, at) || (!Placed && !find_corners(quad, at)) || !find_cell(quad, at))
          return index;
        write<false>(quad, flips, index, at, out);
      }
    }
    return count;
  }

 private:
  static constexpr size_t lane_words = Words != 0 && Words < 4 ? Words : 4;

  /// A quad's rows. Only a blade moves along w, the third axis, as it moves along u.
  struct Indices {
    size_t u0 = 0, u1 = 0, v0 = 0, v1 = 0, w0 = 0, w1 = 0;
    size_t corners, size_u = 0, size_v = 0, flip;
    std::array<size_t, 3> cell;
    // Only a placed quad has the rest. For a model, `models` stand for the first six.
    const uint32_t* color = nullptr;
    std::array<const uint32_t*, 3> models{};
  };

  size_t words() const { return Words != 0 ? Words : words_; }
  size_t row_size() const { return Words != 0 ? row_words(Words) : words_; }
  size_t lanes() const { return (words() + lane_words - 1) / lane_words; }
  size_t start_of(size_t lane) const { return std::min(lane * lane_words, words() - lane_words); }

  bool find_position(const Quad& quad, Indices& at) const {
    at.u0 = quad.origin[axes_[0]];
    at.v0 = quad.origin[axes_[1]];
    at.w1 = at.w0 = quad.origin[axes_[2]];
    at.u1 = at.u0 + quad.size_u;
    at.v1 = at.v0 + quad.size_v;
    if constexpr (Kind == QuadKind::blade) at.w1 += sixteenths;
    if (at.u1 >= point_counts_[0] || at.v1 >= point_counts_[1] || at.w1 >= point_counts_[2]) return false;
    if constexpr (Kind == QuadKind::blade) {
      if (corner_u(quad.blade) == 1) std::swap(at.u0, at.u1);
      if (corner_v(quad.blade) == 1) std::swap(at.w0, at.w1);
    }
    return true;
  }

  bool find_corners(const Quad& quad, Indices& at) const {
    if (Kind == QuadKind::blade || (at.u0 | at.u1 | at.v0 | at.v1 | at.w0) % sixteenths != 0) [[unlikely]] {
      at.corners = tables_.shape(quad);
      return at.corners != 0;
    }
    if constexpr (Words == 0 || (Groups & by_size) != 0) {
      if (quad.size_u > longest_[0] || quad.size_v > longest_[1]) return false;
      at.size_u = quad.size_u / (sixteenths / 4);
      at.size_v = quad.size_v / (sixteenths / 4);
    }
    at.corners = quad.block < blocks_.size() ? blocks_[quad.block] : 0;
    return at.corners != 0;
  }

  bool find_shape(const QuadRun& run, size_t index, Indices& at) const {
    const PlacedQuad& placed = run.placed[index];
    at.corners = run.shapes[index].rows;
    if (at.corners == 0) return false;
    if (Words == 0 ? has_color_ : (Groups & by_color) != 0) {
      const uint64_t key = uint64_t{std::bit_cast<uint32_t>(placed.color)} + 1;
      at.color = colors_.find(key);
      if (at.color == nullptr) at.color = tables_.learn_color(placed, key);
      if (at.color == nullptr) return false;
    }
    return true;
  }

  bool find_model(const QuadRun& run, size_t index, Indices& at) const {
    const PlacedQuad& placed = run.placed[index];
    const ShapeProfiles& profiles = run.profiles[run.shapes[index].number];
    return shading_ != nullptr && find_profile(placed, profiles, 0, placed.quad.size_u, at) &&
           find_profile(placed, profiles, 1, placed.quad.size_v, at) &&
           find_profile(placed, profiles, 2, sixteenths, at);
  }

  /// Along u, v or w, where the quad is stretched to `size`.
  bool find_profile(const PlacedQuad& placed, const ShapeProfiles& profiles, size_t side, uint64_t size,
                    Indices& at) const {
    const int axis = axes_[side];
    const uint64_t key = uint64_t{profiles[axis]} << 40 | size << 24 | cell_along(placed.quad, side) << 8 |
                         static_cast<uint8_t>(placed.offset[axis]);
    at.models[side] = models_[side]->find(key);
    if (at.models[side] == nullptr) at.models[side] = tables_.learn_model(placed, axis, key);
    return at.models[side] != nullptr;
  }

  size_t cell_along(const Quad& quad, size_t index) const {
    return (quad.origin[axes_[index]] - (index == 2 ? behind_ : 0)) / sixteenths;
  }

  bool find_cell(const Quad& quad, Indices& at) const {
    if constexpr (Words != 0 && (Groups & by_cell) == 0) return true;
    if (Words == 0 && !has_cells_) return true;
    if (corner_u(origin_) == 1) at.u0 = at.u1;
    if (corner_v(origin_) == 1) at.v0 = at.v1;
    for (size_t index = 0; index < 3; ++index) at.cell[index] = cell_along(quad, index);
    return at.cell[0] < cell_counts_[0] && at.cell[1] < cell_counts_[1] && at.cell[2] < cell_counts_[2];
  }

  template <bool IsModel>
  void write(const Quad& quad, const uint8_t* flips, size_t index, Indices& at,
             uint32_t* __restrict out) const {
    const bool is_moot = (Placed || Kind == QuadKind::pulled) && !may_flip_;
    at.flip = is_moot ? 0 : flips != nullptr ? flips[index] : flip_of(quad);
    for (size_t lane = 0; lane < lanes(); ++lane)
      pack_lane<IsModel>(quad, at, Words == 0 ? lane_groups_[lane] : Groups, start_of(lane), out);
  }

  template <bool IsModel>
  void pack_lane(const Quad& quad, const Indices& at, unsigned groups, size_t word,
                 uint32_t* __restrict out) const {
    const auto row = [&](const uint32_t* table, size_t index) {
      return load_le<Lane>(reinterpret_cast<const uint8_t*>(table + index * row_size() + word));
    };
    std::array<Lane, 4> corners;
    const auto each_corner = [&](auto step) {
      step(0);
      if constexpr (Kind != QuadKind::pulled) {
        step(1);
        step(2);
        step(3);
      }
    };

    Lane shared = (groups & by_shading) != 0
                      ? row(shading_, PackTables::flag_rows + size_t{2} * quad.submerged + at.flip)
                      : Lane{};
    if ((groups & by_corner_levels) != 0) {
      const auto of = [&](size_t corner) {
        return row(shading_, PackTables::corner_level_rows + 256 * corner + quad.levels[corner]);
      };
      shared += of(0) + of(1) + of(2) + of(3);
    }
    if ((groups & by_cell) != 0)
      shared += row(cells_[0], at.cell[0]) + row(cells_[1], at.cell[1]) + row(cells_[2], at.cell[2]);
    if (Placed && (groups & by_color) != 0) shared += row(at.color, 0);
    const bool corners_differ = Placed || Words == 0 || (Groups & by_corner) != 0;
    each_corner([&](size_t corner) {
      corners[corner] = shared + row(learnt_ + at.corners, corners_differ ? corner : 0);
    });
    if (IsModel && (groups & by_position) != 0) {
      each_corner([&](int corner) {
        corners[corner] += row(at.models[0], corner) + row(at.models[1], corner) + row(at.models[2], corner);
      });
    } else if ((groups & by_position) != 0) {
      const std::array<Lane, 2> u = {row(coordinates_[0], at.u0) + row(coordinates_[2], at.w0),
                                     row(coordinates_[0], at.u1) + row(coordinates_[2], at.w1)};
      const std::array<Lane, 2> v = {row(coordinates_[1], at.v0), row(coordinates_[1], at.v1)};
      each_corner([&](int corner) { corners[corner] += u[corner_u(corner)] + v[corner_v(corner)]; });
    }
    if ((groups & by_shading) != 0) {
      const uint32_t* ao = shading_ + (PackTables::ao_rows + size_t{4} * quad.ao_bits) * row_size();
      each_corner([&](size_t corner) {
        corners[corner] += row(ao, corner);
        if (Kind != QuadKind::pulled) {
          corners[corner] += row(shading_, PackTables::level_rows + quad.levels[corner]);
        }
      });
    }
    if (!Placed && (groups & by_size) != 0) {
      each_corner([&](size_t corner) {
        corners[corner] += row(sizes_[0], at.size_u + corner) + row(sizes_[1], at.size_v + corner);
      });
    }
    each_corner([&](size_t corner) {
      const size_t slot = Kind == QuadKind::pulled ? 0 : slots_[at.flip][corner];
      std::memcpy(out + slot + word, &corners[corner], lane_words * sizeof(uint32_t));
    });
  }

  PackTables& tables_;
  const PackTables::SparseRows& colors_;
  size_t words_;
  std::array<int, 3> axes_;  ///< u, v and w, as in the next four.
  std::array<const uint32_t*, 3> coordinates_, cells_;
  std::array<const PackTables::SparseRows*, 3> models_;
  std::array<size_t, 3> point_counts_, cell_counts_;
  const uint32_t *shading_, *learnt_;
  std::span<const uint32_t> blocks_;
  std::array<const uint32_t*, 2> sizes_;
  std::array<unsigned, 2> longest_;
  bool may_flip_;  ///< Whether the flip of a pulled or a placed quad can show.
  bool has_color_;
  int origin_;  ///< The corner that a pulled record holds.
  int behind_;  ///< 1 if a quad lies at the far end of its cell.
  bool has_cells_ = false;
  std::array<std::array<size_t, 4>, 2> slots_;  ///< By flip and corner: where in the quad its record starts.
  std::array<unsigned, (max_record_words + 3) / 4> lane_groups_{};
};

template <class Lane, size_t Words, unsigned Groups, QuadKind Kind, bool Placed>
[[gnu::flatten]] size_t pack_run(PackTables& tables, const QuadRun& run, size_t first, const uint8_t* flips,
                                 uint32_t* out) {
  return RunPacker<Lane, Words, Groups, Kind, Placed>(tables, run.face()).pack(run, first, flips, out);
}

/// The cheapest of a few sets of groups that has all the `groups`.
template <class Lane, size_t Words, QuadKind Kind, bool Placed>
RunFunction run_function(unsigned groups) {
  constexpr unsigned plain = by_position | by_shading;
  constexpr unsigned textured = plain | by_size | by_corner | by_color;
  constexpr unsigned all = textured | by_corner_levels | by_cell;
  // The rows of a block include its colour, and those of a placed shape its sizes and its corners.
  groups &= Placed ? ~(by_size | by_corner) : ~by_color;
  if (groups == (groups & plain)) return pack_run<Lane, Words, plain, Kind, Placed>;
  if (groups == (groups & textured)) return pack_run<Lane, Words, textured, Kind, Placed>;
  if ((groups & by_cell) == 0) return pack_run<Lane, Words, all & ~by_cell, Kind, Placed>;
  return pack_run<Lane, Words, all, Kind, Placed>;
}

template <QuadKind Kind, bool Placed>
RunFunction run_function(const PackTables& tables) {
  const size_t words = tables.layout().words();
  const unsigned groups = tables.groups_in(0, words);
  // The default layout for textures has five words.
  if constexpr (Kind == QuadKind::along_axis) {
    if (words == 5) return run_function<FourWords, 5, Kind, Placed>(groups);
  }
  switch (words) {
    case 1: return run_function<uint32_t, 1, Kind, Placed>(groups);
    case 2: return run_function<uint64_t, 2, Kind, Placed>(groups);
    case 3: return run_function<FourWords, 3, Kind, Placed>(groups);
    case 4: return run_function<FourWords, 4, Kind, Placed>(groups);
    default: return pack_run<FourWords, 0, 0, Kind, Placed>;
  }
}

}  // namespace

RunFunction run_function(const PackTables& tables, Face face, bool is_placed) {
  // A pulled layout never learns a blade or a model: the plain twin refuses the first.
  const bool is_pulled = tables.layout().is_pulled() && face != Face::none;
  if (is_placed) {
    return is_pulled ? run_function<QuadKind::pulled, true>(tables)
                     : run_function<QuadKind::along_axis, true>(tables);
  }
  if (face == Face::none) return run_function<QuadKind::blade, false>(tables);
  return is_pulled ? run_function<QuadKind::pulled, false>(tables)
                   : run_function<QuadKind::along_axis, false>(tables);
}

}  // namespace mesher
