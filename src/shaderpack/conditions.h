#pragma once

#include <functional>

#include "core/error.h"
#include "shaderpack/properties.h"

namespace mesher {

/// The `#if`s that are open at some line of a preprocessor's text. Errors name no place.
class OpenConditions {
 public:
  bool empty() const { return open_.empty(); }
  /// Whether the text here counts.
  bool is_live() const { return empty() || open_.back().is_live; }
  /// Where the innermost starts, as `open` was told.
  size_t line() const { return open_.back().line; }

  /// Starts a condition, whose first `branch` must follow.
  void open(size_t line = 0) {
    if (open_.size() == max_conditional_depth) {
      throw Error("", "conditions nest more than " + std::to_string(max_conditional_depth) + " deep",
                  "close them with #endif");
    }
    open_.push_back({.line = line, .is_settled = !is_live()});
  }

  /// Starts a branch. `holds` is asked only if it may be the live one. No branch may follow one that
  /// `is_last`.
  void branch(std::string_view directive, const std::function<bool()>& holds, bool is_last = false) {
    Condition& current = innermost(directive);
    if (current.has_last) {
      throw Error("", '#' + std::string(directive) + " follows an #else",
                  "add the #endif that is missing, or move it up");
    }
    current.has_last = is_last;
    current.is_live = !current.is_settled && holds();
    current.is_settled = current.is_settled || current.is_live;
  }

  void close() {
    innermost("endif");
    open_.pop_back();
  }

 private:
  struct Condition {
    size_t line;
    bool is_live = false;
    bool is_settled = false;  ///< No later branch can be live.
    bool has_last = false;
  };

  Condition& innermost(std::string_view directive) {
    if (empty()) throw Error("", '#' + std::string(directive) + " has no #if", "remove it, or add the #if");
    return open_.back();
  }

  std::vector<Condition> open_;
};

}  // namespace mesher
