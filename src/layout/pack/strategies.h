#pragma once

// How `Packer` is quick. Its plain twin, `pack_quad` or `pack_placed`, evaluates every field of every vertex,
// which takes a hundred times as long. Each strategy here gives the same bits from what that has taught it.
//
// A range is packed in these passes, whether it holds `Quad`s or the `PlacedQuad`s of a textured world:
//
//     pass           for                           how
//     PlacedShapes   placed quads                  finds the rows of each shape, as an id does a cube's
//     FlipRule       own rules and vertex orders   looks the flip up; else the next two work it out
//     LinearPacker   short records, whole quads    multiplies where tables rise evenly, by the vector
//     run_function   the quads that it leaves      adds one row of each of the `PackTables`
//     MixedFields    fields that no table holds    remembers their bits for each case that has come up
//
// `FieldPieces` decides once which field goes to which table. The rows of a vertex are:
//
//                 what it is         where it is                         how it looks
//     cube        block, two sizes   three axes, by sixteenth            shading
//     shape       shape              the same                            shading
//     placed      shape              the same; a model's by profile      shading, colour
//
// A quad that the tables do not cover goes to the plain twin, which alone reports errors, and they learn from
// it. So they hold only values that fit, and no pass checks a value.

#include "layout/pack/pack_tables.h"
#include "voxel/model.h"

namespace mesher {

constexpr bool is_color_source(Source source) { return is_among(source, Source::color_r, Source::color_a); }
bool reads_color(const SourceSet& sources);

/// The sources that a field's bits or its guards are made from.
SourceSet guarded_sources(const Field& field);

/// What is known of all placed quads that differ only in their place, shading and colour.
struct KnownShape {
  uint32_t rows = 0;  ///< Where those of its corners start in `PackTables::learnt()`; 0 if it does not fit.
  uint32_t number : 30 = 0;  ///< Shapes are counted as they are met.
  uint32_t is_whole : 1 = 0;
  uint32_t is_even : 1 = 0;  ///< Whether it is whole, fits, and has the same row at all corners.
};

/// By axis, a number from 1 for the coordinates that a shape's four corners have. Shapes that differ only
/// along other axes share the rows of this one.
using ShapeProfiles = std::array<uint32_t, 3>;

/// The quads of one range of a mesh, with all else that packing them needs. It has `quads` or `placed`.
struct QuadRun {
  const Layout& layout;
  const BlockTable& blocks;
  ChunkPlace place;
  std::span<const Quad> quads;
  std::span<const LightColors> light_colors;  ///< One for each of `quads`, or none.
  std::span<const PlacedQuad> placed;
  const KnownShape* shapes = nullptr;       ///< One for each of `placed`.
  const ShapeProfiles* profiles = nullptr;  ///< By `KnownShape::number`.

  bool is_placed() const { return !placed.empty(); }
  size_t size() const { return quads.size() + placed.size(); }
  Face face() const { return is_placed() ? placed.front().quad.face : quads.front().face; }

  // `Placed` is `is_placed()`, which a loop should not ask for each quad.
  template <bool Placed>
  const Quad& quad(size_t index) const {
    return Placed ? placed[index].quad : quads[index];
  }
  template <bool Placed>
  LightColors colors_of(size_t index) const {
    if constexpr (Placed) return placed[index].light_colors;
    return light_colors.empty() ? LightColors{} : light_colors[index];
  }

  /// The `corner_values` of one quad.
  std::array<SourceValues, 4> values_of(size_t index) const;
  /// Gives one quad to its plain twin.
  void pack_plainly(size_t index, uint32_t* out) const;
};

/// Tells the shapes of placed quads apart, by as little as the layout allows. The looks must outlive it.
class PlacedShapes {
 public:
  explicit PlacedShapes(const PackTables& tables);

  /// Call this before the ranges of a mesh.
  void enter(const Mesh& mesh);
  /// Sets the run's `shapes` and `profiles`, which are valid until the next call.
  void find(PackTables& tables, QuadRun& run);

