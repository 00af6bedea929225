#include "world/world.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/file_record.h"
#include "core/text.h"
#include "world/chunks/world_json.h"
#include "world/formats.h"
#include "world/opened_world.h"
#include "world/unknown_input.h"

namespace mesher {
namespace {

void warn_of_idle_flags(const Path& path, const OpenOptions& options, World& world) {
  const std::array<std::pair<std::string_view, bool>, 5> flags = {
      {{"--dimension", options.dimension.has_value()},
       {"--unfinished", options.unfinished},
       {"--frame", options.frame.has_value()},
       {"--flat", options.flat},
       {"--array", options.array.has_value()}}};
  for (const auto& [flag, is_given] : flags) {
    std::vector<std::string_view> takers;
    for (const Format& format : formats()) {
      if (format.flags.find(flag) != std::string_view::npos) takers.push_back(format.name);
    }
    if (!is_given || std::ranges::count(takers, world.info().format) != 0) continue;
    world.warn({fmt::format("{}: {} has no effect on this input", path.string(), flag),
                fmt::format("it is for the format {}; see mesher formats", fmt::join(takers, " and "))});
  }
}

}  // namespace

std::unique_ptr<World> open_world(const Path& path, const OpenOptions& options) {
  const Format* const format = format_of(path);
  if (format == nullptr) throw unknown_input_error(path);
  note_input(path);
  std::ranges::for_each(options.packs, note_input);
  OpenOptions with_packs = options;
  if (!options.packs.empty()) with_packs.opened_packs = open_packs(options.packs);
  std::unique_ptr<World> world = format->open(path, with_packs);
  dynamic_cast<OpenedWorld&>(*world).dress(with_packs.opened_packs.get(),
                                           options.widens_thin_gaps.value_or(false));
  warn_of_idle_flags(path, options, *world);
  if (options.skip_damaged) world->skip_damaged();
  return world;
}

void edit_blocks(World& world, const std::function<void(BlockTable&)>& edit) {
  edit(dynamic_cast<OpenedWorld&>(world).blocks());
}

bool is_world(const Path& path) {
  try {
    return format_of(path) != nullptr;
  } catch (const Error&) {
    // It cannot be read at all, lies beside a damaged world.json, or is a damaged NumPy chunk or archive.
    constexpr std::array<std::string_view, 3> endings = {".npy", ".npz", ".zip"};
    return is_regular(path) &&
           (find_world_json(path.parent_path()) || find_word(path.extension().string(), endings));
  }
}

}  // namespace mesher
