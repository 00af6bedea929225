#include <fmt/core.h>

#include <cmath>

#include "core/json_document.h"

namespace mesher {

JsonValue::JsonValue(std::shared_ptr<const Document> document, const Json& value, std::string path)
    : document_(std::move(document)), value_(&value), path_(std::move(path)) {}

bool JsonValue::is_object() const { return value_->is_object(); }
bool JsonValue::is_array() const { return value_->is_array(); }
bool JsonValue::is_text() const { return value_->is_string(); }
bool JsonValue::is_number() const { return value_->is_number(); }

void JsonValue::allow_keys(std::initializer_list<std::string_view> keys) const {
  expect(is_object(), "an object");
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
  for (const Json& item : *value_) all.push_back({document_, item, fmt::format("{}[{}]", path_, all.size())});
  return all;
}

std::vector<JsonValue> JsonValue::items(size_t exact_count) const {
  if (!is_array() || value_->size() != exact_count) {
    expect(false, "an array of " + counted(exact_count, "value"));
  }
  return items();
}

bool JsonValue::boolean() const {
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

int64_t JsonValue::integer(int64_t lowest, int64_t highest) const {
  // Some writers spell 16 as 16.0.
  const bool whole = is_number() && std::abs(number()) < 0x1p62 && std::floor(number()) == number();
  const int64_t value = whole ? value_->get<int64_t>() : 0;
  if (!whole || value < lowest || value > highest) {
    expect(false, fmt::format("a whole number from {} to {}", lowest, highest));
  }
  return value;
}

double JsonValue::number() const {
  expect(is_number(), "a number");
  return value_->get<double>();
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

JsonValue JsonValue::member(const std::string& key, const Json& value) const {
  // Each value below holds a copy of the path, so a huge key would multiply.
  constexpr size_t longest_key = 64;
  const std::string name = key.size() > longest_key ? printable(key.substr(0, longest_key)) + "..." : key;
  return {document_, value, path_.empty() ? name : path_ + "." + name};
}

void JsonValue::expect(bool holds, std::string_view wanted) const {
  if (holds) return;
  std::string found = json_line(*value_);
  if (found.size() > 60) found = fmt::format("a long {}", value_->type_name());
  fail(fmt::format("{} is not {}", found, wanted), fmt::format("write {} there", wanted));
}

}  // namespace mesher
