// Before 1.13, a block's state lacked what the game worked out from its neighbours as it drew.

#include <fmt/format.h>

#include "core/text.h"
#include "world/block_overrides.h"
#include "world/minecraft/blocks/joins.h"
#include "world/minecraft/builds/build_file.h"

namespace mesher::minecraft {
namespace {

/// Finds the cells that their neighbours change. It keeps only those, since a structure may be mostly void.
class StateCompleter {
 public:
  StateCompleter(const Volume& array, BuildFile& file)
      : array_(array), file_(file), palette_(*array.palette) {
    if (file.has_packs) joiner_.emplace(file.catalog(), file.volumes().blocks);
    for (const PaletteEntry& entry : palette_) needs_.push_back(need_of(entry.id));
  }

  /// In the order of the cells.
  std::vector<CellChange> find_changes() {
    std::vector<CellChange> changes;
    if (std::ranges::all_of(needs_, [](Need need) { return need == Need::nothing; })) return changes;
    std::vector<uint16_t> row(array_.size.x);
    for (uint64_t first = 0; first < volume(array_.size); first += row.size()) {
      array_.read(first, row);
      for (size_t x = 0; x < row.size(); ++x) {
        if (row[x] >= needs_.size() || needs_[row[x]] == Need::nothing) continue;
        const BlockId id = completed(first + x, row[x]);
        if (id != palette_[row[x]].id) changes.push_back({static_cast<uint32_t>(first + x), number_of(id)});
      }
    }
    return changes;
  }

  /// The array's own, and then the entries that the changes use.
  const VolumePalette& palette() const { return palette_; }

 private:
  enum class Need : uint8_t { nothing, upper_half, lower_half, neighbours };

  Need need_of(BlockId id) const {
    if (id == air || id >= file_.catalog().unknown()) return Need::nothing;
    if (joiner_ && joiner_->may_change(id)) return Need::neighbours;
    const Block* const block = file_.volumes().blocks.find(id);
    if (block == nullptr) return Need::nothing;
    if (has_state(block->state, "half=lower")) return Need::upper_half;
    return has_state(block->state, "half=upper") ? Need::lower_half : Need::nothing;
  }

  /// Of the cell that lies `steps` away in the world. Nothing outside the array, or outside its palette.
  std::optional<uint16_t> number_beside(uint64_t cell, LocalPos steps) const {
    const Extent size = array_.size;
    BlockPos at = {static_cast<int64_t>(cell % size.x), static_cast<int64_t>(cell / size.x % size.y),
                   static_cast<int64_t>(cell / size.x / size.y)};
    for (int axis = 0; axis < 3; ++axis) at[array_.transform.axis[axis]] += steps[axis];
    if (!box_at({}, size).contains(at)) return std::nullopt;
    uint16_t number = 0;
    array_.read(at.x + size.x * (at.y + size.y * at.z), {&number, 1});
    return number < needs_.size() ? std::optional(number) : std::nullopt;
  }

  BlockId completed(uint64_t cell, uint16_t number) const {
    BlockId id = palette_[number].id;
    if (needs_[number] == Need::neighbours) {
      return joiner_->joined(id, [&](LocalPos steps) {
        const std::optional<uint16_t> other = number_beside(cell, steps);
        return other ? palette_[*other].id : air;
      });
    }
    const bool is_lower = needs_[number] == Need::upper_half;
    const std::optional<uint16_t> other = number_beside(cell, {0, is_lower ? 1 : -1, 0});
    if (!other || needs_[*other] != (is_lower ? Need::lower_half : Need::upper_half)) return id;
    BlockId other_id = palette_[*other].id;
    file_.catalog().join_halves(is_lower ? id : other_id, is_lower ? other_id : id);
    return id;
  }

  uint16_t number_of(BlockId id) {
    const auto [entry, is_new] = added_.try_emplace(id, palette_.size());
    if (is_new) palette_.push_back({id});
    if (palette_.size() > max_palette_size) {
      throw damage(file_.place(), fmt::format("its blocks have more than the limit of {} states",
                                              with_commas(max_palette_size)));
    }
    return entry->second;
  }

  const Volume& array_;
  BuildFile& file_;
  VolumePalette palette_;
  std::optional<Joiner> joiner_;
  std::vector<Need> needs_;  ///< By the number in the array.
  std::map<BlockId, uint16_t> added_;
};

}  // namespace

void change_cells(Volume& array, std::shared_ptr<const VolumePalette> palette,
                  std::vector<CellChange> changes) {
  array.palette = std::move(palette);
  array.read = [read = std::move(array.read), changes = std::move(changes)](uint64_t first,
                                                                            std::span<uint16_t> out) {
    read(first, out);
    auto change = std::ranges::lower_bound(changes, first, {}, &CellChange::cell);
    for (; change != changes.end() && change->cell < first + out.size(); ++change)
      out[change->cell - first] = change->number;
  };
}

Volume with_whole_states(Volume array, BuildFile& file) {
  if (file.version() >= flattening_version) return array;
  StateCompleter completer(array, file);
  std::vector<CellChange> changes = completer.find_changes();
  if (!changes.empty())
    change_cells(array, std::make_shared<VolumePalette>(completer.palette()), std::move(changes));
  return array;
}

}  // namespace mesher::minecraft
