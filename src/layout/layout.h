#pragma once

// A layout says which bits of a record hold what. The rest of this folder works from a `Layout`:
//
//     file/         reads, checks and writes one, as JSON and as the bytes in a blob
//     expression/   parses and evaluates what a field stores; inverse/ finds how to read that back
//     pack/         makes records of quads: the value of each source, its field's bits, and the quick ways
//     draw.h        arranges records as the GPU wants them, in the order of vertex_order.h
//     unpacker.h    reads records back
//     fit.h         tells which chunks and shapes it holds

#include "core/error.h"
#include "layout/field.h"
#include "voxel/quad.h"
#include "voxel/rules.h"

namespace mesher {

constexpr int max_stride = 252;  ///< The binary form has a byte for it.
constexpr int max_record_words = max_stride / 4;
constexpr size_t max_fields = 128;
constexpr size_t max_map_entries = 4096;
constexpr size_t max_tables = 64;
constexpr size_t max_table_entries = 4096;
constexpr size_t max_streams = 8;
constexpr size_t max_attributes = 16;
constexpr size_t max_layout_name_bytes = 64;  ///< Of a layout, a field or an attribute.
constexpr int max_atlas_side = 4096;
constexpr int default_bucket_size = 1024;
constexpr int max_bucket_size = 1 << 24;

enum class Draw : uint8_t { triangles, quads, buckets, pulled };
constexpr std::array<std::string_view, 4> draw_names = {"triangles", "quads", "buckets", "pulled"};
constexpr std::string_view name_of(Draw draw) { return draw_names[static_cast<size_t>(draw)]; }

enum class ComponentType : uint8_t { u8, i8, u16, i16, u32, i32, f16, f32 };
constexpr std::array<std::string_view, 8> component_type_names = {"u8",  "i8",  "u16", "i16",
                                                                  "u32", "i32", "f16", "f32"};
constexpr std::string_view name_of(ComponentType type) {
  return component_type_names[static_cast<size_t>(type)];
}
constexpr int bytes_in(ComponentType type) {
  return std::array{1, 1, 2, 2, 4, 4, 2, 4}[static_cast<size_t>(type)];
}
constexpr bool is_float(ComponentType type) { return type >= ComponentType::f16; }
constexpr bool is_signed(ComponentType type) { return is_float(type) || static_cast<int>(type) % 2 == 1; }

/// How a shader gets an attribute: by `glVertexAttribIPointer`, or by `glVertexAttribPointer` with or without
/// `normalized`.
enum class Binding : uint8_t { integer, normalized, floating };
constexpr std::array<std::string_view, 3> binding_names = {"integer", "normalized", "float"};
constexpr std::string_view name_of(Binding binding) { return binding_names[static_cast<size_t>(binding)]; }

/// Bytes of a record that are one input of a vertex shader. It lies in one stream: see `stream_place`.
struct Attribute {
  std::string name;
  int location = 0;
  int offset = 0;  ///< In bytes, from the start of the whole record.
  ComponentType type = ComponentType::u32;
  int count = 1;  ///< 1 to 4.
  Binding as = Binding::integer;

