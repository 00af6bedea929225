#include "world/chunks/chunk_folder.h"

#include <fmt/format.h>

#include "world/block_overrides.h"
#include "world/chunks/chunk_file.h"
#include "world/chunks/folder_listing.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

class ChunkFolder final : public OpenedWorld {
 public:
  ChunkFolder(Path folder, FolderDescription description, ChunkListing listing, const OpenOptions& options)
      : folder_(std::move(folder)), description_(std::move(description)), files_(std::move(listing.chunks)) {
    for (const Warning& warning : listing.warnings) warn(warning);
    info_.format = "chunks";
    info_.chunk_size = description_.chunk_size ? *description_.chunk_size : size_from_files();
    info_.blocks = description_.blocks;
    apply_block_overrides(options.blocks, info_.blocks);
    info_.has_light = description_.light_files.has_value();
    for (const ChunkFiles& files : files_) {
      check_chunk_place(files.position, info_.chunk_size, (folder_ / files.ids).string());
      info_.chunks.push_back(files.position);
      info_.has_light = info_.has_light && !files.light.empty();
    }
    const bool is_raw = to_lower(description_.files.text()).find(".npy") == std::string::npos;
    if (is_raw && description_.chunk_size && !description_.has_order) {
      warn({description_.place + R"(: no "order" is given, so it is taken as "xzy")",
            R"(add "order": the axes from the fastest-changing to the slowest)"});
    }
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool with_light) const override {
    const ChunkFiles& files = files_[slot_of(info_, position)];
    auto chunk = std::make_shared<Chunk>();
    chunk->box = info_.box_of(position);
    decode(files.ids, ChunkContent::ids, *chunk);
    if (with_light && !files.light.empty()) decode(files.light, ChunkContent::light, *chunk);
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override {
    const ChunkFiles& files = files_[slot_of(info_, position)];
    Hasher hasher = hash_format(description_.format);
    hasher.add_value(info_.chunk_size).add_value(description_.header_bytes).add(load(files.ids));
    if (!files.light.empty()) hasher.add(load(files.light));
    return hasher.value();
  }

 private:
  Bytes load(const std::string& file) const { return read_file(folder_ / file, max_chunk_file_bytes); }

  void decode(const std::string& file, ChunkContent content, Chunk& chunk) const {
    const std::string place = (folder_ / file).string();
    auto [cells, format] = unpack_chunk_file(load(file), content, info_.chunk_size, description_, place);
    (content == ChunkContent::ids ? decode_ids : decode_levels)(std::move(cells), format, place, chunk);
  }

  /// The shape of the first sound NumPy file. A damaged one is reported when it is read.
  Extent size_from_files() const {
    constexpr size_t files_to_try = 8;
    std::exception_ptr first_error;
    for (size_t i = 0; i < std::min(files_.size(), files_to_try); ++i) {
      try {
        return size_of_file(files_[i].ids);
      } catch (const Error&) {
        if (!first_error) first_error = std::current_exception();
      }
    }
    if (first_error) std::rethrow_exception(first_error);
    return cut_chunk_size;
  }

  Extent size_of_file(const std::string& file) const {
    const Path path = folder_ / file;
    const std::optional<Extent> size = npy_chunk_size(path);
    if (!size && description_.place.empty()) {
      throw Error(path.string(), "not a NumPy file",
                  "save it with numpy.save, or describe raw files in a world.json");
    }
    if (!size) {
      throw Error(description_.place, R"(the key "chunk_size" is missing, which raw files need)",
                  R"(add it, such as "chunk_size": [16, 16, 16])");
    }
    if (!is_valid_chunk_size(*size)) {
      throw Error(
          path.string(),
          fmt::format("{} cells, but a chunk's limits are 1 to {} a side and {} in all", extent_text(*size),
                      with_commas(max_input_chunk_side), with_commas(max_input_chunk_cells)),
          "save smaller chunks, or the whole world as one .npy file");
    }
    return *size;
  }

  Path folder_;
  FolderDescription description_;
  std::vector<ChunkFiles> files_;  ///< In the order of `info_.chunks`.
};

FolderDescription describe_folder(const std::optional<Path>& world_json) {
  return world_json ? parse_world_json(JsonValue::read(*world_json), world_json->parent_path())
                    : FolderDescription();
}

/// A chunk file, seen from the folder that describes it.
struct FolderMember {
  Path folder;
  FolderDescription description;
  ChunkFiles files;
};

std::optional<FolderMember> as_described_member(const Path& file) {
  Path folder = file.parent_path();
  Path relative = file.filename();
  for (size_t depth = 1; depth <= max_pattern_depth; ++depth) {
    if (const std::optional<Path> world_json = find_world_json(folder)) {
      FolderDescription description;
      try {
        description = describe_folder(world_json);
      } catch (const Error&) {
        if (depth == 1) throw;
        return std::nullopt;  // Further up, it is likelier another program's file.
      }
      const std::optional<ChunkPos> position = description.files.match(relative);
      if (!position) return std::nullopt;
      return FolderMember{
          folder.empty() ? "." : folder, std::move(description), {*position, relative.generic_string()}};
    }
    if (!folder.has_filename() || folder.filename() == "." || folder.filename() == "..") {
      folder = Path(std::filesystem::absolute(folder / ".").lexically_normal()).parent_path();
    }
    relative = folder.filename() / relative;
    folder = folder.parent_path();
  }
  return std::nullopt;
}

std::optional<FolderMember> as_npy_member(const Path& file) {
  const std::optional<ChunkPos> position = FolderDescription().files.match(file.filename());
  const std::optional<Extent> size = position ? npy_chunk_size(file) : std::nullopt;
  if (!position || !size || !is_valid_chunk_size(*size)) return std::nullopt;
  // In "noise_64_64_64.npy", the numbers are the array's shape.
  if (*position == ChunkPos{size->x, size->y, size->z} &&
      !to_lower(file.filename().string()).starts_with("chunk")) {
    return std::nullopt;
  }
  return FolderMember{file.parent_path(), {}, {*position, file.filename().string()}};
}

/// Whether a folder has at least `count` NumPy files that are named like chunks.
bool has_npy_chunks(const Path& folder, size_t count) {
  const FilePattern npy_files = FolderDescription().files;
  for (const Path& entry : list_if_possible(folder)) {
    const Path name = entry.filename();
    if (!is_stray_name(name.string()) && npy_files.match(name) && --count == 0) return true;
  }
  return false;
}

/// Whether only the numbers in its name make a file a chunk. In "scan_2024_05_17.npy" they are a date.
bool may_be_whole_world(const FolderMember& member) {
  return member.description.place.empty() && member.files.position != ChunkPos{} &&
         !to_lower(member.files.ids).starts_with("chunk") &&
         !has_npy_chunks(member.folder.empty() ? "." : member.folder, 2);
}

std::optional<FolderMember> as_member(const Path& file) {
  if (file.string().find_first_of("0123456789") == std::string::npos) return std::nullopt;
  std::optional<FolderMember> member = as_described_member(file);
  return member ? member : as_npy_member(file);
}

}  // namespace

