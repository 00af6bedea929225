#include "shaderpack/macros.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/error.h"
#include "core/numbers.h"
#include "core/text.h"

namespace mesher {
namespace {

struct BinaryOperator {
  std::string_view sign;
  int precedence;
  int64_t (*apply)(int64_t, int64_t);
};

// Operands are kept to 32 bits, so nothing here overflows. Longer signs come before their prefixes.
constexpr std::array<BinaryOperator, 18> binary_operators = {{
    {"||", 1, [](int64_t a, int64_t b) -> int64_t { return a != 0 || b != 0; }},
    {"&&", 2, [](int64_t a, int64_t b) -> int64_t { return a != 0 && b != 0; }},
    {"==", 6, [](int64_t a, int64_t b) -> int64_t { return a == b; }},
    {"!=", 6, [](int64_t a, int64_t b) -> int64_t { return a != b; }},
    {"<=", 7, [](int64_t a, int64_t b) -> int64_t { return a <= b; }},
    {">=", 7, [](int64_t a, int64_t b) -> int64_t { return a >= b; }},
    {"<<", 8, [](int64_t a, int64_t b) { return a << (b & 31); }},
    {">>", 8, [](int64_t a, int64_t b) { return a >> (b & 31); }},
    {"|", 3, [](int64_t a, int64_t b) { return a | b; }},
    {"^", 4, [](int64_t a, int64_t b) { return a ^ b; }},
    {"&", 5, [](int64_t a, int64_t b) { return a & b; }},
    {"<", 7, [](int64_t a, int64_t b) -> int64_t { return a < b; }},
    {">", 7, [](int64_t a, int64_t b) -> int64_t { return a > b; }},
    {"+", 9, [](int64_t a, int64_t b) { return a + b; }},
    {"-", 9, [](int64_t a, int64_t b) { return a - b; }},
    {"*", 10, [](int64_t a, int64_t b) { return a * b; }},
    {"/", 10, [](int64_t a, int64_t b) { return b == 0 ? 0 : a / b; }},
    {"%", 10, [](int64_t a, int64_t b) { return b == 0 ? 0 : a % b; }},
}};

/// Evaluates a condition whose macros are expanded. `live` is false in the operand that `&&` or `||` skips.
class ConditionReader {
 public:
  ConditionReader(std::string_view text, const Macros& macros) : rest_(trim(text)), macros_(macros) {}

  int64_t whole() {
    const int64_t value = expression(1, 0, true);
    if (!rest_.empty()) fail();
    return value;
  }

  std::set<std::string>& missing() { return missing_; }

 private:
  [[noreturn]] void fail() const {
    throw Error("", "the condition cannot be read at " + (rest_.empty() ? "its end" : in_quotes(rest_)),
                "write a condition on whole numbers, such as MC_VERSION >= 11300 && defined IS_IRIS");
  }

  bool take(std::string_view sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_ = trim(rest_.substr(sign.size()));
    return true;
  }

  int64_t expression(int least_precedence, int depth, bool live) {
    int64_t value = term(depth, live);
    for (;;) {
      const auto* next = std::find_if(binary_operators.begin(), binary_operators.end(),
                                      [&](const BinaryOperator& one) { return rest_.starts_with(one.sign); });
      if (next == binary_operators.end() || next->precedence < least_precedence) return value;
      take(next->sign);
      const bool is_skipped = next->sign == (value != 0 ? "||" : "&&");
      const int64_t other = expression(next->precedence + 1, depth, live && !is_skipped);
      if (live && other == 0 && (next->sign == "/" || next->sign == "%")) {
        throw Error("", "the condition divides by zero", "define its macros with --define NAME=VALUE");
      }
      value = static_cast<int32_t>(next->apply(value, other));
    }
  }

  int64_t term(int depth, bool live) {
    if (depth > max_macro_depth) {
      throw Error("", fmt::format("the condition nests more than {} deep", max_macro_depth), "simplify it");
    }
    if (take("!")) return term(depth + 1, live) == 0 ? 1 : 0;
    if (take("-")) return static_cast<int32_t>(-term(depth + 1, live));
    if (take("~")) return ~term(depth + 1, live);
    if (take("+")) return term(depth + 1, live);
    if (take("(")) return closed(expression(1, depth + 1, live));
    const std::string_view word = leading_word(rest_);
    if (word.empty()) fail();
    if (word[0] >= '0' && word[0] <= '9') return number(word);
    take(word);
    if (to_lower(word) == "defined") return take("(") ? closed(definedness()) : definedness();
    if (live) missing_.emplace(word);
    return 0;
  }

  int64_t closed(int64_t value) {
    if (!take(")")) fail();
    return value;
  }

  int64_t definedness() {
    const std::string_view name = leading_word(rest_);
    if (name.empty()) fail();
    take(name);
    return macros_.is_defined(name) ? 1 : 0;
  }

  int64_t number(std::string_view word) {
    const bool is_hex = word.starts_with("0x") || word.starts_with("0X");
    const int base = is_hex ? 16 : word[0] == '0' ? 8 : 10;
    const std::optional<int32_t> value = parse_digits<int32_t>(word.substr(is_hex ? 2 : 0), base);
    if (!value) fail();
    take(word);
    return *value;
  }

  std::string_view rest_;
  const Macros& macros_;
  std::set<std::string> missing_;
};

}  // namespace

std::string_view leading_word(std::string_view text) {
  return text.substr(
      0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"));
}

std::string Macros::expand(std::string_view text) {
  std::set<std::string_view> open;
  std::string out;
  expand_into(text, open, out);
  return out;
}

void Macros::expand_into(std::string_view text, std::set<std::string_view>& open, std::string& out) {
  bool follows_defined = false;
  while (!text.empty()) {
    const std::string_view word = leading_word(text);
    const std::string_view token = word.empty() ? text.substr(0, 1) : word;
    text.remove_prefix(token.size());
    const auto macro = follows_defined || open.contains(word) ? texts_.end() : texts_.find(word);
    if (!word.empty()) follows_defined = to_lower(word) == "defined";
    if (macro == texts_.end()) {
      out += token;
      continue;
    }
    expanded_bytes_ += macro->second.size() + 1;
    if (open.size() >= max_macro_depth || expanded_bytes_ > max_expansion_bytes) {
      throw Error("",
                  fmt::format("macros nest more than {} deep, or expand to more than {}", max_macro_depth,
                              size_text(max_expansion_bytes)),
                  "simplify the macro " + in_quotes(word));
    }
    open.insert(word);
    expand_into(macro->second, open, out);
    open.erase(word);
  }
}

bool Macros::holds(std::string_view condition) {
  const std::string expanded = expand(condition);
  ConditionReader reader(expanded, *this);
  const bool result = reader.whole() != 0;
  missing_.merge(reader.missing());
  return result;
}

}  // namespace mesher