  size_t size() const { return known_.size() + kept_.size(); }

 private:
  using Known = HashTable<3, KnownShape>;

  [[gnu::noinline]] KnownShape learn(PackTables& tables, const QuadRun& run, size_t index);

  uint64_t size_mask_ = 0, color_mask_ = 0,
           offset_mask_ = 0;  ///< All ones for what a shape's rows depend on.
  Known known_;
  std::vector<ShapeProfiles> profiles_;
  std::map<std::array<float, 4>, uint32_t> profile_numbers_;
  Buffer<KnownShape> found_;
  HashTable<1, std::shared_ptr<const ModelQuad>>
      kept_;  ///< So that no other shape gets a known one's address.
};

/// Remembers four words for each quad, telling quads apart only by some of their parts. A world repeats
/// itself, so an expression over those parts is evaluated once for thousands of quads. A key has four words,
/// and a fifth for a placed quad's shape and colour.
template <size_t Words>
class QuadMemo {
 public:
  using Key = std::array<uint64_t, Words>;
  using Entry = std::array<uint32_t, 4>;

  /// `parts` are bits of `part`. Those of a vertex's shading count for all four corners.
  explicit QuadMemo(unsigned parts);

  /// Turns to the quads of another chunk.
  void enter(const ChunkPlace& place);

  /// The bytes of a quad that count. The fourth word has its coloured light.
  Key key_of(const Quad& quad, const LightColors& colors, bool flipped) const {
    static_assert(sizeof(Quad) == 20);
    const auto* bytes = reinterpret_cast<const uint8_t*>(&quad);
    const uint64_t rest = load_le<uint32_t>(bytes + 16) | uint64_t{flipped} << 32;
    return {(rest & mask_[2]) | visit_, load_le<uint64_t>(bytes) & mask_[0],
            load_le<uint64_t>(bytes + 8) & mask_[1], std::bit_cast<uint64_t>(colors) & mask_[3]};
  }

  /// The entry of a key, which `compute()` gives the first time. Valid until the next call.
  template <class Compute>
  const Entry& find(const Key& key, const Compute& compute) {
    const Entry* known = entries_.find(key);
    return known != nullptr ? *known : add(key, compute());
  }

 private:
  const Entry& add(Key key, const Entry& entry);

  unsigned parts_;
  std::array<uint64_t, 4> mask_{};
  ChunkPlace place_;
  uint64_t visit_;  ///< Never 0. It changes with the chunk, if the parts include that.
  HashTable<Words, Entry> entries_;
};

/// `is_flipped` as look-ups, which costs a third as much where the levels are loaded anyway.
class FlipTable {
 public:
  constexpr FlipTable() {
    for (int byte = 0; byte < 256; ++byte) brightness_[byte] = sky_of(byte) + light_of(byte);
    for (int ao_bits = 0; ao_bits < 256; ++ao_bits) {
      for (int corner = 0; corner < 4; ++corner) ao_[ao_bits][corner % 2] += ao_bits >> 2 * corner & 3;
    }
  }

  size_t operator()(const Quad& quad) const {
    // Both ends of a diagonal have their ao counted at the first.
    const auto brightness = [&](int corner) {
      return brightness_[quad.levels[corner]] + (corner < 2 ? ao_[quad.ao_bits][corner] : 0);
    };
    return is_brighter_from_1_to_3(brightness) ? 1 : 0;
  }

 private:
  std::array<int, 256> brightness_{};
  std::array<std::array<int, 2>, 256> ao_{};
};
inline constexpr FlipTable flip_of;

/// Tells quickly which quads a layout flips, as `corner_values` does.
class FlipRule {
 public:
  explicit FlipRule(const Layout& layout);

  /// Writes 0 or 1 for each quad of the run.
  void find(const QuadRun& run, uint8_t* flips);

