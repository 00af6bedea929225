#include "world/readers.h"

#include <fmt/format.h>

#include "core/text.h"
#include "world/block_overrides.h"
#include "world/volumes/run_list.h"
#include "world/volumes/volume.h"

namespace mesher {
namespace {

Error bad_binvox(const std::string& place, const std::string& cause) {
  return {place, cause, "the file is damaged or cut short; copy or save it again"};
}

/// "dim D H W" counts along x, z and y. In the data, y changes fastest and x slowest.
Extent parse_binvox_size(std::string line, const std::string& place) {
  std::ranges::replace(line, '\t', ' ');
  std::vector<int64_t> sides;
  for (const std::string_view word : split(line, ' ')) {
    if (!word.empty()) sides.push_back(parse_integer(word).value_or(-1));
  }
  if (sides.size() != 4) throw bad_binvox(place, "its line \"dim\" does not have three numbers");
  return checked_size(sides[3], sides[2], sides[1], place);
}

/// Moves `text` past the header. "translate" and "scale" place the grid on its source mesh, and are not used.
Extent take_binvox_header(std::string_view& text, const std::string& place) {
  std::optional<Extent> size;
  for (;;) {
    const size_t end = text.find('\n');
    if (end == std::string_view::npos) throw bad_binvox(place, "its header has no line \"data\"");
    const std::string_view line = trim(text.substr(0, end));
    text.remove_prefix(end + 1);
    if (line.starts_with("dim")) size = parse_binvox_size(std::string(line.substr(0, 200)), place);
    if (line != "data") continue;
    if (!size) throw bad_binvox(place, "its header has no line \"dim\"");
    return *size;
  }
}

}  // namespace

std::unique_ptr<World> open_binvox(ByteSpan bytes, const std::string& place, const OpenOptions& options) {
  std::string_view rest = chars_of(bytes);
  const Extent size = take_binvox_header(rest, place);
  RunList runs;
  ByteSpan pairs = bytes_of(rest);
  for (; pairs.size() >= 2 && runs.size() < volume(size); pairs = pairs.subspan(2))
    runs.append(pairs[0], pairs[1]);
  const bool has_more = pairs.size() >= 2 && pairs[1] != 0 && !trim(chars_of(pairs)).empty();
  if (runs.size() != volume(size) || has_more) {
    throw bad_binvox(place,
                     fmt::format("its runs cover {} cells than the {} of its size",
                                 runs.size() < volume(size) ? "fewer" : "more", with_commas(volume(size))));
  }

  VolumeFile volumes{.format = "binvox"};
  volumes.add({std::move(runs).volume_of(size, along_axes(1, 2, 0), palette_of_ids(256))});
  apply_block_overrides(options.blocks, volumes.blocks);
  return open_volumes(std::move(volumes), bytes, place);
}

}  // namespace mesher
