#include "layout/expression/parse.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "core/numbers.h"
#include "voxel/block_json.h"

namespace mesher {
namespace {

constexpr std::string_view property_prefix = "property.";

bool is_decimal_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_name_letter(char letter) {
  return is_decimal_digit(letter) || letter == '_' || (letter >= 'a' && letter <= 'z') ||
         (letter >= 'A' && letter <= 'Z');
}

template <class Test>
std::optional<Operation> find_operation(std::string_view spelling, const Test& test) {
  for (int index = 0; index < static_cast<int>(Operation::count); ++index) {
    const OperationInfo& info = info_of(static_cast<Operation>(index));
    if (info.spelling == spelling && test(info)) return static_cast<Operation>(index);
  }
  return std::nullopt;
}

/// "12", "0x3ff", ".5" or "1e-3", with the "u" or "f" that a line from a shader may have.
std::optional<double> number_in(std::string word) {
  if (word.ends_with('u') || (word.ends_with('f') && !word.starts_with("0x"))) word.pop_back();
  if (word.starts_with("0x")) {
    const uint64_t bits = parse_digits<uint64_t>(word.substr(2), 16).value_or(UINT64_MAX);
    return bits >> 53 == 0 ? std::optional(static_cast<double>(bits)) : std::nullopt;
  }
  // To a shader, "010" would be 8.
  const bool is_octal = word.starts_with('0') && parse_digits<int>(word.substr(1, 1));
  return is_octal ? std::nullopt : parse_decimal(word);
}

/// Recursive descent, with C's rules of binding.
class FormulaParser {
 public:
  FormulaParser(std::string_view text, const FormulaNames& names, const std::string& place)
      : text_(text), names_(names), place_(place) {}

  Formula parse() {
    if (text_.size() > max_formula_bytes) {
      start_ = max_formula_bytes;
      fail(fmt::format("the expression is longer than the limit of {} bytes", with_commas(max_formula_bytes)),
           R"(shorten it; a list of cases fits in "tables")");
    }
    advance();
    Formula formula = condition();
    if (!token_.empty()) fail_unexpected("a sign such as + or the end");
    return formula;
  }

 private:
  /// Shows some of the text, with a mark under the current token.
  [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
    constexpr size_t around = 36;
    const size_t first = start_ > around ? start_ - around : 0;
    const auto shown = [&](size_t from, size_t count) {
      std::string part(text_.substr(from, count));
      std::ranges::replace_if(
          part, [](char letter) { return letter < ' ' || letter > '~'; }, ' ');
      return part;
    };
    const std::string before = (first > 0 ? "..." : "") + shown(first, start_ - first);
    throw Error(fmt::format("{}, column {}", place_, start_ + 1), cause,
                fmt::format("{}{}{}\n{:>{}}\n{}", before, shown(start_, around),
                            text_.size() > start_ + around ? "..." : "", '^', before.size() + 1, remedy));
  }

  [[noreturn]] void fail_unexpected(const std::string& wanted) const {
    if (token_ == "^")
      fail(R"(there is no "^")", "write pow(a, b) for a power, or a != b for one of two conditions");
    if (token_ == "=") fail(R"(there is no "=")", "write == to compare");
    fail(token_.empty() ? "the expression ends too soon" : "unexpected " + in_quotes(token_),
         "write " + wanted + " here");
  }

  /// A token is a word of letters, digits and points, or a sign.
  void advance() {
    start_ = std::min(text_.find_first_not_of(" \t\r\n", start_ + token_.size()), text_.size());
    const std::string_view rest = text_.substr(start_);
    const bool is_decimal =
        !rest.empty() && (is_decimal_digit(rest[0]) || rest[0] == '.') && to_lower(rest.substr(0, 2)) != "0x";
    const auto continues_word = [&](size_t at) {
      const bool is_exponent_sign =
          is_decimal && (rest[at] == '-' || rest[at] == '+') && (rest[at - 1] | 0x20) == 'e';
      return is_name_letter(rest[at]) || rest[at] == '.' || is_exponent_sign;
    };
    size_t length = 0;
    while (length < rest.size() && continues_word(length)) ++length;
    if (length == 0 && !rest.empty()) {
      length = infix(rest.substr(0, 2)) ? 2 : std::max<size_t>(utf8_length(rest), 1);
    }
    token_ = to_lower(rest.substr(0, length));
  }

  static std::optional<Operation> infix(std::string_view sign) {
    return find_operation(sign, [](const OperationInfo& info) { return info.binding > 0; });
  }

  bool accept(std::string_view sign) {
    if (token_ != sign) return false;
    advance();
    return true;
  }

  void expect(std::string_view sign) {
    if (!accept(sign)) fail_unexpected(in_quotes(sign));
  }

  /// Whether the token after this one starts with `letter`.
  bool is_followed_by(char letter) const {
    return trim(text_.substr(start_ + token_.size())).starts_with(letter);
  }

  template <class Parse>
  Formula nested(const Parse& parse) {
    if (++depth_ > max_formula_depth) {
      fail(fmt::format("the expression nests deeper than the limit of {}", max_formula_depth),
           R"(take out some brackets; a list of cases fits in "tables")");
    }
    Formula formula = parse();
    --depth_;
    return formula;
  }
  Formula inner() {
    return nested([&] { return condition(); });
  }

