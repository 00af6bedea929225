#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "layout/layout.h"
#include "surface/drawn_quad.h"

namespace mesher {

/// A number that a surface has besides its shape and its `SurfaceChannel`s, such as a texture or a part of a
/// colour. Only `diff` asks for these, so quads do not carry them.
struct Detail {
  enum class Kind : uint8_t {
    of_block,  ///< One for a quad, and it follows from the block.
    of_quad,   ///< One for a quad.
    diagonal,  ///< One for a quad, and it follows from the shades.
    of_vertex,
    tiled,  ///< One for each vertex. Whole numbers do not count, so that merging changes nothing.
  };

  std::string name;  ///< As a layout spells it: "color.r".
  std::optional<Source>
      source;  ///< None for the pass and the image, which are the quad's own, and a raw field.
  Kind kind;
  bool follows_uv_axes = false;
  double error = 0;          ///< How far a stored value may be from the true one.
  bool follows_cut = false;  ///< Whether it depends on the size of chunks and on merging.
  /// For "raw.NAME": a field from which no source is read back, in its layout, which outlives the detail.
  const Field* raw = nullptr;
  const Layout* layout = nullptr;

  /// The name that its components share: "color". A property and a raw field stand alone.
  std::string_view group() const {
    return source && !is_sort(*source, sort::unnamed) ? info_of(*source).member : name;
  }
  bool varies() const { return kind == Kind::of_vertex || kind == Kind::tiled; }
  /// The values that it has in a row: one, or one for each vertex.
  size_t width() const { return varies() ? 4 : 1; }
};

/// All that the layout stores and that no `DrawnQuad` shows, without the pass.
std::vector<Detail> details_of(const Layout& layout);
/// Those that blocks have in any layout, without the pass.
std::vector<Detail> details_of_blocks();
/// The pass of a quad's range, unless the layout stores one.
Detail pass_detail(const Layout* layout);
/// Adds "texture.image", a checksum of the texture's pixels, if the surface has them as they are.
void add_image_detail(const BlockTable& blocks, const Layout* layout, std::vector<Detail>& details);

/// The sources at each vertex of a `DrawnQuad`. A pulled quad has those of its one record at all four.
using VertexValues = std::array<const SourceValues*, 4>;

/// Of a value that is one for a quad: that of the vertex which differs from the others, if one does. So a
/// fault in a single vertex shows, whichever that is.
inline double odd_one_of(const std::array<double, 4>& values) {
  const auto [a, b, c, d] = values;
  return a == b ? (a == c ? d : c) : (a == c ? b : a);
}

/// The bits that a field has at one of a quad's vertices, if its value fits.
using FieldBits = std::function<std::optional<uint32_t>(const Field& field, size_t vertex)>;

/// Appends a row with the `wanted` details of `quad`. Raw fields come from `stored`. The vertices of a file
/// `may_disagree` on what is one for the quad.
void append_details(const DrawnQuad& quad, const BlockTable& blocks, const VertexValues& vertices,
                    std::span<const Detail> wanted, std::vector<double>& rows, const FieldBits& stored,
                    bool may_disagree);

/// Rounds the `wanted` values as the layout would store them. Those that do not fit stay as they are.
void round_details(const Layout& layout, std::span<const Detail> wanted, SourceValues& values);

}  // namespace mesher
