// Step 3: links. A face links to the one before it on an axis when they are neighbours, alike in all that
// they store, and their values do not change along it.
//
//     3 --- 2 3 --- 2
//     |  a  | |  b  |     along u: a0 = a1 = b0 = b1, and a3 = a2 = b3 = b2
//     0 --- 1 0 --- 1
//
// The planes of coloured light are shaded as the levels are, and faces whose colours differ do not link.
#if defined(MESHER_MESH_LINKS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_MESH_LINKS_INL_H
#undef MESHER_MESH_LINKS_INL_H
#else
#define MESHER_MESH_LINKS_INL_H
#endif

#include <utility>

#include "mesh/faces-inl.h"
#include "mesh/shade-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

/// As `shade_faces`, and gives each face its `colors` too.
inline void shade_colored_faces(const Tile& tile, Face face, TileMemory& memory) {
  FaceList& list = memory.faces;
  list.colors.resize(list.end);
  uint32_t* const slopes = list.chosen.data();  // It is free between steps.
  std::fill_n(slopes, list.end, 0);
  const MeshOptions options = options_for_colors(tile.options);
  for (size_t plane = 0; plane < tile.cells.light_colors.size(); ++plane) {
    shade_faces({tile.cells, tile.origin, tile.blocks, options}, face, memory.lit_by_colors[plane], list);
    for (uint32_t i = 0; i < list.end; ++i) {
      (plane == 0 ? list.colors[i].red_green : list.colors[i].blue) =
          std::bit_cast<std::array<Levels, 4>>(list.levels[i]);
      slopes[i] |= list.looks[i] & (look::sloped_u | look::sloped_v);
    }
  }
  shade_faces(tile, face, memory.lit, list);
  for (uint32_t i = 0; i < list.end; ++i) list.looks[i] |= slopes[i];
}

/// Whether the listed face `i` has the colours of the face that is `stride` before it.
HWY_INLINE bool has_colors_of_previous(const TileMemory& memory, uint32_t i, Place stride) {
  const FaceList& list = memory.faces;
  return list.colors[i] == list.colors[number_of(*memory.rows, list.places[i] - stride)];
}

/// Gives each face one number for its place, in the low bits, and all that it stores. Where its values do not
/// change along an axis, corners 0 and 2 tell the levels of all four.
HWY_NOINLINE inline void make_keys(FaceList& list) {
  constexpr int above_place = 18 - look::ao_shift;
  const uint32_t* const places = list.places.data();
  const uint32_t* const levels = list.levels.data();
  const uint32_t* const looks = list.looks.data();
  auto* const halves = reinterpret_cast<uint32_t*>(list.keys.data());
  for (size_t i = 0, end = list.end; i < end; i += word_count()) {
    const WordVec own = load(looks + i);
    const WordVec ao = hn::ShiftLeft<above_place>(hn::And(own, words(0xffU << look::ao_shift)));
    hn::StoreInterleaved2(hn::OrAnd(hn::Or(load(places + i), ao), own, words(look::submerged)),
                          hn::OrAnd(pick_bytes<no_byte, no_byte, 0, 2>(load(levels + i)), own, words(0xffff)),
                          WordTag(), halves + 2 * i);
  }
}

/// The faces that link along x, where a neighbour can only be the one before in the list.
HWY_NOINLINE inline std::span<const uint32_t> link_along_row(FaceList& list) {
  const uint32_t* const places = list.places.data();
  const uint32_t* const levels = list.levels.data();
  const uint32_t* const looks = list.looks.data();
  return choose(1, list.end, list.chosen.data(), [&](uint32_t i) HWY_ATTR {
    const WordVec conflicts = hn::Or3(
        hn::Xor(hn::Add(load(places + i - 1), words(1)), load(places + i)),
        hn::Xor(load(levels + i - 1), load(levels + i)),
        hn::OrAnd(hn::Xor(load(looks + i - 1), load(looks + i)), load(looks + i), words(look::sloped_u)));
    return hn::Eq(conflicts, words(0));
  });
}

/// The faces that link along y or z, where it can only be the latest that had the same faster coordinates.
/// `latest` keeps, by those, the key that a face must have to link to that one.
HWY_NOINLINE inline std::span<const uint32_t> link_across_rows(FaceList& list, Place stride, uint32_t sloped,
                                                               std::span<uint64_t> latest) {
  const uint32_t* const looks = list.looks.data();
  const uint64_t* const keys = list.keys.data();
  const auto is_flat = [&](uint32_t i)
                           HWY_ATTR { return hn::Eq(hn::And(load(looks + i), words(sloped)), words(0)); };
  std::memset(latest.data(), 0, latest.size_bytes());
  uint32_t* const linked = list.chosen.data();
  size_t count = 0;
  // Every face is written, and kept only if it links: a branch here would be unpredictable.
  for (const uint32_t i : choose(0, list.end, linked, is_flat)) {
    const uint64_t key = keys[i];
    linked[count] = i;
    count += std::exchange(latest[key & (stride - 1)], key + stride) == key ? 1 : 0;
  }
  return {linked, count};
}

/// Sets the `links` on one axis. A face that has one is taken to start no quad, until that is measured.
HWY_NOINLINE inline void link_on_axis(const Tile& tile, Face face, int axis, TileMemory& memory,
                                      ByRow<uint64_t>& links) {
  FaceList& list = memory.faces;
  const Place stride = place_strides[axis];
  const uint32_t sloped = axis == u_axis_of(face) ? look::sloped_u : look::sloped_v;
  const auto latest =
      std::span(memory.rows->latest).first(place_strides[2] * (axis == 1 ? tile.cells.size.z : 1));
  const Place* const places = list.places.data();
  uint32_t* const sizes = list.sizes.data();
  const auto link = [&](uint32_t i) {
    links[row_of(places[i])] |= bit_of(places[i]);
    sizes[i] = 0;
  };
  const auto linked = axis == 0 ? link_along_row(list) : link_across_rows(list, stride, sloped, latest);
  if (list.colors.empty()) {
    for (const uint32_t i : linked) link(i);
    return;
  }
  for (const uint32_t i : linked) {
    if (has_colors_of_previous(memory, i, stride)) link(i);
  }
}

inline void link_shaded_faces(const Tile& tile, Face face, TileMemory& memory) {
  make_keys(memory.faces);
  link_on_axis(tile, face, along_axis_of(face), memory, memory.rows->along);
  link_on_axis(tile, face, across_axis_of(face), memory, memory.rows->across);
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