  int bytes() const { return count * bytes_in(type); }
  friend bool operator==(const Attribute&, const Attribute&) = default;
};

/// The directions in which a face's texture coordinates grow.
struct UvAxes {
  Face u, v;
  friend bool operator==(const UvAxes&, const UvAxes&) = default;
};

/// By face. Seen from outside, u runs right and v up, where up is -z on top and +z below.
constexpr std::array<UvAxes, 6> default_uv_axes = {{{Face::pos_z, Face::pos_y},
                                                    {Face::neg_z, Face::pos_y},
                                                    {Face::pos_x, Face::pos_z},
                                                    {Face::pos_x, Face::neg_z},
                                                    {Face::neg_x, Face::pos_y},
                                                    {Face::pos_x, Face::pos_y}}};

/// Texture t is the cell in column `t % columns` and row `t / columns`, counted from UV (0, 0).
struct Atlas {
  int columns = 1, rows = 1;
  double inset = 0;  ///< How far UVs stay inside each edge of a cell, where the whole atlas is 1 wide.
  friend bool operator==(const Atlas&, const Atlas&) = default;
};

/// The vertices of a quad's two triangles, unless a layout has other `indices`.
constexpr std::array<int, 6> quad_indices = {0, 1, 2, 0, 2, 3};

/// Which side of a triangle is its front. `mixed` is for an engine that culls nothing, and winds some faces
/// each way.
enum class Winding : uint8_t { ccw, cw, mixed };
constexpr std::array<std::string_view, 3> winding_names = {"ccw", "cw", "mixed"};
constexpr std::string_view name_of(Winding winding) { return winding_names[static_cast<size_t>(winding)]; }

/// The 4 or 6 corners of a face as they are written. Both are empty for the default.
struct FaceOrder {
  std::vector<int> plain, flipped;
  friend bool operator==(const FaceOrder&, const FaceOrder&) = default;
};

/// How a source is read back from fields that have formulas.
struct Inverse {
  Source source;
  Formula formula;          ///< Of stored numbers, and of sources that plain fields or earlier inverses give.
  int rounding_field = -1;  ///< The field that has rounded the source, if one has.
  friend bool operator==(const Inverse&, const Inverse&) = default;
};

/// The public engine that a layout was written for.
struct Engine {
  std::string repository, commit;
  friend bool operator==(const Engine&, const Engine&) = default;
};

/// An engine's vertex format. Those that "layout/layout_file.h" returns are checked and complete.
struct Layout {
  std::string name;
  std::string description;  ///< For people. Blobs leave it out.
  int stride = 0;           ///< Bytes in a record.
  Draw draw = Draw::quads;
  std::optional<Extent> chunk_size;
  int bucket_size = default_bucket_size;  ///< The most vertices in a bucket, a multiple of 4.
  std::vector<Field> fields;
  std::array<UvAxes, 6> uv_axes = default_uv_axes;
  std::optional<Atlas> atlas;
  std::vector<int> streams;  ///< Byte widths that add up to `stride`. At least one.
  std::vector<Attribute> attributes;
  std::vector<NumberTable> tables;
  std::vector<std::string> properties;  ///< The names of `Source::property_0` and on.
  Rules rules;
  std::array<FaceOrder, face_count> vertex_order;
  std::array<int, 6> indices = quad_indices;
  Winding winding = Winding::ccw;
  Formula flip;                   ///< Not 0 for a quad that is flipped. Without it, the default rule holds.
  std::string flip_text;          ///< That formula as it was written, or "never".
  std::array<int, 6> origin{};    ///< By face: the corner whose values a pulled quad's record has.
  std::optional<Engine> engine;   ///< For people. Blobs leave it out.
  std::vector<Inverse> inverses;  ///< Set by `invert_fields`.

  /// In memory a record is padded to whole words.
  int words() const { return (stride + 3) / 4; }
  bool is_pulled() const { return draw == Draw::pulled; }
  friend bool operator==(const Layout&, const Layout&) = default;
};

/// The field from which the source's value is decoded, if one is reversible: the first of the widest.
const Field* field_of(const Layout& layout, Source source);

/// Whether a record gives the source back, from such a field or by an inverse.
bool reads_back(const Layout& layout, Source source);

/// The sources that the layout's fields and its rule for flipping mention.
SourceSet sources_of(const Layout& layout);

/// The source as the layout's file spells it: `name_of`, but "property.NAME" for a property.
std::string spelling_of(const Layout& layout, Source source);

/// The bits of `part` that these sources depend on in this layout.
unsigned parts_of(const Layout& layout, const SourceSet& sources);
inline unsigned parts_of(const Layout& layout, const Field& field) {
  return parts_of(layout, sources_of(field));
}

/// Whether the layout mentions a source that has any of these bits of `sort`.
bool uses_sort(const Layout& layout, unsigned sorts);

/// Whether the layout mentions one of the sources `first` to `last`.
bool uses(const Layout& layout, Source first, Source last);
inline bool uses(const Layout& layout, Source source) { return uses(layout, source, source); }

/// What the mesher must compute.
Channels channels_of(const Layout& layout);

/// False where a long quad would not draw what its faces do: with an atlas or `mid_block`, for a pulled
/// layout that lacks a size, and with a field that is no straight function of the position.
bool allows_merging(const Layout& layout);

/// Whether a pulled quad's one record has one light for all its corners, so that light cannot be smooth.
bool has_flat_light(const Layout& layout);

/// The first version of the blob and manifest formats that can hold the layout.
int format_version(const Layout& layout);

/// For each word, the bits that no field has.
std::vector<uint32_t> unused_bits(const Layout& layout);

/// Where a byte of the record lies once the record is split into streams.
struct StreamPlace {
  int stream, offset;
};
StreamPlace stream_place(const Layout& layout, int record_byte);

/// The first attribute that holds this byte of the record, if any does.
const Attribute* attribute_at(const std::vector<Attribute>& attributes, int record_byte);

/// One `uint` a word, named word0, word1 and so on; `uvec4`s where that would be too many. The last bytes of
/// a stream that is no whole words are a `u16` or `u8`s.
std::vector<Attribute> default_attributes(const std::vector<int>& streams);

}  // namespace mesher
