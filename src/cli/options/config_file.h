#pragma once

#include <optional>
#include <string>
#include <vector>

namespace mesher {

constexpr uint64_t max_config_bytes = uint64_t{1} << 20;

/// One key of a config file.
struct Setting {
  std::string place;                ///< The file, and the line or the path to the value.
  std::string key;                  ///< As the file spells it.
  std::vector<std::string> values;  ///< One, none, or a list's items. Booleans are "true" and "false".
  /// Of a TOML number, as it is written: a folder may be named 1.10.
  std::optional<std::string> spelling;
  bool is_in_section = false;
};

/// The sections that a config file may have: one for each command.
struct ConfigSections {
  std::string own;
  std::vector<std::string> others;  ///< Their settings are passed over.

  /// Whether `name` is `own`. One that is no section is an `Error` at `place`.
  bool is_own(const std::string& name, const std::string& place) const;
};

/// The settings in TOML, INI or JSON `text`, which stand at its top or in the command's own section.
std::vector<Setting> parse_config(const std::string& text, const ConfigSections& sections,
                                  const std::string& place);

/// Nothing if the text is not TOML.
std::optional<std::vector<Setting>> parse_toml_config(const std::string& text, const ConfigSections& sections,
                                                      const std::string& place);

}  // namespace mesher
