#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mesher {

using Words = std::span<const std::string_view>;

/// ASCII letters in lower case; other bytes as they are.
std::string to_lower(std::string_view text);

std::string_view trim(std::string_view text);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The whole of `text` as a decimal integer, with an optional sign.
std::optional<int64_t> parse_integer(std::string_view text);

/// Two sides, each from 1 to `longest`, written as "16x8" or "16,8"; or "16" for both.
std::optional<std::array<int, 2>> parse_sides(std::string_view text, int longest);

/// "1,150,698".
std::string with_commas(uint64_t number);

/// "1 chunk", "2,048 chunks".
std::string counted(uint64_t number, std::string_view noun);

/// "812 B", "3.4 MB".
std::string size_text(uint64_t bytes);

/// Any bytes in the standard alphabet of base 64, padded with "=".
std::string base64(std::string_view bytes);

/// The length of the UTF-8 sequence that `text` starts with, or 0 if it is not valid.
size_t utf8_length(std::string_view text);

/// Text that is safe on one line of a terminal: control characters, direction overrides and invalid UTF-8
/// become `\xNN`.
std::string printable(std::string_view text);

/// `printable(text)` in double quotes, shortened if it is very long.
std::string in_quotes(std::string_view text);

/// The place of `word` among `choices`, in any letter case.
std::optional<size_t> find_word(std::string_view word, Words choices);

/// The same, or an `Error` with no place.
size_t place_among(Words choices, std::string_view word);

/// A remedy for an unknown `word`: `did you mean "x"?` if a choice is near, else the list of choices.
std::string suggest(std::string_view word, Words choices);

}  // namespace mesher
