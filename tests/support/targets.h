#pragma once

#include <hwy/targets.h>

#include <utility>

#include "support/support.h"

namespace mesher::test {

/// Runs `check` on each Highway target that this processor has.
template <class Check>
void on_each_target(Check check) {
  // A test may call this many times, and counts once.
  static std::string last_test;
  const std::string test = Catch::getResultCapture().getCurrentTestName();
  const int64_t lacking = std::exchange(last_test, test) == test ? 0 : HWY_TARGETS & ~hwy::SupportedTargets();
  for (int64_t rest = lacking; rest != 0; rest &= rest - 1) {
    note_skipped(std::string("this processor lacks ") + hwy::TargetName(rest & -rest));
  }
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    INFO("on " << hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace mesher::test
