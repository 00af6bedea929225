#include "world/minecraft/save/warnings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"

namespace mesher::minecraft {
namespace {

constexpr size_t max_listed_names = 20;

std::string other_dimensions(const Dimension& dimension) {
  if (dimension.others.empty()) return "check that this is the right folder or file";
  return fmt::format("--dimension can choose another part of the save: {}",
                     fmt::join(dimension.others, ", "));
}

/// A name that can stand in JSON as it is.
bool is_plain_name(std::string_view name) {
  return std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
}

}  // namespace

std::vector<Warning> survey_warnings(const Dimension& dimension, const Survey& survey) {
  std::vector<Warning> warnings;
  const auto warn = [&](const std::string& cause, const std::string& remedy) {
    warnings.push_back({fmt::format("{}: {}", dimension.source.string(), cause), remedy});
  };
  if (survey.unfinished > 0) {
    warn(fmt::format("{}left out {}", survey.chunks.empty() ? "no chunk is finished; " : "",
                     counted(survey.unfinished, "unfinished chunk")),
         "the game finishes a chunk when a player comes near it; --unfinished takes them as they are");
  } else if (survey.chunks.empty() && survey.is_partial) {
    warn("found no chunks near --box", "`mesher inspect` prints the input's bounds");
  } else if (survey.chunks.empty()) {
    warn("found no chunks", other_dimensions(dimension));
  }
  if (survey.with_blocks == 0 && survey.finished() > 0) {
    warn("no finished chunk has a section of blocks", other_dimensions(dimension));
  }
  if (survey.without_sections > 0) {
    warn(fmt::format(R"(read {} with no "sections" as air, as the game does)",
                     counted(survey.without_sections, "chunk")),
         "if terrain is missing there, restore the region from a backup");
  }
  if (survey.misplaced > 0) {
    warn(fmt::format(
             "the xPos or zPos of {} differs from the file's name and slot, which count, as in the game",
             counted(survey.misplaced, "chunk")),
         "if a region file was renamed by mistake, give it its old name");
  }
  if (!dimension.unread.empty()) {
    warn(fmt::format("left out {} not named r.X.Z.mca, such as {}", counted(dimension.unread.size(), "file"),
                     in_quotes(dimension.unread.front().filename().string())),
         "no terrain is missing if these are copies, or remain from converting the world");
  }
  return warnings;
}

void UnknownBlocks::add(const std::string& name) {
  names_.insert(name);
  if (names_.size() <= max_listed_names) return;
  names_.erase(std::prev(names_.end()));
  has_more_ = true;
}

std::optional<Warning> UnknownBlocks::warning() const {
  if (names_.empty()) return std::nullopt;
  std::vector<std::string> shown(names_.size());
  std::ranges::transform(names_, shown.begin(), printable);
  const auto example = std::ranges::find_if(names_, is_plain_name);
  return Warning{
      fmt::format("unknown blocks count as opaque cubes: {}{}", fmt::join(shown, ", "),
                  has_more_ ? ", and more that `mesher inspect --json` lists" : ""),
      fmt::format(
          R"(describe them in a file for --blocks: [{{"name": "{}", "shape": "cross", "pass": "cutout"}}])",
          example == names_.end() ? "mod:fern" : *example)};
}

}  // namespace mesher::minecraft
