#pragma once

#include <map>

#include "model/element.h"
#include "model/pack/pack_stack.h"

namespace mesher {

/// A block's state by key, such as {"facing", "north"}.
using StateValues = std::map<std::string, std::string, std::less<>>;

/// From the form of `Block::state`.
StateValues state_values(std::string_view state);

/// A model as a blockstate file uses it.
struct ModelUse {
  std::string model;
  Turn turn;
  int weight = 1;
};

/// A file of a pack's folder "blockstates": which models each state of a block shows.
class BlockStates {
 public:
  explicit BlockStates(const JsonValue& file);

  /// The parts that a state shows, each with the models to choose among. Nothing if no variant is for it.
  std::optional<std::vector<std::vector<ModelUse>>> parts_of(const StateValues& state) const;

  /// Enough states to show each look, in the form of `Block::state`. Any other state looks like the one of
  /// these that it agrees with in the most keys. Nothing if there are more than `limit`.
  std::optional<std::vector<std::string>> distinct_states(size_t limit) const;

 private:
  /// "north": "low|tall".
  struct Test {
    std::string key;
    std::vector<std::string> values;
    bool is_negated = false;
  };
  struct Condition {
    std::vector<Test> tests;
    std::vector<Condition> all;
    std::optional<std::vector<Condition>> any;

    static Condition parse(const JsonValue& value);
    bool holds(const StateValues& state) const;
    void collect(std::map<std::string, std::vector<std::string>>& values) const;
  };

  const std::vector<ModelUse>* best_variant(const StateValues& state) const;

  std::vector<std::pair<StateValues, std::vector<ModelUse>>> variants_;
  std::vector<std::pair<Condition, std::vector<ModelUse>>> multipart_;
};

}  // namespace mesher
