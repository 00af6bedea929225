#include "shader/judge/capture.h"

#include <fmt/format.h>

#include <cmath>

#include "core/error.h"
#include "core/numbers.h"
#include "core/text.h"

namespace mesher {
namespace {

using Cells = std::vector<std::string>;

/// Where the numbers of one output are.
struct ColumnGroup {
  std::string name;
  std::vector<std::optional<size_t>> columns;  ///< By component.
};

char separator_of(std::string_view header) {
  const auto count = [&](char separator) { return std::ranges::count(header, separator); };
  return std::ranges::max(std::array{',', ';', '\t', '|'}, {}, count);
}

Cells cells_of(std::string_view line, char separator, const std::string& place) {
  Cells cells(1);
  bool quoted = false;
  for (const char c : line) {
    if (c == '"') {
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += c;
    }
    if (cells.size() > max_capture_columns) {
      throw Error(place, "more than " + counted(max_capture_columns, "column"), "export fewer outputs");
    }
  }
  for (std::string& cell : cells) cell = std::string(trim(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

class CaptureReader {
 public:
  explicit CaptureReader(const std::string& place) { capture_.place = place; }

  void add_line(std::string_view line, size_t number) {
    place_ = fmt::format("{}:{}", capture_.place, number);
    // Spreadsheets write "sep=;" first, and people write comments.
    if (line.starts_with("sep=") || line.starts_with('#')) return;
    if (header_.size() <= 1 && capture_.vertices.empty()) separator_ = separator_of(line);
    const Cells cells = cells_of(line, separator_, place_);
    if (cells.empty() || cells == header_) return;
    const bool follows_title = capture_.vertices.empty() && header_.size() == 1 && cells.size() > 1;
    if (header_.empty() || follows_title) {
      read_header(cells);
    } else {
      read_row(cells);
    }
  }

  Capture finish() {
    if (capture_.vertices.empty() || capture_.outputs.empty()) {
      throw Error(capture_.place, "holds no outputs of any vertex",
                  "export the vertex shader's output as CSV: a header, then a row for each vertex");
    }
    return std::move(capture_);
  }

 private:
  void read_header(const Cells& cells) {
    header_ = cells;
    groups_.clear();
    capture_.outputs.clear();
    for (size_t column = 0; column < cells.size(); ++column) {
      const std::string name = to_lower(cells[column]);
      if (parse_number(name)) throw Error(place_, "has numbers where the header belongs", "name each column");
      if (name == "idx" || (name == "vtx" && !index_column_)) index_column_ = column;
      if (name != "idx" && name != "vtx" && !name.empty()) add_column(cells[column], column);
    }
    for (const ColumnGroup& group : groups_) {
      if (std::ranges::count(group.columns, std::optional<size_t>()) != 0) {
        throw Error(place_, in_quotes(group.name) + " lacks a component", "export all of its columns");
      }
      capture_.outputs.push_back({group.name, {{Scalar::wide_real, static_cast<int>(group.columns.size())}}});
    }
  }

  void add_column(const std::string& title, size_t column) {
    const size_t dot = title.rfind('.');
    const bool has_letter = dot != std::string::npos && dot + 2 == title.size();
    const std::vector<int> picked = parse_swizzle(has_letter ? to_lower(title.substr(dot + 1)) : "", 4);
    const std::string name = picked.empty() ? title : title.substr(0, dot);
    const size_t component = picked.empty() ? 0 : picked.front();
    auto group = std::ranges::find(groups_, name, &ColumnGroup::name);
    if (group == groups_.end()) group = groups_.insert(group, {name});
    group->columns.resize(std::max(group->columns.size(), component + 1));
    if (group->columns[component]) throw Error(place_, "two columns hold " + in_quotes(title), "remove one");
    group->columns[component] = column;
  }

  void read_row(const Cells& cells) {
    if (cells.size() != header_.size()) {
      throw Error(place_,
                  fmt::format("{}, but the header has {}", counted(cells.size(), "cell"), header_.size()),
                  "export the capture again");
    }
    const double vertex = index_column_ ? number_in(cells, *index_column_) : capture_.vertices.size();
    if (!(vertex >= 0 && vertex <= UINT32_MAX && vertex == std::trunc(vertex))) {
      throw Error(place_, fmt::format("{} is not the index of a vertex", vertex), "export the capture again");
    }
    capture_.vertices.push_back(static_cast<uint32_t>(vertex));
    for (size_t i = 0; i < groups_.size(); ++i) {
      for (const std::optional<size_t>& column : groups_[i].columns) {
        capture_.outputs[i].values.numbers.push_back(number_in(cells, column.value_or(0)));
      }
    }
  }

  double number_in(const Cells& cells, size_t column) const {
    std::string cell = cells[column];
    if (separator_ != ',') std::ranges::replace(cell, ',', '.');
    if (const std::optional<double> number = parse_number(cell)) return *number;
    throw Error(
        place_,
        fmt::format("{} under {} is not a number", in_quotes(cells[column]), in_quotes(header_[column])),
        "write numbers as 1234.5, with no unit and no separator of thousands");
  }

  Capture capture_;
  std::string place_;
  char separator_ = ',';
  Cells header_;
  std::optional<size_t> index_column_;
  std::vector<ColumnGroup> groups_;
};

}  // namespace

Capture parse_capture(std::string_view text, const std::string& place) {
  CaptureReader reader(place);
  for (size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    reader.add_line(line, number);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return reader.finish();
}

}  // namespace mesher