  Formula condition() {
    Formula test = chain(1);
    if (!accept("?")) return test;
    const Formula then = inner();
    expect(":");
    return Formula::apply(Operation::choose, {test, then, inner()});
  }

  /// Operands between signs that bind at least this tightly.
  Formula chain(int least_binding) {
    Formula left = operand();
    for (auto sign = infix(token_); sign && info_of(*sign).binding >= least_binding; sign = infix(token_)) {
      const size_t place = start_;
      advance();
      const Formula right = chain(info_of(*sign).binding + 1);
      const bool divides = sign == Operation::divide || sign == Operation::remainder;
      if (divides && right == Formula(0.0)) {
        start_ = place;
        fail("this divides by zero", "divide by another number");
      }
      left = Formula::apply(*sign, {left, right});
    }
    return left;
  }

  Formula operand() {
    const auto signed_operand = [&] { return nested([&] { return operand(); }); };
    if (accept("+")) return signed_operand();
    if (accept("-")) return Formula::apply(Operation::negate, {signed_operand()});
    if (accept("!")) return Formula::apply(Operation::logical_not, {signed_operand()});
    if (accept("(")) {
      Formula inside = inner();
      expect(")");
      return inside;
    }
    if (token_.empty() || (!is_name_letter(token_[0]) && token_[0] != '.'))
      fail_unexpected("a number, a source or a bracket");
    if (is_followed_by('[')) return entry();
    if (is_followed_by('(') && !is_decimal_digit(token_[0])) return call();
    Formula leaf = is_decimal_digit(token_[0]) || token_[0] == '.' ? number() : source();
    advance();
    return leaf;
  }

  Formula number() const {
    const std::optional<double> value = number_in(token_);
    if (!value)
      fail(in_quotes(token_) + " is not a number",
           "write one such as 12, 0.5, 1e-3 or 0xff, and * to multiply");
    return *value;
  }

  Formula source() const {
    if (token_ == "constant") return 0.0;
    if (token_.starts_with(property_prefix)) return property(token_.substr(property_prefix.size()));
    const std::vector<std::string_view> known = spelt_source_names();
    if (find_word(token_, known)) return Formula(all_sources[*find_word(token_, source_names())]);
    if (find_table() != nullptr)
      fail(in_quotes(token_) + " is a table", "give it an index, as in " + token_ + "[face]");
    fail("unknown source " + in_quotes(token_), suggest(token_, known));
  }

  Formula property(const std::string& name) const {
    if (!is_property_name(name))
      fail(in_quotes(name) + " cannot name a property", "use letters, digits and underscores");
    std::vector<std::string>& known = names_.properties;
    const auto index = std::ranges::find(known, name) - known.begin();
    if (index == max_layout_properties) {
      fail(fmt::format("a layout can name {} properties, and this is one more", max_layout_properties),
           "put two numbers in one property");
    }
    if (index == std::ssize(known)) known.push_back(name);
    return Formula(Source::property_0 + static_cast<int>(index));
  }

  const NumberTable* find_table() const {
    const auto table = std::ranges::find(names_.tables, token_, &NumberTable::name);
    return table != names_.tables.end() ? &*table : nullptr;
  }

  Formula entry() {
    const NumberTable* table = find_table();
    if (table == nullptr) {
      std::vector<std::string_view> known;
      for (const NumberTable& other : names_.tables) known.push_back(other.name);
      fail("unknown table " + in_quotes(token_),
           known.empty() ? R"(add it to the layout's "tables")" : suggest(token_, known));
    }
    advance();
    expect("[");
    const Formula index = inner();
    expect("]");
    return Formula::entry(std::make_shared<const NumberTable>(*table), index);
  }

  Formula call() {
    const auto function =
        find_operation(token_, [](const OperationInfo& info) { return info.is_function(); });
    if (!function) {
      constexpr std::array<std::string_view, 9> known = {"floor", "ceil",  "round", "abs", "min",
                                                         "max",   "clamp", "mix",   "pow"};
      fail("unknown function " + in_quotes(token_), suggest(token_, known));
    }
    const size_t place = start_;
    advance();
    expect("(");
    std::vector<Formula> operands = {inner()};
    while (accept(",")) operands.push_back(inner());
    expect(")");
    const OperationInfo& info = info_of(*function);
    if (std::ssize(operands) != info.operands) {
      start_ = place;
      fail(fmt::format("{} takes {}, not {}", info.spelling, counted(info.operands, "argument"),
                       operands.size()),
           "put commas between them");
    }
    return Formula::apply(*function, std::move(operands));
  }

  std::string_view text_;
  const FormulaNames& names_;
  const std::string& place_;
  size_t start_ = 0;   ///< Of the token.
  std::string token_;  ///< In lower case. Empty at the end.
  int depth_ = 0;
};

}  // namespace

Formula parse_formula(std::string_view text, const FormulaNames& names, const std::string& place) {
  return FormulaParser(text, names, place).parse();
}

bool is_table_name(std::string_view name) { return is_property_name(name) && !is_decimal_digit(name[0]); }

std::vector<std::string_view> spelt_source_names() {
  std::vector<std::string_view> names;
  for (const Source source : all_sources) {
    if (!is_sort(source, sort::unnamed)) names.push_back(name_of(source));
  }
  return names;
}

}  // namespace mesher
