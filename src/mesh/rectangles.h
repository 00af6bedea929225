#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace mesher {

struct Rectangle {
  int u, v, width, height;
};

/// A set of cells in a plane.
class Region {
 public:
  Region(int width, int height)
      : width_(width), height_(height), cells_(static_cast<size_t>(width) * height) {}

  int width() const { return width_; }
  int height() const { return height_; }
  void add(int u, int v) { cells_[u + static_cast<size_t>(width_) * v] = 1; }
  /// Any cell may be asked for.
  bool has(int u, int v) const {
    return u >= 0 && v >= 0 && u < width_ && v < height_ && cells_[u + static_cast<size_t>(width_) * v] != 0;
  }

 private:
  int width_, height_;
  std::vector<uint8_t> cells_;
};

/// Cuts a region into the fewest rectangles.
std::vector<Rectangle> fewest_rectangles(const Region& region);

}  // namespace mesher
