#include "world/minecraft/blocks/renames.h"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "core/embedded.h"
#include "core/text.h"

namespace mesher {
std::span<const EmbeddedFile> minecraft_renames();
}

namespace mesher::minecraft {
namespace {

/// Before `version`, a block with the properties `when` was the block `name`, with the properties `sets`.
struct Rename {
  int64_t version;
  std::string_view when, name, sets;
};

struct NameHistory {
  std::vector<Rename> renames;  ///< From the oldest to the newest.
  std::string_view spellings, old_spellings;
  std::optional<int> number;
};

/// Each save is read through this, so lists that few inputs need stay text until they are asked for.
struct RenameTable {
  std::unordered_map<std::string_view, NameHistory> names;
  std::vector<std::pair<int64_t, std::string_view>> releases;  ///< Each with the names that it brought.
};

std::string_view take_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find(' '));
  line.remove_prefix(std::min(word.size() + 1, line.size()));
  return word == "-" ? "" : word;
}

RenameTable parse_renames(std::string_view text) {
  RenameTable table;
  for (const std::string_view whole : split(text, '\n')) {
    if (whole.empty() || whole.starts_with('#')) continue;
    std::string_view line = trim(whole);
    const std::string_view keyword = take_word(line);
    const std::string_view subject = take_word(line);
    if (keyword == "rename") {
      table.names[subject].renames.push_back(
          {parse_integer(take_word(line)).value(), take_word(line), take_word(line), take_word(line)});
    } else if (keyword == "spelling") {
      table.names[subject].spellings = line;
    } else if (keyword == "old_spelling") {
      table.names[subject].old_spellings = line;
    } else if (keyword == "number") {
      table.names[subject].number = parse_integer(line).value();
    } else if (keyword == "since") {
      table.releases.emplace_back(parse_integer(subject).value(), line);
    } else {
      throw std::logic_error("renames.txt: cannot read " + in_quotes(keyword));
    }
  }
  return table;
}

const RenameTable& rename_table() {
  static const RenameTable table = parse_renames(minecraft_renames().front().contents);
  return table;
}

const NameHistory& history_of(std::string_view name) {
  static const NameHistory none;
  const auto& names = rename_table().names;
  const auto found = names.find(name);
  return found != names.end() ? found->second : none;
}

/// A property that differs outweighs all that agree, and one that the block lacks counts for nothing.
int fit_of(const Rename& rename, Properties properties) {
  constexpr int differs = -16;
  int fit = 0;
  for (const auto& [key, value] : parse_state(rename.when)) {
    const auto own = std::ranges::find(properties, key, &Property::first);
    if (own != properties.end()) fit += own->second == value ? 1 : differs;
  }
  return fit;
}

/// Of the name's next renames after `version`, the first that fits best.
const Rename* next_rename(std::string_view name, Properties properties, int64_t version) {
  const std::vector<Rename>& all = history_of(name).renames;
  if (all.empty() || all.back().version <= version) return nullptr;
  const auto first = std::ranges::upper_bound(all, version, {}, &Rename::version);
  const auto end = std::ranges::upper_bound(all, first->version, {}, &Rename::version);
  return &*std::ranges::max_element(first, end, {},
                                    [&](const Rename& rename) { return fit_of(rename, properties); });
}

}  // namespace

std::optional<NamedState> renamed(std::string_view name, Properties properties, int64_t version) {
  const Rename* rename = next_rename(name, properties, version);
  if (rename == nullptr) return std::nullopt;
  NamedState state = {name, {properties.begin(), properties.end()}};
  for (; rename != nullptr; rename = next_rename(state.name, state.properties, rename->version)) {
    const std::vector<Property> sets = parse_state(rename->sets);
    state.name = rename->name;
    state.properties.insert(state.properties.begin(), sets.begin(), sets.end());
  }
  return state;
}

bool was_flattened(std::string_view name) {
  const std::vector<Rename>& all = history_of(name).renames;
  return !all.empty() && all.front().version == flattening_version;
}

std::optional<int> old_number_of(std::string_view name) { return history_of(name).number; }

int64_t first_version_with(std::string_view name) {
  static const auto versions = [] {
    std::unordered_map<std::string_view, int64_t> by_name;
    for (const auto& [version, names] : rename_table().releases) {
      for (const std::string_view added : split(names, ' ')) by_name[added] = version;
    }
    return by_name;
  }();
  const auto found = versions.find(name);
  return found != versions.end() ? found->second : 0;
}

std::vector<std::string_view> other_spellings(std::string_view name, bool is_pack_old) {
  const NameHistory& history = history_of(name);
  std::vector<std::string_view> names;
  for (std::string_view list : {history.spellings, is_pack_old ? history.old_spellings : ""}) {
    while (!list.empty()) names.push_back(take_word(list));
  }
  return names;
}

}  // namespace mesher::minecraft
