#pragma once

#include "core/error.h"
#include "layout/field.h"
#include "voxel/quad.h"

namespace mesher {

constexpr int max_stride = 252;  ///< The binary form has a byte for it.
constexpr int max_record_words = max_stride / 4;
constexpr size_t max_fields = 128;
constexpr size_t max_map_entries = 4096;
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
  friend bool operator==(const Atlas&, const Atlas&) = default;
};

/// An engine's vertex format. Those that "layout/layout_file.h" returns are checked and complete.
struct Layout {
  std::string name;
  std::string description;  ///< For people. Blobs leave it out.
  int stride = 0;           ///< Bytes in a record, a multiple of 4.
  Draw draw = Draw::quads;
  std::optional<Extent> chunk_size;
  int bucket_size = default_bucket_size;  ///< The most vertices in a bucket, a multiple of 4.
  std::vector<Field> fields;
  std::array<UvAxes, 6> uv_axes = default_uv_axes;
  std::optional<Atlas> atlas;
  std::vector<int> streams;  ///< Byte widths, multiples of 4 that add up to `stride`. At least one.
  std::vector<Attribute> attributes;

  int words() const { return stride / 4; }
  bool is_pulled() const { return draw == Draw::pulled; }
  friend bool operator==(const Layout&, const Layout&) = default;
};

/// The field from which the source's value is decoded, if one is reversible: the first of the widest.
const Field* field_of(const Layout& layout, Source source);

/// Whether any field is made from one of the sources `first` to `last`.
bool uses(const Layout& layout, Source first, Source last);
inline bool uses(const Layout& layout, Source source) { return uses(layout, source, source); }

/// What the mesher must compute.
Channels channels_of(const Layout& layout);

/// False with an atlas, with `mid_block`, and for a pulled layout that lacks a size.
bool allows_merging(const Layout& layout);

/// For each word, the bits that no field has.
std::vector<uint32_t> unused_bits(const Layout& layout);

/// Where a byte of the record lies once the record is split into streams.
struct StreamPlace {
  int stream, offset;
};
StreamPlace stream_place(const Layout& layout, int record_byte);

/// The first attribute that holds this byte of the record, if any does.
const Attribute* attribute_at(const std::vector<Attribute>& attributes, int record_byte);

/// One `uint` a word, named word0, word1 and so on; `uvec4`s where that would be too many.
std::vector<Attribute> default_attributes(const std::vector<int>& streams);

}  // namespace mesher
