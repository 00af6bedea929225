#include "blob/manifest.h"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "blob/blob.h"
#include "core/hash.h"
#include "core/text_file.h"
#include "layout/layout_file.h"
#include "voxel/block_json.h"

namespace mesher {
namespace {

uint64_t parse_hash(const JsonValue& value) {
  const std::string& text = value.text();
  uint64_t hash = 0;
  const char* const end = text.data() + text.size();
  if (text.size() != 16 || std::from_chars(text.data(), end, hash, 16).ptr != end) {
    value.fail(in_quotes(text) + " is not a hash of 16 hexadecimal digits", "bake the folder again");
  }
  return hash;
}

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

std::vector<ChunkEntry> parse_entries(const JsonValue& list, Extent chunk_size, bool with_blobs) {
  std::vector<ChunkEntry> entries;
  for (const JsonValue& item : list.items()) {
    const ChunkEntry& entry = entries.emplace_back(parse_entry(item));
    if ((entry.quads > 0) != with_blobs) item.fail("is in the wrong list of chunks", "bake the folder again");
    if (!is_within_limits(entry.chunk, chunk_size))
      item.fail("lies too far from the origin", "bake the folder again");
  }
  std::ranges::sort(entries, std::less<>(), &ChunkEntry::chunk);
  const auto twin = std::ranges::adjacent_find(entries, std::equal_to<>(), &ChunkEntry::chunk);
  if (twin != entries.end())
    list.fail("lists the chunk " + to_string(twin->chunk) + " twice", "bake the folder again");
  return entries;
}

/// Appends a member whose items take a line each. A manifest can be long, so these skip the JSON tree.
template <class Items, class Line>
void append_list(std::string_view key, const Items& items, Line line_of, std::string& text) {
  text += fmt::format(",\n  \"{}\": [", key);
  const char* separator = "\n    ";
  for (const auto& item : items) (text += std::exchange(separator, ",\n    ")) += line_of(item);
  text += items.empty() ? "]" : "\n  ]";
}

}  // namespace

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
  return fmt::format(R"({{"file": "{}", {}, "faces": {}, "quads": {}, "bytes": {{"raw": {}, "stored": {}}}, )"
                     R"("blocks": [{}], "hash": "{}", {}}})",
                     blob_name(entry.chunk), place, entry.faces, entry.quads, entry.raw_bytes,
                     entry.stored_bytes, fmt::join(entry.blocks, ", "), hash_text(entry.hash), keys);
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
  for (const JsonValue& id : value.at("blocks").items())
    entry.blocks.push_back(id.integer(1, block_id_count - 1));
  return entry;
}

Manifest parse_manifest(std::string text, const std::string& place) {
  const JsonValue root = JsonValue::parse(std::move(text), place);
  check_format(root);
  Manifest manifest = {.program = root.at("program").text(),
                       .chunk_size = parse_triple<Extent>(root.at("chunk_size"), 1, max_chunk_side),
                       .layout = parse_layout(root.at("layout"))};
  for (const auto& [flag, value] : root.at("flags").members())
    manifest.flags.emplace_back(flag, value.text());
  if (const std::optional<JsonValue> world = root.find("world")) manifest.world = parse_hash(*world);
  for (const JsonValue& entry : root.at("blocks").items()) {
    const auto id = static_cast<BlockId>(entry.at("id").integer(1, block_id_count - 1));
    Block block = default_block(id);
    apply_block_entry(entry, block);
    manifest.blocks.set(id, std::move(block));
  }
  manifest.chunks = parse_entries(root.at("chunks"), manifest.chunk_size, true);
  manifest.empty = parse_entries(root.at("empty"), manifest.chunk_size, false);
  return manifest;
}

Manifest read_manifest(const Path& file) {
  return parse_manifest(read_text_file(file, max_manifest_bytes), file);
}

std::string manifest_text(const Manifest& manifest) {
  Json flags = Json::object();
  for (const auto& [flag, value] : manifest.flags) flags[flag] = value;
  Json head = {{"format", manifest_format}, {"version", manifest_version}, {"program", manifest.program}};
  if (manifest.world != 0) head["world"] = hash_text(manifest.world);
  head["flags"] = std::move(flags);
  head["chunk_size"] = {manifest.chunk_size.x, manifest.chunk_size.y, manifest.chunk_size.z};
  head["layout"] = layout_json(manifest.layout);

  std::string text = json_text(head);
  text.resize(text.rfind("\n}"));
  const auto block_line = [&](BlockId id) { return json_line(block_entry(id, manifest.blocks.get(id))); };
  append_list("blocks", manifest.blocks.ids(), block_line, text);
  append_list("chunks", manifest.chunks, entry_line, text);
  append_list("empty", manifest.empty, entry_line, text);
  return text + "\n}\n";
}

}  // namespace mesher
