#include "image/arrangement.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace mesher {
namespace {

class Arranger {
 public:
  explicit Arranger(std::span<const PixelSize> sizes) : sizes_(sizes) {
    arrangement.spots.resize(sizes.size());
    for (uint32_t i = 0; i < sizes.size(); ++i) {
      waiting_[sizes[i].height][sizes[i].width].push_back(i);
      waiting_area_ += int64_t{sizes[i].width} * sizes[i].height;
    }
  }

  Arrangement arrangement;

  bool is_done() const { return waiting_.empty(); }

  /// That of a square page for the waiting rectangles, unless one of them is wider.
  int square_width(int max_side) const {
    int width = static_cast<int>(std::min<double>(std::ceil(std::sqrt(waiting_area_ * 1.05)), max_side));
    for (const auto& entry : waiting_) width = std::max(width, entry.second.begin()->first);
    return width;
  }

  /// The page ends where its last row does.
  void add_page(PixelSize room) {
    arrangement.pages.emplace_back();
    fill(0, 0, room);
  }

 private:
  /// Puts the highest rectangle that fits in the corner, fills the rest of its row, and goes on below.
  void fill(int x, int y, PixelSize room) {
    while (const std::optional<uint32_t> index = take(room)) {
      const auto [width, height] = sizes_[*index];
      arrangement.spots[*index] = {static_cast<uint32_t>(arrangement.pages.size() - 1), x, y};
      PixelSize& page = arrangement.pages.back();
      page = {std::max(page.width, x + width), std::max(page.height, y + height)};
      fill(x + width, y, {room.width - width, height});
      y += height;
      room.height -= height;
    }
  }

  std::optional<uint32_t> take(PixelSize room) {
    for (auto row = waiting_.lower_bound(room.height); row != waiting_.end(); ++row) {
      const auto alike = row->second.lower_bound(room.width);
      if (alike == row->second.end()) continue;
      const uint32_t index = alike->second.back();
      alike->second.pop_back();
      if (alike->second.empty()) row->second.erase(alike);
      if (row->second.empty()) waiting_.erase(row);
      waiting_area_ -= int64_t{sizes_[index].width} * sizes_[index].height;
      return index;
    }
    return std::nullopt;
  }

  std::span<const PixelSize> sizes_;
  /// By height and then width, the largest first.
  std::map<int, std::map<int, std::vector<uint32_t>, std::greater<>>, std::greater<>> waiting_;
  int64_t waiting_area_ = 0;
};

}  // namespace

Arrangement arrange_rectangles(std::span<const PixelSize> sizes, int max_side, std::optional<int> width) {
  Arranger arranger(sizes);
  while (!arranger.is_done()) arranger.add_page({width.value_or(arranger.square_width(max_side)), max_side});
  return std::move(arranger.arrangement);
}

}  // namespace mesher
