#pragma once

#include <atomic>
#include <deque>
#include <map>
#include <mutex>

#include "image/image.h"
#include "model/pack/game_json.h"
#include "model/pack/name_pattern.h"
#include "model/pack/pack.h"
#include "model/pack/pack_format.h"

namespace mesher {

constexpr uint64_t max_pack_json_bytes = uint64_t{4} << 20;
constexpr uint64_t max_pack_image_bytes = uint64_t{64} << 20;
/// Of all files that are read, so that many small bombs are refused as one large one is.
constexpr uint64_t max_pack_bytes = uint64_t{512} << 20;

/// Resource packs, laid over one another so that the later wins. A pack's overlays replace files of its own,
/// and its filter hides files of the packs below it.
///
/// A broken file must not stop a pack. So files are used through `try_using` or `use_topmost`, which note
/// such a file for `warnings` and go on.
class PackStack {
 public:
  explicit PackStack(std::span<const Path> paths = {});

  bool empty() const { return layers_.empty(); }

  /// Whether the game's own jar is among them, packed or unpacked.
  bool has_game() const { return has_game_; }
  /// The format of the game, if its jar tells it.
  std::optional<PackFormat> game_format() const { return game_format_; }
  /// That, or else the newest that a pack says it is for.
  std::optional<PackFormat> likely_format() const { return game_format_ ? game_format_ : newest_format_; }

  struct File {
    size_t layer;      ///< The place of its pack, from the lowest.
    std::string path;  ///< In that pack, with the folder of its overlay.
  };
  /// Each pack's file at a path such as "assets/minecraft/models/block/stone.json", from the topmost down.
  std::vector<File> find_all(const std::string& path) const;
  /// The first of those.
  std::optional<File> find(const std::string& path) const;

  Bytes read(const File& file, uint64_t limit) const;
  JsonValue read_json(const File& file) const;
  Image read_image(const File& file) const;
  std::string place_of(const File& file) const;

  /// Whether `use` ends without an `Error`. If not, the file is noted as broken. A `Refusal` passes through.
  bool try_using(const File& file, const std::function<void()>& use) const;
  /// Tries `use` on the files at a path, from the topmost down. Returns whether one of them was sound.
  bool use_topmost(const std::string& path, const std::function<void(const File&)>& use) const;

  /// The names of the files `top`/SPACE/`folder`/PATH`extension`, each once: by pack from the lowest, and
  /// sorted within it. So a pack that is added on top moves none of them. A filter may hide some from `find`.
  std::vector<ResourceName> names_in(std::string_view top, std::string_view folder,
                                     std::string_view extension) const;

  /// Of the packs that hold nothing, and of the files that have been found broken.
  std::vector<Warning> warnings() const;

 private:
  struct Layer {
    explicit Layer(const Path& path) : pack(path) {}

    /// The pack's files below a folder such as "assets/", in no overlay and then in each.
    std::vector<std::string_view> files_below(std::string_view folder) const;
    bool hides(std::string_view path) const;

    Pack pack;
    std::vector<std::string> prefixes = {""};  ///< Then the folders of its overlays, each with its "/".
    std::vector<NamePattern> filter;
  };

  void look_for_game(size_t layer);
  void read_description(size_t layer);

  std::deque<Layer> layers_;
  bool has_game_ = false;
  std::optional<PackFormat> game_format_, newest_format_;
  mutable std::atomic<uint64_t> bytes_read_ = 0;
  mutable std::mutex broken_mutex_;
  mutable std::map<std::string, std::string> broken_;  ///< The first fault of each file, by its place.
};

/// "a, b, c", or the first hundred and how many more, safe for a terminal.
std::string listed_names(const std::vector<std::string>& names, std::string_view separator = ", ");

}  // namespace mesher
