#include "blob/manifest_atlas.h"

#include <nlohmann/json.hpp>

#include "blob/manifest.h"
#include "blob/manifest_folder.h"
#include "core/hash.h"
#include "image/png.h"
#include "voxel/model.h"

namespace mesher {
namespace {

constexpr std::array<std::string_view, 2> uv_origin_names = {"bottom", "top"};

int whole_between(const JsonValue& value, int lowest, int highest) {
  return static_cast<int>(value.integer(lowest, highest));
}

AtlasEntry parse_atlas_entry(const JsonValue& value, const ManifestAtlas& atlas) {
  AtlasEntry entry = {static_cast<uint32_t>(value.at("number").integer(0, UINT32_MAX)),
                      value.at("name").text()};
  PixelRect& place = entry.place;
  place.x = whole_between(value.at("x"), 0, atlas.width - 1);
  place.y = whole_between(value.at("y"), 0, atlas.height - 1);
  place.width = whole_between(value.at("width"), 1, atlas.width - place.x);
  place.height = whole_between(value.at("height"), 1, atlas.height - place.y);
  const std::optional<JsonValue> frames = value.find("frames");
  for (const JsonValue& frame : frames ? frames->items() : std::vector<JsonValue>()) {
    entry.frames.push_back(
        {whole_between(frame.at("index"), 0, INT32_MAX), whole_between(frame.at("ticks"), 0, INT32_MAX)});
  }
  return entry;
}

}  // namespace

Json atlas_json(const ManifestAtlas& atlas) {
  return {{"file", atlas.file},
          {"width", atlas.width},
          {"height", atlas.height},
          {"padding", atlas.padding},
          {"uv_origin", uv_origin_names[atlas.v_runs_down ? 1 : 0]},
          {"overhang", atlas.overhang},
          {"hash", hash_text(atlas.hash)},
          {"numbering", hash_text(atlas.numbering)}};
}

Json atlas_entry_json(const AtlasEntry& entry) {
  const auto [x, y, width, height] = entry.place;
  Json json = {{"number", entry.number}, {"name", entry.name}, {"x", x}, {"y", y},
               {"width", width},         {"height", height}};
  for (const auto [index, ticks] : entry.frames)
    json["frames"].push_back({{"index", index}, {"ticks", ticks}});
  return json;
}

ManifestAtlas parse_manifest_atlas(const JsonValue& value, const JsonValue& textures) {
  ManifestAtlas atlas = {.numbering = parse_hash(value.at("numbering")),
                         .overhang = whole_between(value.at("overhang"), 0, 1 << 22),
                         .file = value.at("file").text(),
                         .width = whole_between(value.at("width"), 1, max_atlas_pixels_a_side),
                         .height = whole_between(value.at("height"), 1, max_atlas_pixels_a_side),
                         .padding = whole_between(value.at("padding"), 0, max_atlas_pixels_a_side),
                         .v_runs_down = value.at("uv_origin").choice(uv_origin_names) == 1,
                         .hash = parse_hash(value.at("hash"))};
  if (!is_atlas_name(atlas.file)) {
    value.at("file").fail(in_quotes(atlas.file) + " is not the name of an atlas",
                          "a manifest names only files in its own folder; bake the folder again");
  }
  uint64_t pixels = 0;
  for (const JsonValue& item : textures.items()) {
    const PixelRect place = atlas.textures.emplace_back(parse_atlas_entry(item, atlas)).place;
    if ((pixels += static_cast<uint64_t>(place.width) * place.height) >
        static_cast<uint64_t>(atlas.width) * atlas.height) {
      item.fail("the textures take more room than the atlas has", "bake the folder again");
    }
  }
  return atlas;
}

std::shared_ptr<const Art> art_of(const ManifestAtlas& atlas, TextureSet textures) {
  return std::make_shared<const Art>(
      Art{std::make_shared<const TextureSet>(std::move(textures)), atlas.overhang, atlas.numbering});
}

TextureSet read_textures(const ManifestAtlas& atlas, const Path& folder) {
  const Path file = folder / atlas.file;
  const auto mismatch = [&] {
    return Error(file.string(), "is missing, or is not the atlas that the manifest describes",
                 "run the same mesher bake command again, without --box; it reuses the blobs");
  };
  if (!is_present(file)) throw mismatch();
  const Bytes bytes = read_file(file, 4 * max_atlas_pixels + max_png_file_bytes);
  if (hash_bytes(bytes) != atlas.hash) throw mismatch();
  const Image image = decode_png(bytes, file.string(), max_atlas_pixels);
  if (image.width != atlas.width || image.height != atlas.height) throw mismatch();
  TextureSet textures;
  for (const AtlasEntry& entry : atlas.textures)
    textures.set(entry.number, {entry.name, cropped(image, entry.place), entry.frames});
  return textures;
}

}  // namespace mesher
