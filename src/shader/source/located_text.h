#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mesher {

/// What a translator calls the text that it is given.
constexpr std::string_view translator_input_name = "mesher-input";

/// Text that was put together from several files, and knows where each of its lines is from.
struct LocatedText {
  struct Origin {
    uint32_t file, line;  ///< `file` is a place in the list of the files that were read.
  };

  std::string text;
  std::vector<Origin> origins;

  void add_line(std::string_view line, Origin origin) {
    text.append(line).push_back('\n');
    origins.push_back(origin);
  }

  /// The start of a driver's or a translator's log on `text`, with the files and lines that the user knows.
  std::string locate(std::string_view log, const std::vector<std::string>& files) const;
};

}  // namespace mesher
