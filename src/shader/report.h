#pragma once

#include "shader/judge/diagnose.h"
#include "shader/judge/score.h"
#include "shader/run/inputs.h"
#include "shader/source/language.h"

namespace mesher {

struct Mismatch : WrongVertex {
  std::optional<Cause> cause;
};

struct OutputCheck {
  Variable output;
  std::string expression;
  uint64_t compared = 0, wrong = 0;  ///< Vertices.
  std::optional<Mismatch> first;
};

/// An output, or the rest of one, that nothing was compared with.
struct UncheckedOutput : Variable {
  std::string reason;  ///< Why its name did not settle it; or "".
};

struct CheckReport {
  std::string device;  ///< "" for a capture.
  std::optional<ShaderLanguage> language;
  std::vector<std::string> files;  ///< The shader, and all that was read with it.
  uint64_t vertices = 0;
  std::optional<uint32_t> quad_ids;  ///< The vertices that each pulled record was drawn as.
  bool is_pulled_by_instance =
      false;  ///< Whether the instance, and not the vertex, tells the record in `storage`.
  std::vector<InputBinding> inputs;
  std::vector<std::string> storage;  ///< The blocks and samplers that got the records.
  std::vector<OutputCheck> checks;
  std::vector<UncheckedOutput> unchecked;
  std::vector<Warning> warnings;

  bool has_faulty_input() const {
    return std::ranges::any_of(inputs, [](const InputBinding& binding) { return !binding.fault.empty(); });
  }
  bool passed() const {
    return !has_faulty_input() &&
           std::ranges::all_of(checks, [](const OutputCheck& check) { return check.wrong == 0; });
  }
};

}  // namespace mesher
