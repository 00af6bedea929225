#pragma once

#include <atomic>
#include <deque>

#include "core/json.h"
#include "model/pack/pack.h"

namespace mesher {

constexpr uint64_t max_pack_json_bytes = uint64_t{4} << 20;
constexpr uint64_t max_pack_image_bytes = uint64_t{64} << 20;
/// Of all files that are read, so that many small bombs are refused as one large one is.
constexpr uint64_t max_pack_bytes = uint64_t{512} << 20;

/// JSON as the game reads it: of a repeated key, the last counts.
JsonValue parse_game_json(ByteSpan bytes, const std::string& place);

/// The text of a value that names a file of a pack. One that would leave the pack is an error.
const std::string& checked_resource_name(const JsonValue& value);

/// Resource packs, laid over one another so that the later wins. A pack's overlays lie right above it.
class PackStack {
 public:
  explicit PackStack(std::span<const Path> paths = {});

  bool empty() const { return packs_.empty(); }

  struct File {
    size_t layer;
    std::string path;
  };
  /// The topmost file at a path such as "assets/minecraft/models/block/stone.json".
  std::optional<File> find(const std::string& path) const;

  Bytes read(const File& file, uint64_t limit) const;
  JsonValue read_json(const File& file) const;
  std::string place_of(const File& file) const;

  /// The names of the files `top`/SPACE/`folder`/PATH`extension`, each once: by layer from the lowest, and
  /// sorted within it. So a pack that is added on top moves none of them.
  std::vector<ResourceName> names_in(std::string_view top, std::string_view folder,
                                     std::string_view extension) const;

 private:
  struct Layer {
    const Pack* pack;
    std::string prefix;  ///< "" or an overlay's folder, with its "/".
  };

  void add_overlays(const Pack& pack);

  std::deque<Pack> packs_;
  std::vector<Layer> layers_;
  std::optional<double> game_format_;  ///< The pack format of the game whose jar is among them.
  mutable std::atomic<uint64_t> bytes_read_ = 0;
};

}  // namespace mesher
