#include "export/charts.h"

#include "core/hash.h"
#include "image/arrangement.h"

namespace mesher::asset {
namespace {

Texel texel_of(const UnitFace& face, const Appearances& appearances) {
  const Appearance& appearance = appearances[face.appearance];
  return {appearance.look.color, appearance.is_matt() ? Texel::matt : face.appearance};
}

bool look_alike(const UnitFace& a, const UnitFace& b, const Appearances& appearances) {
  return a.corners == b.corners &&
         (a.is_flipped == b.is_flipped || a.is_even_along(0) || a.is_even_along(1)) &&
         (a.appearance == b.appearance || texel_of(a, appearances) == texel_of(b, appearances));
}

/// Calls `visit(face, cell)` for the faces in a window, with their cells counted from its corner.
template <class Visit>
void for_faces_in(const FlatRegion& region, const Window& window, const Visit& visit) {
  auto run = std::ranges::lower_bound(region.runs, window.low[1], {}, &Run::v);
  for (; run != region.runs.end() && run->v < window.end[1]; ++run) {
    for (int u = std::max(run->u, window.low[0]); u < std::min(run->end, window.end[0]); ++u) {
      visit(region.faces[run->first_face + (u - run->u)],
            std::array{u - window.low[0], run->v - window.low[1]});
    }
  }
}

std::array<int, 2> density_of(const FlatRegion& region, const Window& window, const Appearances& appearances,
                              Fineness fineness) {
  std::array<int, 2> density = {0, 0};
  // The first face of each row, and of each column.
  std::array<std::vector<const UnitFace*>, 2> firsts = {std::vector<const UnitFace*>(window.size(1)),
                                                        std::vector<const UnitFace*>(window.size(0))};
  for_faces_in(region, window, [&](const UnitFace& face, std::array<int, 2> cell) {
    for (int side = 0; side < 2; ++side) {
      const UnitFace*& first = firsts[side][cell[1 - side]];
      if (first == nullptr) first = &face;
      if (density[side] == fineness.shading) continue;
      if (!face.is_even_along(side)) {
        density[side] = fineness.shading;
      } else if (density[side] == 0 && !look_alike(*first, face, appearances)) {
        density[side] = fineness.color;
      }
    }
  });
  return density;
}

/// The shares of a face's corners at (s, t), out of `whole`, as a rasteriser blends its two triangles.
std::array<int, 4> corner_shares(int s, int t, int whole, bool is_flipped) {
  if (!is_flipped) return s >= t ? std::array{whole - s, s - t, t, 0} : std::array{whole - t, 0, s, t - s};
  return s + t <= whole ? std::array{whole - s - t, s, 0, t}
                        : std::array{0, whole - t, s + t - whole, whole - s};
}

/// The texel at (s, t) of a face whose last is at (`last`, `last`).
Texel shaded(Texel texel, const UnitFace& face, int s, int t, int last) {
  const std::array<int, 4> shares = corner_shares(s, t, last, face.is_flipped);
  glm::vec3 brightness(0);
  for (int corner = 0; corner < 4; ++corner) {
    const auto [red, green, blue] = face.corners[corner];
    brightness += static_cast<float>(shares[corner]) * glm::vec3(red, green, blue);
  }
  auto& [red, green, blue, alpha] = texel.color;
  const glm::ivec3 color(glm::vec3(red, green, blue) * brightness * (1 / (255 * static_cast<float>(last))) +
                         0.5F);
  texel.color = {static_cast<uint8_t>(color.r), static_cast<uint8_t>(color.g), static_cast<uint8_t>(color.b),
                 alpha};
  return texel;
}

/// Gives each unused texel beside a used one that one's value: first along the rows, then down the columns.
void pad(Chart& chart) {
  const auto spread = [&](int lines, int length, size_t line_step, size_t step) {
    for (int line = 0; line < lines; ++line) {
      Texel* texel = &chart.texels[line * line_step];
      bool was_used = texel->finish != Texel::unused;
      for (int i = 1; i < length; ++i, texel += step) {
        const bool is_used = texel[step].finish != Texel::unused;
        if (was_used && !is_used) texel[step] = *texel;
        if (is_used && !was_used) *texel = texel[step];
        was_used = is_used;
      }
    }
  };
  spread(chart.height, chart.width, chart.width, 1);
  spread(chart.width, chart.height, 1, chart.width);
}

}  // namespace

uint32_t ChartSet::add(Chart chart) {
  const uint64_t hash = hash_bytes(bytes_in(chart.texels), chart.width);
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (charts_[entry->second] == chart) return entry->second;
  }
  charts_.push_back(std::move(chart));
  return by_hash_.emplace(hash, charts_.size() - 1)->second;
}

