#pragma once

#include <cstdint>
#include <optional>

namespace mesher {

/// The bits of the nearest 16-bit float, ties to even, or of the next one towards zero. Nothing if the number
/// is too large.
std::optional<uint16_t> to_half(double number, bool towards_zero = false);

double from_half(uint16_t bits);

}  // namespace mesher
