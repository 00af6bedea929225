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
        if (text_[last_] == ',' && text_[before_last_] != '[' && text_[before_last_] != '{')
          text_[last_] = ' ';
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
    if (!keys_.back().insert(last_string_).second) {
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
  std::vector<std::set<std::string_view>> keys_;  ///< Of each open array or object.
};

/// The parser's message without its code, its position and the text that it had read.
std::string plain_cause(std::string_view message) {
  for (const std::string_view lead : {"] ", " - "}) {
    if (const size_t at = message.find(lead); at != std::string_view::npos)
      message.remove_prefix(at + lead.size());
  }
  return "not valid JSON: " +
         std::string(message.substr(0, std::min<size_t>(message.find("; last read"), 200)));
}

}  // namespace

JsonValue JsonValue::parse(std::string text, std::string place) {
  if (trim(text).empty()) throw Error(place, "is empty", "it should hold JSON");
  JsonScreen(text, place).run();
  auto document = std::make_shared<Document>(Document{.place = std::move(place)});
  try {
    document->root = Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const Json::parse_error& error) {
    throw Error(line_and_column(document->place, text, error.byte - 1), plain_cause(error.what()),
                "look for a missing comma, bracket or straight double quote at or before that place");
  } catch (const Json::exception& error) {
    throw Error(document->place, plain_cause(error.what()), "correct that value");
  }
  return {document, document->root, ""};
}

JsonValue JsonValue::read(const Path& path) { return parse(read_text_file(path), path.string()); }

}  // namespace mesher
