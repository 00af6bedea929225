#include "bake/folder/merge.h"

#include <fmt/format.h>

#include "bake/folder/atlas_file.h"
#include "bake/folder/manifest_parts.h"
#include "bake/folder/output_folder.h"

namespace mesher {
namespace {

std::string shard_label(Shard shard) { return fmt::format("{}/{}", shard.index, shard.count); }

/// "shard 1/4", "shards 1/4, 3/4".
std::string shard_list(const std::vector<Shard>& shards) {
  constexpr size_t most_shown = 20;
  std::string text = shards.size() == 1 ? "shard " : "shards ";
  for (size_t i = 0; i < std::min(shards.size(), most_shown); ++i) {
    text += (i > 0 ? ", " : "") + shard_label(shards[i]);
  }
  return shards.size() > most_shown ? fmt::format("{} and {} more", text, shards.size() - most_shown) : text;
}

/// The number of shards, once all of them are there and finished.
int complete_count(const Path& path, const BakedListing& listing) {
  if (listing.shards.empty()) {
    throw Error(path, "holds no finished shard",
                "run `mesher bake INPUT -o FOLDER --shard I/N` for each I from 0 to N - 1");
  }
  const int count = listing.shards.front().count;
  std::vector<bool> finished(count);
  for (const Shard shard : listing.shards) {
    if (shard.count != count) {
      throw Error(
          path,
          fmt::format("{} divide the world in different ways", shard_list({listing.shards.front(), shard})),
          "delete the shard-*.json files of the run that you gave up, and merge again");
    }
    finished[shard.index] = std::ranges::count(listing.journals, path / journal_name(shard)) == 0;
  }
  std::vector<Shard> missing;
  for (int index = 0; index < count; ++index) {
    if (!finished[index]) missing.push_back({index, count});
  }
  if (!missing.empty()) {
    throw Error(path, "missing or unfinished: " + shard_list(missing),
                fmt::format("bake with --shard {}{}, then merge again", shard_label(missing.front()),
                            missing.size() > 1 ? " and so on" : ""));
  }
  return count;
}

/// Blames the shards that differ from the most common settings.
void check_agreement(const Path& path, const std::vector<Manifest>& parts) {
  const auto agree = [](const Manifest& a, const Manifest& b) {
    return a.world == b.world && settings_difference(a, b).empty();
  };
  const Manifest* common = &parts.front();
  int lead = 0;  // A majority vote in one pass.
  for (const Manifest& part : parts) {
    if (lead == 0) common = &part;
    lead += agree(part, *common) ? 1 : -1;
  }
  std::vector<Shard> odd;
  for (size_t index = 0; index < parts.size(); ++index) {
    if (!agree(parts[index], *common)) {
      odd.push_back({static_cast<int>(index), static_cast<int>(parts.size())});
    }
  }
  if (odd.empty()) return;
  const std::string difference = settings_difference(parts[odd.front().index], *common);
  if (difference.empty()) {
    throw Error(
        path, shard_list(odd) + ": baked from another input, block table or textures than the rest",
        "if the world has changed meanwhile, bake every shard again, which reuses what it can; then merge");
  }
  throw Error(path, fmt::format("{}: baked with other flags than the rest: {}", shard_list(odd), difference),
              "bake all shards from one input with the same flags, then merge again");
}

}  // namespace

MergeReport merge_shards(const Path& path, const std::function<void()>& on_wait) {
  if (!list_baked_folder(path).is_baked()) complete_count(path, {});
  OutputFolder folder(path, std::nullopt, on_wait);
  if (!folder.listing().is_unfinished()) {
    return {.folder = path, .totals = totals_of(read_manifest(path / manifest_name))};
  }

  const int count = complete_count(path, folder.listing());
  std::vector<Manifest> parts;
  parts.reserve(count);
  for (int index = 0; index < count; ++index) {
    parts.push_back(read_manifest(path / shard_manifest_name({index, count})));
  }
  check_agreement(path, parts);

  const Manifest& first = parts.front();
  Manifest whole = {.program = first.program,
                    .flags = first.flags,
                    .chunk_size = first.chunk_size,
                    .layout = first.layout,
                    .atlas = first.atlas};
  TextureSet textures;
  for (int index = 0; index < count; ++index) {
    for (const ChunkEntry& entry : parts[index].chunks) {
      if (folder.has_blob_of(entry)) continue;
      throw Error(path / blob_name(entry.chunk), "is missing, or has changed since its shard was baked",
                  fmt::format("bake with --shard {} again, then merge", shard_label({index, count})));
    }
    add_chunks(
        parts[index], [](ChunkPos) { return true; }, whole);
    if (const auto& atlas = parts[index].atlas) add_textures(read_textures(*atlas, path), textures);
  }
  sort_chunks(whole);
  const Bytes atlas = whole.atlas ? make_atlas_file(textures, std::nullopt, whole) : Bytes();
  return {
      .folder = path, .shards = count, .totals = totals_of(whole), .removed = folder.finish(whole, atlas)};
}

}  // namespace mesher
