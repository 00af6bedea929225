#include <fmt/format.h>

#include <cmath>

#include "core/json_document.h"

#include "core/numbers.h"

namespace mesher {
namespace {

/// Spreadsheets and templates write numbers as text: "32".
std::optional<double> number_in(const Json& value) {
  if (value.is_number()) return value.get<double>();
  if (!value.is_string()) return std::nullopt;
  return parse_decimal(trim(value.get_ref<const std::string&>()));
}

}  // namespace

JsonValue::JsonValue(std::shared_ptr<const Document> document, const Json& value, std::string path)
    : document_(std::move(document)), value_(&value), path_(std::move(path)) {}

bool JsonValue::is_object() const { return value_->is_object(); }
bool JsonValue::is_array() const { return value_->is_array(); }
bool JsonValue::is_text() const { return value_->is_string(); }
bool JsonValue::is_number() const { return value_->is_number(); }
bool JsonValue::reads_as_number() const { return number_in(*value_).has_value(); }

JsonValue JsonValue::with_any_keys() const {
  JsonValue lenient = *this;
  lenient.has_any_keys_ = true;
  return lenient;
}

void JsonValue::allow_keys(std::initializer_list<std::string_view> keys) const {
  expect(is_object(), "an object");
  if (has_any_keys_) return;
  for (auto it = value_->begin(); it != value_->end(); ++it) {
    if (it.key() == "$schema" || find_word(it.key(), keys)) continue;
    fail("unknown key " + in_quotes(it.key()), suggest(it.key(), keys));
  }
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  expect(is_object(), "an object");
  std::optional<JsonValue> found;
  for (auto it = value_->begin(); it != value_->end(); ++it) {
    if (!find_word(it.key(), {&key, 1}) || it->is_null()) continue;
    if (found) fail(fmt::format("the key {} is given twice", in_quotes(key)), "remove one of them");
    found = member(it.key(), *it);
  }
  return found;
}

JsonValue JsonValue::at(std::string_view key) const {
  std::optional<JsonValue> found = find(key);
  if (!found) fail(fmt::format("the key {} is missing", in_quotes(key)), "add it");
  return *std::move(found);
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
  expect(is_object(), "an object");
  std::vector<std::pair<std::string, JsonValue>> all;
  for (auto it = value_->begin(); it != value_->end(); ++it) {
    all.emplace_back(it.key(), member(it.key(), *it));
  }
  return all;
}

std::vector<JsonValue> JsonValue::items() const {
  expect(is_array(), "an array");
  std::vector<JsonValue> all;
  all.reserve(value_->size());
  for (const Json& item : *value_) all.push_back(child(item, fmt::format("{}[{}]", path_, all.size())));
  return all;
}

std::vector<JsonValue> JsonValue::items(size_t exact_count) const {
  if (!is_array() || value_->size() != exact_count) {
    expect(false, "an array of " + counted(exact_count, "value"));
  }
  return items();
}

bool JsonValue::boolean() const {
  constexpr std::array<std::string_view, 2> words = {"false", "true"};
  if (const auto word = is_text() ? find_word(trim(text()), words) : std::nullopt) return *word == 1;
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

int64_t JsonValue::integer(int64_t lowest, int64_t highest) const {
  // Some writers spell 16 as 16.0.
  const bool whole = reads_as_number() && std::abs(number()) < 0x1p62 && std::floor(number()) == number();
  const int64_t value = !whole ? 0 : is_number() ? value_->get<int64_t>() : static_cast<int64_t>(number());
  if (!whole || value < lowest || value > highest) {
    expect(false, fmt::format("a whole number from {} to {}", lowest, highest));
  }
  return value;
}

double JsonValue::number() const {
  const std::optional<double> found = number_in(*value_);
  expect(found.has_value(), "a number");
  return found.value_or(0);
}

const std::string& JsonValue::text() const {
  expect(is_text(), "text in double quotes");
  return value_->get_ref<const std::string&>();
}

size_t JsonValue::choice(Words choices) const {
  const std::optional<size_t> found = find_word(trim(text()), choices);
  if (!found) fail("unknown value " + in_quotes(text()), suggest(text(), choices));
  return *found;
}

std::string JsonValue::place() const {
  return path_.empty() ? document_->place : document_->place + ": " + path_;
}

void JsonValue::fail(const std::string& cause, const std::string& remedy) const {
  throw Error(place(), cause, remedy);
}

JsonValue JsonValue::child(const Json& value, std::string path) const {
  JsonValue inner(document_, value, std::move(path));
  inner.has_any_keys_ = has_any_keys_;
  return inner;
}

JsonValue JsonValue::member(const std::string& key, const Json& value) const {
  // Each value below holds a copy of the path, so a huge key would multiply.
  constexpr size_t longest_key = 64;
  const std::string name = key.size() > longest_key ? printable(key.substr(0, longest_key)) + "..." : key;
  return child(value, path_.empty() ? name : path_ + "." + name);
}

void JsonValue::expect(bool holds, std::string_view wanted) const {
  if (holds) return;
  std::string found = json_line(*value_);
  if (found.size() > 60) found = fmt::format("a long {}", value_->type_name());
  fail(fmt::format("{} is not {}", found, wanted), fmt::format("write {} there", wanted));
}

}  // namespace mesher
