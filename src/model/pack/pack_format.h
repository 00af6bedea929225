#pragma once

#include <compare>

#include "core/json.h"

namespace mesher {

/// The version of the game's rules for resource packs. Minor numbers came with 1.21.9.
struct PackFormat {
  int major = 0, minor = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const PackFormat&, const PackFormat&) = default;
};

/// That of 1.21.5, which reads models and blockstate files with new code.
constexpr PackFormat rewritten_models_format = {55};

/// From the version.json of the game's jar.
std::optional<PackFormat> format_of_game(const JsonValue& version);

/// The newest that a pack.mcmeta says its pack is for, apart from overlays.
std::optional<PackFormat> format_of_pack(const JsonValue& about);

/// The folders of the overlays of a pack.mcmeta that apply, from the lowest. Where the game's format is not
/// known, they are those for the newest that the pack knows.
std::vector<std::string> overlays_of(const JsonValue& about, std::optional<PackFormat> game);

}  // namespace mesher
