#include "world/minecraft/packs/block_states.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace mesher {
namespace {

constexpr size_t max_state_parts = 4096;     ///< Also of the variants of one part.
constexpr int max_variant_weight = 1 << 18;  ///< So that their sum fits.

/// What a key most often is where a block table gives no state.
constexpr std::array<std::string_view, 9> usual_values = {"false", "y",        "north",  "bottom", "lower",
                                                          "0",     "straight", "single", "none"};

ModelUse parse_model_use(const JsonValue& value) {
  ModelUse use = {.model = checked_resource_name(value.at("model"))};
  for (int axis = 0; axis < 3; ++axis) {
    if (const auto angle = value.find(std::string_view("xyz").substr(axis, 1))) {
      use.turn.quarters[axis] = parse_quarter_turns(*angle);
    }
  }
  if (const auto locks = value.find("uvlock")) use.turn.locks_uv = game_boolean(*locks);
  if (const auto weight = value.find("weight")) use.weight = game_integer(*weight, 1, INT32_MAX);
  return use;
}

std::vector<ModelUse> parse_model_uses(const JsonValue& value) {
  if (!value.is_array()) return {parse_model_use(value)};
  std::vector<ModelUse> uses;
  for (const JsonValue& item : limited_items(value, max_state_parts, "entries"))
    uses.push_back(parse_model_use(item));
  if (uses.empty()) value.fail("names no model", "add one");
  const int64_t heaviest = std::ranges::max(uses, {}, &ModelUse::weight).weight;
  for (ModelUse& use : uses) {
    if (heaviest > max_variant_weight)
      use.weight = std::max(static_cast<int>(int64_t{use.weight} * max_variant_weight / heaviest), 1);
  }
  return uses;
}

std::string state_text(const StateValues& state) {
  std::string text;
  for (const auto& [key, value] : state) text += fmt::format("{}{}={}", text.empty() ? "" : ",", key, value);
  return text;
}

bool is_truth_value(std::string_view value) { return value == "true" || value == "false"; }

/// Both together, unless they differ in a key.
std::optional<StateValues> joined_states(StateValues state, const StateValues& other) {
  for (const auto& [key, value] : other) {
    if (state.try_emplace(key, value).first->second != value) return std::nullopt;
  }
  return state;
}

/// Adds the states that an upper file tells apart within those of the files below it, up to just over
/// `limit`.
void refine_states(std::vector<StateValues>& states, const std::vector<StateValues>& upper, size_t limit) {
  std::set<StateValues> known(states.begin(), states.end());
  const size_t lower_count = states.size();
  for (const StateValues& state : upper) {
    bool is_joined = false;
    for (size_t lower = 0; lower < lower_count && states.size() <= limit; ++lower) {
      const std::optional<StateValues> both = joined_states(states[lower], state);
      is_joined = is_joined || both;
      if (both && known.insert(*both).second) states.push_back(*both);
    }
    if (!is_joined) states.push_back(state);
  }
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

BlockStates::Condition BlockStates::parse_condition(const JsonValue& value) const {
  Condition condition;
  for (const auto& [key, member] : value.members()) {
    if (key == "OR" || key == "AND") {
      std::vector<Condition>& terms = key == "OR" ? condition.any.emplace() : condition.all;
      for (const JsonValue& item : member.items()) terms.push_back(parse_condition(item));
      continue;
    }
    const std::string text = member.is_text() ? member.text() : member.raw().dump();
    Test& test = condition.tests.emplace_back(
        Test{.key = key, .is_negated = negates_whole_tests_ && text.starts_with('!')});
    for (const std::string_view term : split(std::string_view(text).substr(test.is_negated ? 1 : 0), '|')) {
      const bool is_negated = term.starts_with('!');
      test.terms.push_back({std::string(term.substr(is_negated ? 1 : 0)), is_negated});
    }
  }
  return condition;
}

bool BlockStates::Condition::holds(const StateValues& state) const {
  const auto passes = [&](const Test& test) {
    const auto found = state.find(test.key);
    const auto is_true = [&](const Test::Term& term) {
      return (found != state.end() && found->second == term.value) != term.is_negated;
    };
    return std::ranges::any_of(test.terms, is_true) != test.is_negated;
  };
  const auto is_met = [&](const Condition& term) { return term.holds(state); };
  return std::ranges::all_of(tests, passes) && std::ranges::all_of(all, is_met) &&
         (!any || std::ranges::any_of(*any, is_met));
}

void BlockStates::Condition::collect(NamedValues& values) const {
  for (const Test& test : tests) {
    for (const Test::Term& term : test.terms) values[test.key].insert(term.value);
  }
  for (const Condition& term : all) term.collect(values);
  if (!any) return;
  for (const Condition& term : *any) term.collect(values);
}

BlockStates::BlockStates(const PackStack& packs, const ResourceName& block)
    : negates_whole_tests_(packs.game_format().value_or(rewritten_models_format) < rewritten_models_format),
      knows_all_keys_(block.is_of_game()) {}

void BlockStates::add_below(const JsonValue& file) {
  const std::optional<JsonValue> variants = file.find("variants");
  const std::optional<JsonValue> multipart = file.find("multipart");
  if (!variants && !multipart) file.fail(R"(has neither "variants" nor "multipart")", "add one of them");
  File parsed;
  if (variants) {
    for (const auto& [state, uses] : variants->members()) {
      const bool has_old_name = !state.empty() && state.find('=') == std::string::npos;
      parsed.variants.push_back({state_values(state), has_old_name, parse_model_uses(uses)});
    }
  }
  if (multipart) {
    for (const JsonValue& part : limited_items(*multipart, max_state_parts, "entries")) {
      const std::optional<JsonValue> when = part.find("when");
      parsed.multipart.emplace_back(when ? parse_condition(*when) : Condition{},
                                    parse_model_uses(part.at("apply")));
      parsed.multipart.back().first.collect(parsed.named);
    }
  }
  files_.push_back(std::move(parsed));
}

BlockStates::Fit BlockStates::Variant::fit(const StateValues& given) const {
  Fit worst = has_old_name ? Fit::usual : Fit::exact;
  for (const auto& [key, value] : state) {
    const auto found = given.find(key);
    if (found != given.end() && found->second != value) return Fit::none;
    if (found == given.end())
      worst = std::min(worst, find_word(value, usual_values) ? Fit::usual : Fit::guessed);
  }
  return worst;
}

/// The one that agrees in the most keys. Where the state lacks a key, a usual value counts half.
const BlockStates::Variant* BlockStates::File::best_variant(const StateValues& state) const {
  const Variant* best = nullptr;
  int best_score = -1;
  for (const Variant& variant : variants) {
    int score = 0;
    for (auto pair = variant.state.begin(); pair != variant.state.end() && score >= 0; ++pair) {
      const auto found = state.find(pair->first);
      if (found == state.end()) {
        score += find_word(pair->second, usual_values) ? 1 : 0;
      } else {
        score = found->second == pair->second ? score + 2 : -1;
      }
    }
    if (score > best_score) best = &variant;
    best_score = std::max(best_score, score);
  }
  return best;
}

/// Not so if they are for another version of the block, as when they ask whether a wall's side is "true".
bool BlockStates::File::has_conditions_for(const StateValues& state) const {
  return std::ranges::all_of(named, [&](const auto& pair) {
    const auto found = state.find(pair.first);
    return found != state.end() && is_truth_value(found->second) == is_truth_value(*pair.second.begin());
  });
}

std::optional<StateParts> BlockStates::parts_of(const StateValues& state) const {
  std::optional<StateParts> parts;
  Fit best = Fit::none;
  for (const File& file : files_) {
    const Variant* variant = file.best_variant(state);
    if (variant == nullptr && file.multipart.empty()) continue;
    const Fit of_conditions = !knows_all_keys_ || file.has_conditions_for(state) ? Fit::exact : Fit::usual;
    const Fit fit = variant != nullptr ? variant->fit(state) : of_conditions;
    if (fit <= best) continue;
    best = fit;
    parts.emplace();
    if (variant != nullptr) parts->push_back(variant->uses);
    for (const auto& [condition, uses] : file.multipart) {
      if (variant == nullptr && condition.holds(state)) parts->push_back(uses);
    }
    if (best == Fit::exact) break;
  }
  return parts;
}

std::optional<std::vector<StateValues>> BlockStates::File::distinct_states(size_t limit) const {
  std::vector<StateValues> states(multipart.empty() ? 0 : 1);
  for (const auto& [key, values] : named) {
    if (states.size() * values.size() > limit) return std::nullopt;
    // A state without the key stands for all values that no condition names. True and false leave none.
    const bool names_all = values == std::set<std::string>{"false", "true"};
    for (const StateValues& state : std::exchange(states, names_all ? std::vector<StateValues>() : states)) {
      for (const std::string& value : values) states.emplace_back(state)[key] = value;
    }
  }
  for (const Variant& variant : variants) states.push_back(variant.state);
  return states.size() > limit ? std::nullopt : std::optional(std::move(states));
}

std::optional<std::vector<std::string>> BlockStates::distinct_states(size_t limit) const {
  // A file with conditions has all states, so those below it never show.
  auto end = std::ranges::find_if(files_, [](const File& file) { return !file.multipart.empty(); });
  if (end != files_.end()) ++end;
  std::vector<StateValues> states;
  for (auto file = std::make_reverse_iterator(end); file != files_.rend(); ++file) {
    const std::optional<std::vector<StateValues>> own = file->distinct_states(limit);
    if (own) refine_states(states, *own, limit);
    if (!own || states.size() > limit) return std::nullopt;
  }
  std::vector<std::string> texts(states.size());
  std::ranges::transform(states, texts.begin(), state_text);
  return texts;
}

}  // namespace mesher