bool is_chunk_folder(const Path& folder) {
  return find_world_json(folder) || has_npy_chunks(folder, 1) || search_world_json(folder);
}

std::unique_ptr<World> open_chunk_folder(const Path& folder, const std::optional<Path>& world_json,
                                         const OpenOptions& options) {
  FolderDescription description = describe_folder(world_json);
  ChunkListing listing = list_chunk_files(folder, description);
  return std::make_unique<ChunkFolder>(folder, std::move(description), std::move(listing), options);
}

bool is_chunk_file(const Path& file) { return as_member(file).has_value(); }

std::unique_ptr<World> open_chunk_file(const Path& file, const OpenOptions& options) {
  std::optional<FolderMember> member = as_member(file);
  if (!member) throw Error(file.string(), "not a chunk of a folder", "name the folder instead");
  if (member->description.light_files) {
    for (const ChunkFiles& listed : list_chunk_files(member->folder, member->description).chunks) {
      if (listed.position == member->files.position) member->files.light = listed.light;
    }
  }
  ChunkListing listing = {.chunks = {member->files}};
  if (may_be_whole_world(*member)) {
    listing.warnings.push_back(
        {fmt::format("{}: its name places it as chunk {}", file.string(), to_string(member->files.position)),
         "if it is a whole world that starts at the origin, give it a name that does not end in _X_Y_Z"});
  }
  return std::make_unique<ChunkFolder>(member->folder, std::move(member->description), std::move(listing),
                                       options);
}

}  // namespace mesher