 private:
  template <bool Placed>
  void find_each(const QuadRun& run, uint8_t* flips);

  bool has_light_color_;
  std::vector<uint8_t> by_ao_;  ///< By `Quad::ao_bits`, for a rule that needs no more.
  QuadMemo<4> memo_;            ///< For any other formula.
};

/// The widest record that the kernel packs.
constexpr size_t most_linear_words = 2;

/// What one word of a record gains from each value of a vertex, for each unit of that value.
struct LinearWord {
  uint32_t constant;
  uint32_t ao, sky, light, submerged, flip;
  std::array<uint32_t, 3> position;  ///< By axis, for a whole block.
};

/// A layout's records for whole quads of one face, as the row of their block plus a sum of products.
struct LinearRecord {
  size_t word_count;
  std::array<LinearWord, most_linear_words> words;
  std::array<uint32_t, 3> last_position;  ///< By axis, in blocks.
  std::span<const uint32_t> blocks;       ///< By id, where its row starts in `rows`, or 0.
  const uint32_t* rows;
};

/// The kernel of `LinearPacker`. It stops before the first vector that is not full or has a quad that
/// `record` does not cover.
size_t pack_linear(const LinearRecord& record, const QuadRun& run, size_t first, uint32_t* out);

/// In most short records, a table's rows rise in even steps. Where all do, multiplications can stand for the
/// look-ups, and vectors can do those for many quads at once.
class LinearPacker {
 public:
  explicit LinearPacker(const PackTables& tables);

  /// As a `RunFunction` with the default flips, but it may stop at any quad, also the first.
  size_t pack(const PackTables& tables, const QuadRun& run, size_t first, uint32_t* out);

 private:
  using LinearWords = std::array<LinearWord, most_linear_words>;

  bool is_possible_, has_color_;
  /// Without the positions, once a face has them.
  std::array<std::optional<LinearWords>, face_count> shading_;
};

/// Packs a run's quads from the tables, from `first` up to one that they do not cover, and returns where it
/// has stopped. `out` is for the whole run, as is `flips`, which has a byte a quad or is null for the default
/// rule.
using RunFunction = size_t (*)(PackTables& tables, const QuadRun& run, size_t first, const uint8_t* flips,
                               uint32_t* out);

/// The one that reads no more tables than this layout needs.
RunFunction run_function(const PackTables& tables, Face face, bool is_placed);

/// Packs the fields that no one table can hold, since they mix parts of a quad: a colour times its ao, say.
/// Fields that share a word and depend on the same parts are looked up together.
class MixedFields {
 public:
  MixedFields(const Layout& layout, std::span<const Field* const> fields);

  bool empty() const { return groups_.empty(); }

  /// Sets these fields in the run's `records`. `flips` has a byte for each quad.
  void add(const QuadRun& run, const uint8_t* flips, uint32_t* records);

 private:
  struct Group {
    int word;
    unsigned parts;
    /// Light has too many patterns over four corners to remember, so it is looked up vertex by vertex.
    bool by_vertex;
    QuadMemo<4> memo;
    QuadMemo<5> placed_memo;
    std::vector<const Field*> fields;
    SourceSet sources;
    /// Shapes that give the group's sources the same values are of one kind, and share their entries.
    std::map<std::vector<double>, uint32_t> kind_of_values;
    std::vector<uint32_t> kinds;  ///< By `KnownShape::number`, or 0.
  };

  template <bool Placed, bool ByVertex, size_t Records>
  static void add_group(Group& group, const QuadRun& run, const uint8_t* flips, uint32_t* records);
  [[gnu::noinline]] static uint32_t learn_kind(Group& group, const QuadRun& run, size_t quad);
  [[gnu::noinline]] static std::array<uint32_t, 4> evaluate(const Group& group, const QuadRun& run,
                                                            size_t quad);

  std::vector<Group> groups_;
};

}  // namespace mesher
