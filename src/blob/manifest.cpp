#include "blob/manifest.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "blob/blob.h"
#include "core/hash.h"
#include "core/numbers.h"
#include "core/text_file.h"
#include "layout/layout_file.h"
#include "voxel/block_json.h"

namespace mesher {
namespace {

template <class Triple>
Triple parse_triple(const JsonValue& value, int64_t lowest, int64_t highest) {
  const std::vector<JsonValue> items = value.items(3);
  Triple triple;
  for (int axis = 0; axis < 3; ++axis) triple[axis] = items[axis].integer(lowest, highest);
  return triple;
}

void check_format(const JsonValue& root) {
  const std::optional<JsonValue> format = root.is_object() ? root.find("format") : std::nullopt;
  if (!format || !format->is_text() || format->text() != manifest_format) {
    root.fail("is not a manifest of mesher", "name a folder that `mesher bake` wrote");
  }
  const int64_t version = root.at("version").integer(1, INT32_MAX);
  if (version > manifest_version) {
    throw NewerManifest(root.place(),
                        fmt::format("has format version {}, but this mesher reads up to version {}", version,
                                    manifest_version),
                        "install a newer mesher, or bake into another folder");
  }
}

/// The two lists of chunks, gathered while the text is parsed.
struct EntryLists {
  std::vector<ChunkEntry> chunks, empty;
  /// The first. It waits, since a newer or a foreign file must be called that.
  std::optional<Error> fault;

