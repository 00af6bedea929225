#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/files.h"

namespace mesher {

constexpr size_t max_zip_entries = size_t{1} << 20;

/// A file in a zip archive.
struct ZipEntry {
  std::string name;  ///< With "/" between folders. It is the archive's claim, so never open it as a path.
  uint64_t size = 0;
  uint64_t stored_size = 0;
  uint32_t crc = 0;
  uint64_t index = 0;  ///< In the archive's directory.
};

/// Whether a file that starts with these bytes is a zip archive, as a jar is.
bool starts_like_zip(ByteSpan start);

/// A zip archive of any size, read in place. Several threads may read at once.
class ZipArchive {
 public:
  /// Reads the directory, and none of the entries.
  explicit ZipArchive(Path path);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  const Path& path() const { return file_.path(); }

  /// The files, without the folders, sorted by name. Of several with one name, this has the last.
  const std::vector<ZipEntry>& entries() const { return entries_; }
  const ZipEntry* find(std::string_view name) const;

  /// The archive and the entry, for errors: "pack.zip: assets/a.png".
  std::string place_of(const ZipEntry& entry) const;

  /// Unpacks an entry. One that claims more than `limit` bytes is refused unread, and no more is unpacked
  /// than it claims, so a zip bomb costs nothing. Damage is an `Error`.
  Bytes read(const ZipEntry& entry, uint64_t limit) const;

  /// Passes on the first `count` bytes of an entry, in pieces. The checksum is checked if that is all of it.
  void stream(const ZipEntry& entry, uint64_t count, const std::function<void(ByteSpan)>& take) const;

 private:
  void check_claim(const ZipEntry& entry) const;

  struct Handles;

  InputFile file_;
  std::unique_ptr<Handles> handles_;
  std::vector<ZipEntry> entries_;
};

}  // namespace mesher
