#pragma once

#include <map>

#include "world/minecraft/blocks/catalog.h"
#include "world/minecraft/blocks/renames.h"
#include "world/minecraft/nbt.h"
#include "world/volumes/volume.h"

namespace mesher::minecraft {

/// A compound's members by key, each as a reader that stands before its value.
class Members {
 public:
  explicit Members(NbtReader compound);

  bool has(std::string_view key) const { return members_.contains(key); }
  bool has(std::string_view key, Tag tag) const { return has(key) && at(key).tag() == tag; }
  /// A missing key is an `Error`.
  NbtReader at(std::string_view key) const;
  const std::map<std::string_view, NbtReader>& all() const { return members_; }

  /// Three keys with an integer each, if it has them all.
  std::optional<BlockPos> position(std::string_view x, std::string_view y, std::string_view z) const;

 private:
  std::string place_;
  std::map<std::string_view, NbtReader> members_;
};

/// A list or an array of three integers.
BlockPos read_position(NbtReader value);

/// Tells from the blocks of a palette which version wrote it, for files that do not say.
class VersionGuess {
 public:
  explicit VersionGuess(const Catalog& catalog) : catalog_(catalog) {}

  void add(std::string_view name, Properties properties);
  /// For a file whose keys are those of an old writer.
  void expect_old() { seems_old_ = true; }
  /// The first release that has all the names. It is 1.12 only on a sign of that, such as a block `wool`.
  int64_t version() const;

 private:
  const Catalog& catalog_;
  int64_t newest_ = 0;
  bool seems_old_ = false;
};

/// A build's NBT, and the volumes that its reader fills.
class BuildFile {
 public:
  /// `catalog` has filled the table of `volumes`.
  BuildFile(Bytes nbt, std::string place, const Catalog& catalog, VolumeFile& volumes);

  const std::string& place() const { return place_; }
  /// A row reader that keeps this keeps the arrays of the NBT.
  const std::shared_ptr<const Bytes>& nbt() const { return nbt_; }
  const Catalog& catalog() const { return catalog_; }
  VolumeFile& volumes() { return volumes_; }

  /// Takes the DataVersion that `key` holds, if any. Names are read as that version meant them.
  void read_version(const Members& members, std::string_view key);
  bool states_version() const { return stated_version_.has_value(); }
  /// It stands in for a version that the file does not state.
  VersionGuess& guess() { return guess_; }
  int64_t version() const { return stated_version_ ? *stated_version_ : guess_.version(); }

  /// Notes the name if the catalog lacks it.
  PaletteEntry entry_of(std::string_view name, Properties properties);
  PaletteEntry unknown_entry(const std::string& name);
  /// A list of names with properties, as chunks have. Its blocks go into `guess`.
  std::shared_ptr<VolumePalette> read_palette(NbtReader list);

  bool has_packs = false;  ///< Only with packs are the fences and stairs of old builds joined, as in a save.

 private:
  std::shared_ptr<const Bytes> nbt_;
  std::string place_;
  const Catalog& catalog_;
  VolumeFile& volumes_;
  std::map<std::string, uint16_t, std::less<>> unknown_numbers_;
  std::optional<int64_t> stated_version_;
  VersionGuess guess_{catalog_};
};

/// "Width", "Length" and "Height", which is the order of the cells. Each is an unsigned short.
Extent schematic_size(const Members& schematic, const std::string& place);

/// Gives the blocks of a build from before 1.13 what their states left to their neighbours: all of a door or
/// a tall plant to both its halves, and with packs how fences and stairs join. A later build stays as it is.
Volume with_whole_states(Volume array, BuildFile& file);

struct CellChange {
  uint32_t cell;
  uint16_t number;
};

/// Gives some cells of an array other numbers, of a palette that starts as its own. They come in order.
void change_cells(Volume& array, std::shared_ptr<const VolumePalette> palette,
                  std::vector<CellChange> changes);

/// Reads a build of any kind into `volumes`, whose table `catalog` has filled.
void read_build(ByteSpan bytes, const std::string& place, const Catalog& catalog, bool has_packs,
                VolumeFile& volumes);

// One file each.
void read_sponge(const Members& schematic, BuildFile& file);
void read_mcedit(const Members& schematic, BuildFile& file);
void read_litematic(const Members& root, BuildFile& file);
void read_structure(const Members& root, BuildFile& file);

}  // namespace mesher::minecraft
