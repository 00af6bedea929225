// libstdc++ walks an expression's states by recursion, so their number must suit the stack.
#define _GLIBCXX_REGEX_STATE_LIMIT 4096  // NOLINT(bugprone-reserved-identifier)

#include "model/pack/name_pattern.h"

#include <fmt/format.h>

#include <regex>

#include "core/refusal.h"

namespace mesher {
namespace {

constexpr size_t max_pattern_length = 1024;

/// Backtracking can take for ever. Other libraries than GCC's give up by themselves.
#ifdef __GLIBCXX__
constexpr auto pattern_syntax = std::regex::ECMAScript | std::regex_constants::__polynomial;
#else
constexpr auto pattern_syntax = std::regex::ECMAScript;
#endif

std::function<bool(std::string_view)> searcher_of(const std::optional<JsonValue>& value) {
  if (!value) return nullptr;
  if (value->text().size() > max_pattern_length) {
    throw Refusal(value->place(),
                  fmt::format("longer than the limit of {} letters", with_commas(max_pattern_length)),
                  "split it into several patterns");
  }
  try {
    return [expression = std::regex(value->text(), pattern_syntax)](std::string_view text) {
      return std::regex_search(text.begin(), text.end(), expression);
    };
  } catch (const std::regex_error&) {
    value->fail(fmt::format("{} cannot be read as a regular expression", in_quotes(value->text())),
                "write it more simply");
  }
}

}  // namespace

NamePattern::NamePattern(const JsonValue& value)
    : space_(searcher_of(value.find("namespace"))), path_(searcher_of(value.find("path"))) {}

}  // namespace mesher
