#pragma once

#include <nlohmann/json.hpp>

#include "core/json.h"

namespace mesher {

/// What all values of one parsed text share.
struct JsonValue::Document {  // NOLINT(bugprone-exception-escape): only running out of memory throws.
  std::string place;
  Json root;
};

}  // namespace mesher