std::vector<uint32_t> ChartSet::take(ChartSet other) {
  std::vector<uint32_t> numbers;
  for (Chart& chart : other.charts_) numbers.push_back(add(std::move(chart)));
  return numbers;
}

glm::vec2 ChartMap::operator()(int u, int v) const {
  const auto along = [&](int side, int coordinate) {
    return chart_padding +
           (density[side] == 0 ? 0.5F : static_cast<float>((coordinate - low[side]) * density[side]));
  };
  return is_turned ? glm::vec2(along(1, v), along(0, u)) : glm::vec2(along(0, u), along(1, v));
}

std::pair<Chart, ChartMap> paint_chart(const FlatRegion& region, const Window& window,
                                       const Appearances& appearances, Fineness fineness) {
  const std::array<int, 2> density = density_of(region, window, appearances, fineness);
  const auto size = [&](int side) {
    return std::max(window.size(side) * density[side], 1) + 2 * chart_padding;
  };
  const bool is_turned = size(1) > size(0);
  Chart chart{size(is_turned ? 1 : 0), size(is_turned ? 0 : 1)};
  chart.is_fine = {density[is_turned ? 1 : 0] > 1, density[is_turned ? 0 : 1] > 1};
  chart.texels.resize(static_cast<size_t>(chart.width) * chart.height);
  const size_t u_step = is_turned ? chart.width : 1;
  const size_t v_step = is_turned ? 1 : chart.width;

  for_faces_in(region, window, [&](const UnitFace& face, std::array<int, 2> cell) {
    Texel* corner = &chart.texels[(chart_padding + cell[0] * density[0]) * u_step +
                                  (chart_padding + cell[1] * density[1]) * v_step];
    if (corner->finish != Texel::unused) return;
    const Texel plain = texel_of(face, appearances);
    const Texel first = shaded(plain, face, 0, 0, 1);
    const bool is_even = face.is_even();
    for (int t = 0; t < std::max(density[1], 1); ++t) {
      for (int s = 0; s < std::max(density[0], 1); ++s) {
        corner[s * u_step + t * v_step] = is_even ? first : shaded(plain, face, s, t, fineness.shading - 1);
      }
    }
  });
  pad(chart);
  return {std::move(chart), ChartMap{window.low, density, is_turned}};
}

std::optional<int> finest_fit(std::span<const Chart> charts, int painted, int most, int side) {
  for (int texels = most; texels >= painted; --texels) {
    const auto grown = [&](int length, bool is_fine) {
      return is_fine ? (length - 2 * chart_padding) / painted * texels + 2 * chart_padding : length;
    };
    std::vector<PixelSize> sizes;
    int64_t area = 0;
    int longest = 0;
    for (const Chart& chart : charts) {
      const PixelSize size{grown(chart.width, chart.is_fine[0]), grown(chart.height, chart.is_fine[1])};
      sizes.push_back(size);
      area += int64_t{size.width} * size.height;
      longest = std::max({longest, size.width, size.height});
    }
    if (longest <= side && area <= int64_t{side} * side && arrange_rectangles(sizes, side).pages.size() == 1)
      return texels;
  }
  return std::nullopt;
}

bool is_plain(const FlatRegion& region, const Appearances& appearances) {
  const auto is_like_first = [&](const UnitFace& face) {
    return look_alike(region.first(), face, appearances);
  };
  return region.first().is_even() && std::ranges::all_of(region.runs, [&](const Run& run) {
           return std::ranges::all_of(std::span(region.faces + run.first_face, run.end - run.u),
                                      is_like_first);
         });
}

}  // namespace mesher::asset
