#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "core/json_document.h"
#include "core/text_file.h"

namespace mesher {
namespace {

std::string line_and_column(const std::string& place, std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto letters = std::ranges::count_if(line, [](char c) { return (c & 0xc0) != 0x80; });
  return fmt::format("{}: line {}, column {}", place, std::ranges::count(before, '\n') + 1, letters + 1);
}

/// One pass over JSON text before the parser sees it. It blanks trailing commas, which keeps every line and
/// column, and refuses repeated keys and whatever is past the limits.
class JsonScreen {
 public:
  JsonScreen(std::string& text, const std::string& place) : text_(text), place_(place) {}

  void run() {
    for (; at_ < text_.size(); ++at_) {
      if (is_blank(text_[at_]) || skip_comment()) continue;
      const size_t start = at_;
      take_token();
      before_last_ = std::exchange(last_, start);
    }
  }

 private:
  static bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }

  /// What stands between the quotes of a string, as the parser will read it.
  static std::string unescaped(std::string_view inside) {
    if (inside.find('\\') == std::string_view::npos) return std::string(inside);
    const std::string quoted = fmt::format("\"{}\"", inside);
    const Json value = Json::parse(quoted, nullptr, /*allow_exceptions=*/false);
    return value.is_string() ? value.get<std::string>() : quoted;
  }

  bool skip_comment() {
    if (text_[at_] != '/') return false;
    const bool to_line_end = text_[at_ + 1] == '/';
    if (!to_line_end && text_[at_ + 1] != '*') return false;
    const size_t end = text_.find(to_line_end ? "\n" : "*/", at_ + 2);
    at_ = end == std::string::npos ? text_.size() : end + (to_line_end ? 0 : 1);
    return true;
  }

  void take_token() {
    switch (text_[at_]) {
      case '"': skip_string(); break;
      case ':': add_key(); break;
      case '{':
      case '[':
        if (keys_.size() == max_json_depth) {
          fail(at_, fmt::format("nested more than {} deep", max_json_depth),
               "check that this is the right file");
        }
        keys_.emplace_back();
        break;
      case '}':
      case ']':
        if (text_[last_] == ',' && text_[before_last_] != '[' && text_[before_last_] != '{') {
          text_[last_] = ' ';
        }
        if (!keys_.empty()) keys_.pop_back();
        break;
      default: break;
    }
  }

  void skip_string() {
    const size_t start = ++at_;
    while (at_ < text_.size() && text_[at_] != '"') at_ += text_[at_] == '\\' ? 2 : 1;
    last_string_ = std::string_view(text_).substr(start, at_ - start);
  }

  void add_key() {
    if (keys_.empty() || text_[last_] != '"') return;
    if (!keys_.back().insert(unescaped(last_string_)).second) {
      fail(last_, fmt::format("the key {} is given twice", in_quotes(last_string_)), "remove one of them");
    }
    if (keys_.back().size() > max_json_keys) {
      fail(last_, fmt::format("more than {} keys in one object", max_json_keys),
           "check that this is the right file");
    }
  }

  [[noreturn]] void fail(size_t offset, const std::string& cause, const char* remedy) const {
    throw Error(line_and_column(place_, text_, offset), cause, remedy);
  }

  std::string& text_;
  const std::string& place_;
  size_t at_ = 0;
  size_t last_ = 0;  ///< Where the last token starts.
  size_t before_last_ = 0;
  std::string_view last_string_;
  std::vector<std::set<std::string>> keys_;  ///< Of each open array or object.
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
  JsonBuilder(std::string_view text, const std::string& place) : text_(text), place_(place) {}

  Json take_root() { return std::move(open_.front().values.front()); }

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
    open_.back().keys.push_back(name);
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
    Json::array_t values;
  };

  bool add(Json value) {
    open_.back().values.push_back(std::move(value));
    return true;
  }

  bool open() {
    open_.emplace_back();
    return true;
  }

  Container close() {
    Container closed = std::move(open_.back());
    open_.pop_back();
    return closed;
  }

  std::string_view text_;
  const std::string& place_;
  std::vector<Container> open_{1};  ///< The first holds the root.
};

}  // namespace

JsonValue JsonValue::parse(std::string text, std::string place) {
  if (trim(text).empty()) throw Error(place, "is empty", "it should hold JSON");
  JsonScreen(text, place).run();
  JsonBuilder builder(text, place);
  Json::sax_parse(text, &builder, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  const auto document = std::make_shared<Document>(Document{std::move(place), builder.take_root()});
  return {document, document->root, ""};
}

JsonValue JsonValue::read(const Path& path) { return parse(read_text_file(path), path.string()); }

}  // namespace mesher
