#include "layout/layout_file.h"

#include <fmt/format.h>

#include "core/embedded.h"
#include "core/text_file.h"
#include "layout/default_layout.h"
#include "layout/expression/parse.h"
#include "layout/file/layout_keys.h"
#include "layout/fit.h"
#include "voxel/model.h"

namespace mesher {

std::span<const EmbeddedFile> built_in_layout_files();
std::span<const EmbeddedFile> gallery_layout_files();

namespace {

constexpr size_t max_description_bytes = 4096;

Words direction_names() { return Words(face_names).first(6); }

/// By default an attribute follows the one before it, in its bytes and its location.
Attribute parse_attribute(const JsonValue& json, const Attribute* previous) {
  json.allow_keys({"name", "location", "offset", "type", "count", "as", "stream", "stream_offset", "glsl"});
  Attribute attribute{.name = json.at("name").text()};
  if (previous != nullptr) {
    attribute.location = previous->location + 1;
    attribute.offset = previous->offset + previous->bytes();
  }
  if (const auto location = json.find("location")) {
    attribute.location = small_integer(*location, 0, max_attributes - 1);
  }
  if (const auto offset = json.find("offset")) attribute.offset = small_integer(*offset, 0, max_stride - 1);
  if (const auto type = json.find("type")) {
    attribute.type = choice_of<ComponentType>(*type, component_type_names);
  }
  if (const auto count = json.find("count")) attribute.count = small_integer(*count, 1, 4);
  attribute.as = is_float(attribute.type) ? Binding::floating : Binding::integer;
  if (const auto as = json.find("as")) attribute.as = choice_of<Binding>(*as, binding_names);
  return attribute;
}

/// `N` numbers, written as an array, as an object with these keys, or as one number for all.
template <size_t N>
std::vector<JsonValue> items_of(const JsonValue& json, const std::string_view (&keys)[N]) {
  if (json.reads_as_number()) return std::vector(N, json);
  if (!json.is_object()) return json.items(N);
  std::vector<JsonValue> parts;
  for (const auto& [key, part] : json.members()) {
    if (!find_word(key, keys)) json.fail("unknown key " + in_quotes(key), suggest(key, keys));
  }
  for (const std::string_view key : keys) parts.push_back(json.at(key));
  return parts;
}

Extent parse_chunk_size(const JsonValue& json) {
  const std::vector<JsonValue> sides = items_of(json, {"x", "y", "z"});
  Extent size;
  for (int axis = 0; axis < 3; ++axis) size[axis] = small_integer(sides[axis], 1, max_chunk_side);
  return size;
}

/// A number, or an expression of numbers such as "1 / 2048".
double parse_constant(const JsonValue& json) {
  if (!json.is_text()) return json.number() + 0.0;
  std::vector<std::string> properties;
  const Formula formula = parse_formula(json.text(), {{}, properties}, json.place());
  if (!formula.is(Operation::number))
    json.fail(in_quotes(json.text()) + " is not a number", R"(write one such as 0.001 or "1 / 2048")");
  return formula.number();
}

Atlas parse_atlas_key(const JsonValue& json) {
  if (json.is_object()) json.allow_keys({"columns", "rows", "inset"});
  const std::vector<JsonValue> sides = json.is_object() ? std::vector{json.at("columns"), json.at("rows")}
                                                        : items_of(json, {"columns", "rows"});
  const std::optional<JsonValue> inset = json.is_object() ? json.find("inset") : std::nullopt;
  return {small_integer(sides[0], 1, max_atlas_side), small_integer(sides[1], 1, max_atlas_side),
          inset ? parse_constant(*inset) : 0};
}

/// An axis with no sign is the positive one.
Face parse_signed_axis(const JsonValue& json) {
  const std::optional<size_t> unsigned_axis = find_word("+" + json.text(), direction_names());
  return unsigned_axis ? static_cast<Face>(*unsigned_axis) : choice_of<Face>(json, direction_names());
}

/// An object with any of the faces, or an array of all six.
std::array<UvAxes, 6> parse_uv_axes(const JsonValue& json) {
  if (!json.is_array()) json.allow_keys({"-x", "+x", "-y", "+y", "-z", "+z"});
  std::array<UvAxes, 6> axes = default_uv_axes;
  for (const Face face : cube_faces) {
    const std::optional<JsonValue> entry =
        json.is_array() ? json.items(cube_faces.size())[index_of(face)] : json.find(name_of(face));
    if (!entry) continue;
    const std::vector<JsonValue> parts = items_of(*entry, {"u", "v"});
    axes[index_of(face)] = {parse_signed_axis(parts[0]), parse_signed_axis(parts[1])};
  }
  return axes;
}

void parse_bindings(const JsonValue& file, Layout& layout) {
  if (const auto streams = file.find("streams")) {
    for (const JsonValue& width : at_most(*streams, max_streams)) {
      layout.streams.push_back(small_integer(width, 1, max_stride));
    }
  }
  if (layout.streams.empty()) layout.streams = {layout.stride};
  if (const auto attributes = file.find("attributes")) {
    for (const JsonValue& item : at_most(*attributes, max_attributes)) {
      layout.attributes.push_back(
          parse_attribute(item, layout.attributes.empty() ? nullptr : &layout.attributes.back()));
    }
  }
  if (layout.attributes.empty()) layout.attributes = default_attributes(layout.streams);
}

std::vector<std::string_view> names_of(std::span<const EmbeddedFile> files) {
  std::vector<std::string_view> names;
  for (const EmbeddedFile& file : files) names.push_back(file.name.substr(0, file.name.rfind('.')));
  return names;
}

}  // namespace

std::vector<JsonValue> at_most(const JsonValue& json, size_t limit) {
  std::vector<JsonValue> items = json.items();
  if (items.size() > limit) {
    json.fail(fmt::format("{} entries are too many", items.size()), fmt::format("keep to {}", limit));
  }
  return items;
}

std::vector<std::string_view> built_in_layout_names() { return names_of(built_in_layout_files()); }
std::vector<std::string_view> gallery_layout_names() { return names_of(gallery_layout_files()); }

Layout load_layout(const std::string& name_or_path) {
  std::vector<std::string_view> names;
  for (const std::span<const EmbeddedFile> files : {built_in_layout_files(), gallery_layout_files()}) {
    // A user's file may be older than the gallery's layout of its name.
    const bool is_hidden = !names.empty() && is_regular(name_or_path);
    if (const std::optional<size_t> index = find_word(name_or_path, names_of(files)); index && !is_hidden) {
      return parse_layout(JsonValue::parse(std::string(files[*index].contents), name_or_path));
    }
    std::ranges::copy(names_of(files), std::back_inserter(names));
  }
  if (name_or_path.find_first_of("./\\") == std::string::npos && !is_present(name_or_path)) {
    throw Error("", "no built-in layout and no file is named " + in_quotes(name_or_path),
                suggest(name_or_path, names));
  }
  return parse_layout(JsonValue::parse(read_text_file(name_or_path, max_layout_file_bytes), name_or_path));
}

Layout parse_layout(const JsonValue& file) {
  // "merges" is in reports and does nothing, so it must not be suggested for a rule in the wrong place.
  for (const std::string_view rule : {"merge", "corners", "smooth", "ao", "max_quad"}) {
    if (file.is_object() && file.find(rule))
      file.fail("unknown key " + in_quotes(rule),
                fmt::format(R"(put it in "rules", as in "rules": {{"{}": ...}})", rule));
  }
  file.allow_keys({"name",         "description", "engine",        "stride",  "draw",  "chunk_size",
                   "bucket_size",  "fields",      "tables",        "rules",   "flip",  "indices",
                   "vertex_order", "winding",     "origin",        "uv_axes", "atlas", "streams",
                   "attributes",   "unused",      "largest_chunk", "merges"});
  Layout layout{.name = "custom"};
  if (const auto name = file.find("name")) layout.name = name->text();
  if (const auto description = file.find("description")) {
    layout.description = description->text();
    if (layout.description.size() > max_description_bytes) {
      description->fail("the text is too long", fmt::format("keep to {} bytes", max_description_bytes));
    }
  }
  if (const auto engine = file.find("engine")) {
    engine->allow_keys({"repository", "commit"});
    layout.engine = {engine->at("repository").text(), engine->at("commit").text()};
  }
  layout.stride = small_integer(file.at("stride"), 1, max_stride);
  if (const auto draw = file.find("draw")) layout.draw = choice_of<Draw>(*draw, draw_names);
  if (const auto size = file.find("chunk_size")) layout.chunk_size = parse_chunk_size(*size);
  if (const auto size = file.find("bucket_size")) {
    layout.bucket_size = small_integer(*size, 4, max_bucket_size);
  }
  parse_fields(file, layout);
  parse_surface_keys(file, layout);
  const bool lists_triangles = std::ranges::any_of(
      layout.vertex_order, [](const FaceOrder& order) { return order.plain.size() == 6; });
  if (lists_triangles && !file.find("draw")) layout.draw = Draw::triangles;
  if (const auto axes = file.find("uv_axes")) layout.uv_axes = parse_uv_axes(*axes);
  if (const auto atlas = file.find("atlas")) layout.atlas = parse_atlas_key(*atlas);
  parse_bindings(file, layout);
  complete_layout(layout, file.place());
  return layout;
}

Layout with_overrides(Layout layout, const LayoutOverrides& overrides) {
  const std::string label = "layout " + in_quotes(layout.name);
  if (overrides.draw && (overrides.draw == Draw::pulled) != layout.is_pulled()) {
    throw Error(
        "--draw",
        fmt::format("{} has one record a {}, so it cannot be drawn as {}", label,
                    layout.is_pulled() ? "quad" : "vertex", name_of(*overrides.draw)),
        fmt::format("leave out --draw, or use a layout such as {}", layout.is_pulled() ? "compact" : "quad"));
  }
  layout.draw = overrides.draw.value_or(layout.draw);
  if (overrides.bucket_size) {
    if (layout.draw != Draw::buckets) {
      throw Error("--bucket-size", label + " is not drawn in buckets", "add --draw buckets");
    }
    layout.bucket_size = *overrides.bucket_size;
    check_layout(layout, "--bucket-size");
  }
  if (overrides.atlas) {
    if (!uses_sort(layout, sort::uv)) {
      throw Error("--atlas", label + " stores no UVs",
                  "leave out --atlas, or use a layout such as orka or iris");
    }
    layout.atlas = {overrides.atlas->columns, overrides.atlas->rows,
                    layout.atlas.value_or(*overrides.atlas).inset};
    check_layout(layout, "--atlas");
  }
  return layout;
}

Atlas parse_atlas(std::string_view text) {
  const auto sides = parse_sides(text, max_atlas_side);
  if (!sides) {
    throw Error("--atlas", in_quotes(text) + " is not a size of an atlas",
                fmt::format("write N or COLUMNS,ROWS, each from 1 to {}", max_atlas_side));
  }
  return {(*sides)[0], (*sides)[1]};
}

Layout default_layout(const BlockTable& blocks, const LayoutOverrides& overrides) {
  const std::shared_ptr<const Art>& art = blocks.art();
  if (!art) {
    // Parsing it would be a tenth of the bake of each small model.
    static const Layout plain = load_layout(std::string(default_layout_name));
    return with_overrides(plain, overrides);
  }
  // What layouts/textured.json holds around a chunk of 48. Its UVs are too coarse for the cells of an atlas.
  const bool fits = art->overhang <= 32 && art->lowest_uv >= -8 && art->highest_uv <= 55 && !overrides.atlas;
  return with_overrides(load_layout(fits ? "textured" : "textured-float"), overrides);
}

}  // namespace mesher
