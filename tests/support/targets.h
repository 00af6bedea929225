#pragma once

#include <hwy/targets.h>

#include "support/catch.h"

namespace mesher::test {

/// Runs `check` on each Highway target that this processor has.
template <class Check>
void on_each_target(Check check) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    INFO("on " << hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace mesher::test
