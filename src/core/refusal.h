#pragma once

#include "core/error.h"

namespace mesher {

/// An input is beyond a limit, leads in a circle, or reaches where it must not. That is no damage, so a
/// reader that passes over broken files must still stop.
class Refusal : public Error {
 public:
  using Error::Error;
  explicit Refusal(const Error& error) : Error(error) {}
};

}  // namespace mesher