  bool take(const std::string& key, const JsonValue& item) {
    const bool with_blobs = to_lower(key) == "chunks";
    if (!with_blobs && to_lower(key) != "empty") return false;
    if (fault) return true;
    try {
      ChunkEntry entry = parse_entry(item);
      if ((entry.quads > 0) != with_blobs)
        item.fail("is in the wrong list of chunks", "bake the folder again");
      (with_blobs ? chunks : empty).push_back(std::move(entry));
    } catch (const Error& error) {
      fault = error;
    }
    return true;
  }
};

/// `list` is what is left of the entries in the tree: an empty array.
std::vector<ChunkEntry> checked_entries(std::vector<ChunkEntry> entries, const JsonValue& list,
                                        Extent chunk_size) {
  list.items(0);
  std::ranges::sort(entries, std::less<>(), &ChunkEntry::chunk);
  const auto fail = [&](const ChunkEntry& entry, const char* cause) {
    list.fail(fmt::format("lists the chunk {}{}", to_string(entry.chunk), cause), "bake the folder again");
  };
  for (const ChunkEntry& entry : entries) {
    if (!is_within_limits(entry.chunk, chunk_size)) fail(entry, ", which lies too far from the origin");
  }
  const auto twin = std::ranges::adjacent_find(entries, std::equal_to<>(), &ChunkEntry::chunk);
  if (twin != entries.end()) fail(*twin, " twice");
  return entries;
}

/// All but the lists of chunks.
Manifest parse_head(const JsonValue& root) {
  Manifest manifest = {.program = root.at("program").text(),
                       .chunk_size = parse_triple<Extent>(root.at("chunk_size"), 1, max_chunk_side),
                       .layout = parse_layout(root.at("layout"))};
  for (const auto& [flag, value] : root.at("flags").members()) {
    manifest.flags.emplace_back(flag, value.text());
  }
  if (const std::optional<JsonValue> world = root.find("world")) manifest.world = parse_hash(*world);
  if (const auto atlas = root.find("atlas")) {
    manifest.atlas = parse_manifest_atlas(*atlas, root.at("textures"));
    manifest.blocks.set_art(art_of(*manifest.atlas, {}));
  }
  for (const JsonValue& entry : root.at("blocks").items()) {
    const auto id = static_cast<BlockId>(entry.at("id").integer(1, block_id_count - 1));
    Block block = default_block(id);
    apply_block_entry(entry, block);
    manifest.blocks.set(id, std::move(block));
  }
  return manifest;
}

int version_needed(const Manifest& manifest) {
  if (manifest.atlas) return 2;
  const auto has_new_keys = [&](BlockId id) {
    const Block& block = *manifest.blocks.find(id);
    return block.light_color != Block().light_color || !block.properties.empty();
  };
  return std::ranges::any_of(manifest.blocks.ids(), has_new_keys) ? 2 : format_version(manifest.layout);
}

// The lists end the text, and each of their items takes a line.
constexpr std::string_view item_start = "\n    ";
constexpr std::string_view manifest_end = "\n}\n";
std::string list_start(std::string_view key) { return fmt::format(",\n  \"{}\": [", key); }
std::string_view list_end(bool is_empty) { return is_empty ? "]" : "\n  ]"; }

template <class Items, class Line>
void write_list(std::string_view key, const Items& items, Line line_of, const TextSink& write) {
  constexpr size_t piece_bytes = size_t{1} << 16;
  std::string piece = list_start(key);
  const char* separator = "";
  for (const auto& item : items) {
    piece.append(std::exchange(separator, ",")).append(item_start).append(line_of(item));
    if (piece.size() >= piece_bytes) write(std::exchange(piece, {}));
  }
  write(piece.append(list_end(items.empty())));
}

}  // namespace

uint64_t parse_hash(const JsonValue& value) {
  const std::string& text = value.text();
  const std::optional<uint64_t> hash = parse_digits<uint64_t>(text, 16);
  if (text.size() != 16 || !hash) {
    value.fail(in_quotes(text) + " is not a hash of 16 hexadecimal digits", "bake the folder again");
  }
  return *hash;
}

std::string blob_name(ChunkPos chunk) { return fmt::format("chunk_{}_{}_{}.bin", chunk.x, chunk.y, chunk.z); }

std::optional<ChunkPos> chunk_of_blob_name(std::string_view name) {
  const auto parts = split(name.substr(0, name.find('.')), '_');
  if (parts.size() != 4) return std::nullopt;
  ChunkPos chunk;
  for (int axis = 0; axis < 3; ++axis) chunk[axis] = parse_integer(parts[axis + 1]).value_or(0);
  return blob_name(chunk) == name ? std::optional(chunk) : std::nullopt;
}

std::string entry_line(const ChunkEntry& entry) {
  const std::string place =
      fmt::format(R"("chunk": [{}, {}, {}])", entry.chunk.x, entry.chunk.y, entry.chunk.z);
  const std::string keys =
      fmt::format(R"("keys": ["{}", "{}"])", hash_text(entry.keys.sources), hash_text(entry.keys.cells));
  if (entry.quads == 0) return fmt::format("{{{}, {}}}", place, keys);
  const std::string textures =
      entry.textures.empty() ? "" : fmt::format(R"( "textures": [{}],)", fmt::join(entry.textures, ", "));
  return fmt::format(R"({{"file": "{}", {}, "faces": {}, "quads": {}, "bytes": {{"raw": {}, "stored": {}}}, )"
                     R"("blocks": [{}],{} "hash": "{}", {}}})",
                     blob_name(entry.chunk), place, entry.faces, entry.quads, entry.raw_bytes,
                     entry.stored_bytes, fmt::join(entry.blocks, ", "), textures, hash_text(entry.hash),
                     keys);
}

ChunkEntry parse_entry(const JsonValue& value) {
  const std::vector<JsonValue> keys = value.at("keys").items(2);
  ChunkEntry entry = {.chunk = parse_triple<ChunkPos>(value.at("chunk"), -max_coordinate, max_coordinate),
                      .keys = {parse_hash(keys[0]), parse_hash(keys[1])}};
  const std::optional<JsonValue> file = value.find("file");
  if (!file) return entry;
  if (file->text() != blob_name(entry.chunk)) {
    file->fail(
        fmt::format("{} is not this chunk's name, {}", in_quotes(file->text()), blob_name(entry.chunk)),
        "a manifest names only blobs in its own folder; bake the folder again");
  }
  const JsonValue bytes = value.at("bytes");
  entry.faces = value.at("faces").integer(0, UINT32_MAX);
  entry.quads = value.at("quads").integer(1, UINT32_MAX);
  entry.raw_bytes = bytes.at("raw").integer(0, max_blob_bytes);
  entry.stored_bytes = bytes.at("stored").integer(0, max_blob_bytes);
  entry.hash = parse_hash(value.at("hash"));
  for (const JsonValue& id : value.at("blocks").items()) {
    entry.blocks.push_back(id.integer(1, block_id_count - 1));
  }
  if (const std::optional<JsonValue> textures = value.find("textures")) {
    for (const JsonValue& number : textures->items()) entry.textures.push_back(number.integer(0, UINT32_MAX));
  }
  return entry;
}

Manifest parse_manifest(std::string text, const std::string& place) {
  EntryLists lists;
  const auto take = [&](const std::string& key, const JsonValue& item) { return lists.take(key, item); };
  // Other tools may add keys of their own.
  const JsonValue root = JsonValue::parse(std::move(text), place, take).with_any_keys();
  check_format(root);
  Manifest manifest = parse_head(root);
  if (lists.fault) throw Error(*lists.fault);
  manifest.chunks = checked_entries(std::move(lists.chunks), root.at("chunks"), manifest.chunk_size);
  manifest.empty = checked_entries(std::move(lists.empty), root.at("empty"), manifest.chunk_size);
  return manifest;
}

Manifest read_manifest(const Path& file) {
  return parse_manifest(read_text_file(file, max_manifest_bytes), file.string());
}

void write_manifest(const Manifest& manifest, const TextSink& write) {
  Json flags = Json::object();
  for (const auto& [flag, value] : manifest.flags) flags[flag] = value;
  Json head = {
      {"format", manifest_format}, {"version", version_needed(manifest)}, {"program", manifest.program}};
  if (manifest.world != 0) head["world"] = hash_text(manifest.world);
  head["flags"] = std::move(flags);
  head["chunk_size"] = {manifest.chunk_size.x, manifest.chunk_size.y, manifest.chunk_size.z};
  head["layout"] = layout_json(manifest.layout);
  if (manifest.atlas) head["atlas"] = atlas_json(*manifest.atlas);
  head["layout"].erase("engine");  // Version 1 has no such key, and a bake does not depend on it.

  const std::string text = json_text(head);
  write(std::string_view(text).substr(0, text.rfind(manifest_end)));
  const auto block_line = [&](BlockId id) { return json_line(block_entry(id, manifest.blocks.get(id))); };
  const auto texture_line = [](const AtlasEntry& entry) { return json_line(atlas_entry_json(entry)); };
  if (manifest.atlas) write_list("textures", manifest.atlas->textures, texture_line, write);
  write_list("blocks", manifest.blocks.ids(), block_line, write);
  write_list("chunks", manifest.chunks, entry_line, write);
  write_list("empty", manifest.empty, entry_line, write);
  write(manifest_end);
}

std::string manifest_text(const Manifest& manifest) {
  std::string text;
  write_manifest(manifest, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace mesher
