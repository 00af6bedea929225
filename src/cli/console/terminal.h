#pragma once

#include <string>
#include <vector>

#include "core/error.h"
#include "core/json.h"

namespace mesher {

/// Writes results to stdout. A failed write is an `Error`. Pass users' text through `printable` first.
void print(std::string_view text);
void print_json(const Json& report);
void flush_output();
/// Makes `print` write to stderr, for a command that was told to write a file to stdout.
void leave_output_to_a_file();

/// Write to stderr, and make their text printable themselves.
void print_error(const Error& error);
void print_warning(const Warning& warning);
void print_warnings(const std::vector<Warning>& warnings);

enum class Style { bold, dim, red, green, yellow, blue, magenta, cyan };

/// `text` in a style if stdout is a terminal and `NO_COLOR` is not set; else as it is.
std::string styled(Style style, std::string_view text);

/// Rows of cells in aligned columns, each line ending in "\n". `alignment` has 'l' or 'r' for each column.
std::string table_text(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                       size_t indent = 2);

}  // namespace mesher
