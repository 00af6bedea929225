#pragma once

#include <string>
#include <string_view>

// Each of these takes the text of one declaration, and turns what only some versions of naga take into what
// all take. None adds a line.

namespace mesher {

/// An `override` as a `const`, with `value` or else its default or else zero. A pipeline would set it.
std::string override_as_constant(std::string_view text, std::string_view value);

/// `var<push_constant>`, or the later `var<immediate>`, as a uniform at a binding of its own.
std::string push_constant_as_uniform(std::string text, size_t binding);

/// `@interpolate(flat)` for each integer at a `@location`, which older versions took for granted.
std::string with_flat_integers(std::string_view text);

}  // namespace mesher
