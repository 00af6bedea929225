#pragma once

#include "core/json.h"

namespace mesher {

/// An object with a regular expression for "namespace" and one for "path". Each may match any part of its
/// text, and one that is left out matches all.
class NamePattern {
 public:
  explicit NamePattern(const JsonValue& value);

  bool matches_space(std::string_view space) const { return !space_ || space_(space); }
  bool matches_path(std::string_view path) const { return !path_ || path_(path); }

 private:
  std::function<bool(std::string_view)> space_, path_;
};

}  // namespace mesher
