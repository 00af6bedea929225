#include "world/minecraft/save/save_hash.h"

#include <tbb/parallel_for.h>

#include "core/file_hash.h"
#include "core/hash.h"
#include "core/text.h"
#include "world/minecraft/minecraft.h"
#include "world/minecraft/save/save.h"

namespace mesher {
namespace {

/// The regions, and the files beside them that hold their largest chunks.
std::vector<Path> files_with_chunks(const minecraft::Dimension& dimension) {
  std::vector<Path> files = dimension.regions;
  if (files.empty()) return files;
  const Path folder = files.front().parent_path();
  for (const Path& file : list_folder(folder.empty() ? "." : folder)) {
    if (to_lower(file.extension().string()) == ".mcc") files.push_back(file);
  }
  return files;
}

uint64_t hash_of_dimension(const minecraft::Dimension& dimension) {
  const std::vector<Path> files = files_with_chunks(dimension);
  std::vector<uint64_t> hashes(files.size());
  tbb::parallel_for(size_t{0}, files.size(), [&](size_t file) {
    hashes[file] = Hasher().add_value(hash_of_file(files[file])).add_text(files[file].string()).value();
  });
  Hasher hasher;
  hasher.add_text(dimension.source.string()).add_value(dimension.has_sky ? int{*dimension.has_sky} : -1);
  for (const uint64_t hash : hashes) hasher.add_value(hash);
  for (const std::string& other : dimension.others) hasher.add_text(other);
  for (const Path& unread : dimension.unread) hasher.add_text(unread.string());
  return hasher.value();
}

}  // namespace

std::optional<uint64_t> hash_of_save(const Path& path, const std::optional<std::string>& dimension) {
  try {
    if (!opens_as_minecraft(path)) return std::nullopt;
    return hash_of_dimension(minecraft::find_dimension(path, dimension));
  } catch (const Error&) {
    return std::nullopt;  // Opening it meets the same error, and reports it.
  }
}

}  // namespace mesher
