#pragma once

#include <set>

#include "world/minecraft/save/save.h"
#include "world/minecraft/save/survey.h"

namespace mesher::minecraft {

/// What the user should know of a dimension that was just opened: what is left out, or why it is empty.
std::vector<Warning> survey_warnings(const Dimension& dimension, const Survey& survey);

/// The first names of unknown blocks, in sorted order, so that threads do not change which are kept.
class UnknownBlocks {
 public:
  void add(const std::string& name);

  /// Lists them, and shows how to describe one.
  std::optional<Warning> warning() const;

 private:
  std::set<std::string> names_;
  bool has_more_ = false;
};

}  // namespace mesher::minecraft
