#pragma once

#include "shader/judge/expectation.h"

namespace mesher {

/// An expectation for each output whose name tells what it holds.
///
/// One that is named just like a stored source or a field, but for letter case and a prefix such as "v_", is
/// `Claim::firm`. One that has a common name, and `gl_Position`, is `Claim::likely`. A level may also be a
/// fraction of its highest value, and with `may_use_gl` a normal normalized. A capture has no `gl_Position`
/// that could be paired, since it went through a real camera.
std::vector<Expectation> pair_by_name(const Layout& layout, const std::vector<Variable>& outputs,
                                      const std::vector<Term>& terms, bool may_use_gl);

/// `uv` for an output that is named like texture coordinates, as a `Claim::watch`.
std::optional<Expectation> watch_uv(size_t output, const std::vector<Variable>& outputs,
                                    const std::vector<Term>& terms);

}  // namespace mesher
