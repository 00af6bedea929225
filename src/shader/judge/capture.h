#pragma once

#include <string>
#include <vector>

#include "shader/values.h"

namespace mesher {

constexpr size_t max_capture_columns = 1024;

/// The outputs of a vertex shader, as a GPU debugger saved them.
struct Capture {
  struct Output {
    std::string name;
    Values values;  ///< Doubles, since the file does not tell the types.
  };

  std::string place;
  std::vector<uint32_t> vertices;  ///< For each row, which vertex of the buffer it shows.
  std::vector<Output> outputs;
};

/// Reads CSV with a header. Columns `uv.x` and `uv.y` make one output. A row's vertex is its `IDX`, else its
/// `VTX`, else its number. Cells may be quoted, and separated by semicolons (with decimal commas) or tabs.
Capture parse_capture(std::string_view text, const std::string& place);

}  // namespace mesher
