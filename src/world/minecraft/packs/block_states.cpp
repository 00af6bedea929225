#include "world/minecraft/packs/block_states.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace mesher {
namespace {

constexpr size_t max_state_parts = 4096;  ///< Also of the variants of one part.
constexpr int max_variant_weight = 1 << 18;

/// What a key most often is where a block table gives no state.
constexpr std::array<std::string_view, 9> usual_values = {"false", "y",        "north",  "bottom", "lower",
                                                          "0",     "straight", "single", "none"};

std::vector<JsonValue> limited_items(const JsonValue& list) {
  std::vector<JsonValue> items = list.items();
  if (items.size() > max_state_parts) {
    list.fail(fmt::format("more than the limit of {} entries", with_commas(max_state_parts)), "remove some");
  }
  return items;
}

ModelUse parse_model_use(const JsonValue& value) {
  ModelUse use = {.model = checked_resource_name(value.at("model"))};
  for (int axis = 0; axis < 3; ++axis) {
    if (const auto angle = value.find(std::string_view("xyz").substr(axis, 1))) {
      use.turn.quarters[axis] = parse_quarter_turns(*angle);
    }
  }
  if (const auto locks = value.find("uvlock")) use.turn.locks_uv = locks->boolean();
  if (const auto weight = value.find("weight"))
    use.weight = static_cast<int>(weight->integer(1, max_variant_weight));
  return use;
}

std::vector<ModelUse> parse_model_uses(const JsonValue& value) {
  if (!value.is_array()) return {parse_model_use(value)};
  std::vector<ModelUse> uses;
  for (const JsonValue& item : limited_items(value)) uses.push_back(parse_model_use(item));
  return uses;
}

std::string state_text(const StateValues& state) {
  std::string text;
  for (const auto& [key, value] : state) text += fmt::format("{}{}={}", text.empty() ? "" : ",", key, value);
  return text;
}

}  // namespace

StateValues state_values(std::string_view state) {
  StateValues values;
  for (const std::string_view pair : split(state, ',')) {
    // Before 1.13, a block without a state had the variant "normal".
    const size_t equals = pair.find('=');
    if (equals != std::string_view::npos)
      values.emplace(trim(pair.substr(0, equals)), trim(pair.substr(equals + 1)));
  }
  return values;
}

BlockStates::Condition BlockStates::Condition::parse(const JsonValue& value) {
  Condition condition;
  for (const auto& [key, member] : value.members()) {
    if (key == "OR" || key == "AND") {
      std::vector<Condition>& terms = key == "OR" ? condition.any.emplace() : condition.all;
      for (const JsonValue& item : member.items()) terms.push_back(parse(item));
      continue;
    }
    const std::string text = member.is_text() ? member.text() : member.raw().dump();
    Test& test = condition.tests.emplace_back(Test{.key = key, .is_negated = text.starts_with('!')});
    for (const std::string_view choice : split(std::string_view(text).substr(test.is_negated ? 1 : 0), '|')) {
      test.values.emplace_back(choice);
    }
  }
  return condition;
}

bool BlockStates::Condition::holds(const StateValues& state) const {
  const auto passes = [&](const Test& test) {
    const auto found = state.find(test.key);
    return (found != state.end() && std::ranges::count(test.values, found->second) > 0) != test.is_negated;
  };
  const auto is_met = [&](const Condition& term) { return term.holds(state); };
  return std::ranges::all_of(tests, passes) && std::ranges::all_of(all, is_met) &&
         (!any || std::ranges::any_of(*any, is_met));
}

void BlockStates::Condition::collect(std::map<std::string, std::vector<std::string>>& values) const {
  for (const Test& test : tests)
    values[test.key].insert(values[test.key].end(), test.values.begin(), test.values.end());
  for (const Condition& term : all) term.collect(values);
  if (!any) return;
  for (const Condition& term : *any) term.collect(values);
}

BlockStates::BlockStates(const JsonValue& file) {
  const std::optional<JsonValue> variants = file.find("variants");
  const std::optional<JsonValue> multipart = file.find("multipart");
  if (!variants && !multipart) file.fail(R"(has neither "variants" nor "multipart")", "add one of them");
  if (variants) {
    for (const auto& [state, uses] : variants->members())
      variants_.emplace_back(state_values(state), parse_model_uses(uses));
  }
  if (!multipart) return;
  for (const JsonValue& part : limited_items(*multipart)) {
    const std::optional<JsonValue> when = part.find("when");
    multipart_.emplace_back(when ? Condition::parse(*when) : Condition{}, parse_model_uses(part.at("apply")));
  }
}

/// A key that the state lacks rules no variant out, since a save may be older than the pack.
const std::vector<ModelUse>* BlockStates::best_variant(const StateValues& state) const {
  const std::vector<ModelUse>* best = nullptr;
  int best_score = -1;
  for (const auto& [wanted, uses] : variants_) {
    int score = 0;
    for (auto pair = wanted.begin(); pair != wanted.end() && score >= 0; ++pair) {
      const auto found = state.find(pair->first);
      if (found == state.end()) {
        score += find_word(pair->second, usual_values) ? 1 : 0;
      } else {
        score = found->second == pair->second ? score + 2 : -1;
      }
    }
    if (score > best_score) best = &uses;
    best_score = std::max(best_score, score);
  }
  return best;
}

std::optional<std::vector<std::vector<ModelUse>>> BlockStates::parts_of(const StateValues& state) const {
  std::vector<std::vector<ModelUse>> parts;
  if (const std::vector<ModelUse>* variant = best_variant(state)) return std::vector(1, *variant);
  if (multipart_.empty()) return std::nullopt;
  for (const auto& [condition, uses] : multipart_) {
    if (condition.holds(state)) parts.push_back(uses);
  }
  return parts;
}

std::optional<std::vector<std::string>> BlockStates::distinct_states(size_t limit) const {
  std::map<std::string, std::vector<std::string>> values;
  for (const auto& [condition, uses] : multipart_) condition.collect(values);
  std::vector<StateValues> states(multipart_.empty() ? 0 : 1);
  for (auto& [key, named] : values) {
    std::ranges::sort(named);
    named.erase(std::unique(named.begin(), named.end()), named.end());
    if (states.size() * named.size() > limit) return std::nullopt;
    // A state without the key stands for all values that no condition names. True and false leave none.
    const bool names_all = named == std::vector<std::string>{"false", "true"};
    for (const StateValues& state : std::exchange(states, names_all ? std::vector<StateValues>() : states)) {
      for (const std::string& value : named) states.emplace_back(state)[key] = value;
    }
  }
  for (const auto& [state, uses] : variants_) states.push_back(state);
  if (states.size() > limit) return std::nullopt;
  std::vector<std::string> texts(states.size());
  std::ranges::transform(states, texts.begin(), state_text);
  return texts;
}

}  // namespace mesher
