#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "core/json_document.h"
#include "core/refusal.h"
#include "core/text_file.h"

namespace mesher {
namespace {

std::string line_and_column(const std::string& place, std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto letters = std::ranges::count_if(line, [](char c) { return (c & 0xc0) != 0x80; });
  return fmt::format("{}: line {}, column {}", place, std::ranges::count(before, '\n') + 1, letters + 1);
}

/// Blanks each comma that ends an array or an object, which keeps every line and column. People leave such
/// commas, and the library's parser has no switch for them before version 3.12.
void blank_trailing_commas(std::string& text) {
  size_t comma = std::string::npos;  // Of a comma after a value, while nothing has followed it.
  char last = '[';
  for (size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '/' && (text[at + 1] == '/' || text[at + 1] == '*')) {
      const bool is_block = text[at + 1] == '*';
      at = std::min(text.find(is_block ? "*/" : "\n", at + 2), text.size()) + (is_block ? 1 : 0);
    } else if (letter != ' ' && letter != '\n' && letter != '\t' && letter != '\r') {
      if ((letter == ']' || letter == '}') && comma != std::string::npos) text[comma] = ' ';
      comma = letter == ',' && last != '[' && last != '{' ? at : std::string::npos;
      last = letter;
      if (letter != '"') continue;
      for (++at; at < text.size() && text[at] != '"';) at += text[at] == '\\' ? 2 : 1;
    }
  }
}

/// Walks the text for the parser, and shows how far that has come, which its events do not.
struct TextCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** at;

  reference operator*() const { return **at; }
  TextCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const TextCursor& other) const { return *at == *other.at; }
};

/// The parser's message without its code, its position and the text that it had read.
std::string plain_cause(std::string_view message) {
  for (const std::string_view lead : {"] ", " - "}) {
    if (const size_t at = message.find(lead); at != std::string_view::npos) {
      message.remove_prefix(at + lead.size());
    }
  }
  return "not valid JSON: " +
         std::string(message.substr(0, std::min<size_t>(message.find("; last read"), 200)));
}

/// Builds the tree in time that follows the length of the text. The library's own builder searches an object
/// for each new key, and copies its members, with all that is inside them, each time that it grows.
class JsonBuilder final : public nlohmann::json_sax<Json> {
 public:
  /// Gets an item of an array in the root, with its key and index, and returns whether to leave it out.
  using Filter = std::function<bool(const std::string& key, size_t index, const Json& item)>;

  JsonBuilder(std::string_view text, const std::string& place, Filter filter)
      : text_(text), place_(place), filter_(std::move(filter)) {}

  Json build() {
    const char* end = text_.data() + text_.size();
    Json::sax_parse(TextCursor{&read_to_}, TextCursor{&end}, this, Json::input_format_t::json,
                    /*strict=*/true,
                    /*ignore_comments=*/true);
    return std::move(open_.front().values.front());
  }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(int64_t value) override { return add(value); }
  bool number_unsigned(uint64_t value) override { return add(value); }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(value); }
  bool binary(binary_t& value) override { return add(value); }
  bool start_array(size_t /*count*/) override { return open(); }
  bool start_object(size_t /*count*/) override { return open(); }
  bool end_array() override { return add(close().values); }

  bool key(std::string& name) override {
    Container& object = open_.back();
    if (!object.known_keys.insert(name).second) {
      throw Error(place_read(name.size() + 1), fmt::format("the key {} is given twice", in_quotes(name)),
                  "remove one of them");
    }
    if (object.keys.size() == max_json_keys) {
      refuse(fmt::format("more than {} keys in one object", max_json_keys));
    }
    object.keys.push_back(name);
    return true;
  }

  bool end_object() override {
    Container closed = close();
    Json::object_t object;
    object.reserve(closed.keys.size());
    for (size_t i = 0; i < closed.keys.size(); ++i) {
      object.emplace_back(std::move(closed.keys[i]), std::move(closed.values[i]));
    }
    return add(std::move(object));
  }

  bool parse_error(size_t bytes_read, const std::string& /*token*/, const Json::exception& error) override {
    const bool is_syntax = dynamic_cast<const Json::parse_error*>(&error) != nullptr;
    throw Error(line_and_column(place_, text_, bytes_read - 1), plain_cause(error.what()),
                is_syntax
                    ? "look for a missing comma, bracket or straight double quote at or before that place"
                    : "correct that value");
  }

 private:
  struct Container {
    std::vector<std::string> keys;
    std::set<std::string> known_keys;
    Json::array_t values;
    size_t count = 0;  ///< Of its values, with those that the filter took.
  };

  /// The place `back` bytes before the last that was read.
  std::string place_read(size_t back = 0) const {
    return line_and_column(place_, text_, read_to_ - text_.data() - 1 - back);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw Refusal(place_read(), cause, "check that this is the right file");
  }

  bool add(Json value) {
    Container& into = open_.back();
    const size_t index = into.count++;
    const bool is_listed = open_.size() == 3 && into.keys.empty() && !open_[1].keys.empty();
    if (!filter_ || !is_listed || !filter_(open_[1].keys.back(), index, value))
      into.values.push_back(std::move(value));
    return true;
  }

  bool open() {
    if (open_.size() > max_json_depth) {
      refuse(fmt::format("nested more than {} deep", max_json_depth));
    }
    open_.emplace_back();
    return true;
  }

  Container close() {
    Container closed = std::move(open_.back());
    open_.pop_back();
    return closed;
  }

  std::string_view text_;
  const char* read_to_ = text_.data();
  const std::string& place_;
  Filter filter_;
  std::vector<Container> open_{1};  ///< The first holds the root.
};

}  // namespace

JsonValue JsonValue::parse(std::string text, std::string place) {
  return parse(std::move(text), std::move(place), nullptr);
}

JsonValue JsonValue::parse(std::string text, std::string place, const ItemTaker& take) {
  if (trim(text).empty()) throw Error(place, "is empty", "it should hold JSON");
  blank_trailing_commas(text);
  const auto document = std::make_shared<Document>(Document{std::move(place), {}});
  JsonBuilder::Filter filter;
  if (take) {
    filter = [&](const std::string& key, size_t index, const Json& item) {
      return take(key, {document, item, fmt::format("{}[{}]", printable(key.substr(0, 64)), index)});
    };
  }
  document->root = JsonBuilder(text, document->place, filter).build();
  return {document, document->root, ""};
}

JsonValue JsonValue::read(const Path& path) { return parse(read_text_file(path), path.string()); }

}  // namespace mesher
