#pragma once

#include <map>
#include <set>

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

/// The parts that a state shows, each with the models to choose among.
using StateParts = std::vector<std::vector<ModelUse>>;

/// A block's files in the packs' folders "blockstates": which models each of its states shows. As in the
/// game, the topmost file that has a state decides it.
class BlockStates {
 public:
  /// `packs` tell which version of the game reads the files.
  BlockStates(const PackStack& packs, const ResourceName& block);

  /// Lays a file below those that were added. One that is broken is an `Error`, and adds nothing.
  void add_below(const JsonValue& file);
  bool empty() const { return files_.empty(); }

  /// Nothing if no file has the state.
  std::optional<StateParts> parts_of(const StateValues& state) const;

  /// Enough states to show each look, in the form of `Block::state`. Any other state looks like the one of
  /// these that it agrees with in the most keys. Nothing if there are more than `limit`.
  std::optional<std::vector<std::string>> distinct_states(size_t limit) const;

 private:
  /// "north": "low|!tall", which holds if one of its terms does.
  struct Test {
    struct Term {
      std::string value;
      bool is_negated = false;
    };
    std::string key;
    std::vector<Term> terms;
    bool is_negated = false;
  };
  using NamedValues = std::map<std::string, std::set<std::string>>;
  struct Condition {
    std::vector<Test> tests;
    std::vector<Condition> all;
    std::optional<std::vector<Condition>> any;

    bool holds(const StateValues& state) const;
    void collect(NamedValues& values) const;
  };

  /// How well a file knows a state. The game passes over what names a key that the block lacks. But a save
  /// may be older than the packs, and a block table may give no state, so that still counts if nothing fits
  /// better.
  enum class Fit { none, guessed, usual, exact };

  struct Variant {
    StateValues state;
    bool has_old_name;  ///< Such as "normal", from before 1.13.
    std::vector<ModelUse> uses;

    Fit fit(const StateValues& given) const;
  };
  struct File {
    std::vector<Variant> variants;
    std::vector<std::pair<Condition, std::vector<ModelUse>>> multipart;
    NamedValues named;  ///< By the conditions.

    const Variant* best_variant(const StateValues& state) const;
    bool has_conditions_for(const StateValues& state) const;
    std::optional<std::vector<StateValues>> distinct_states(size_t limit) const;
  };

  Condition parse_condition(const JsonValue& value) const;

  bool negates_whole_tests_;  ///< Before 1.21.5, "!a|b" is neither a nor b.
  bool knows_all_keys_;       ///< A modded block's states have only the keys that tell its looks apart.
  std::vector<File> files_;   ///< From the topmost down.
};

}  // namespace mesher
