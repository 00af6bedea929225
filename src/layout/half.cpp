#include "layout/half.h"

#include <algorithm>
#include <cmath>

namespace mesher {

std::optional<uint16_t> to_half(double number, bool towards_zero) {
  const double size = std::abs(number);
  if (!(size < 65536)) return std::nullopt;
  if (size == 0) return 0;
  const int exponent = std::max(std::ilogb(size), -14);
  const double steps = std::ldexp(size, 10 - exponent);
  // The leading 1 of `steps` adds itself to the exponent, and so does a carry out of the fraction.
  const int bits = ((exponent + 14) << 10) + static_cast<int>(towards_zero ? steps : std::nearbyint(steps));
  if (bits >= 0x7c00) return std::nullopt;
  return number < 0 && bits != 0 ? bits | 0x8000 : bits;
}

double from_half(uint16_t bits) {
  const int exponent = bits >> 10 & 31;
  const int fraction = bits & 1023;
  const double sign = (bits & 0x8000) != 0 ? -1 : 1;
  if (exponent == 31) return fraction == 0 ? sign * HUGE_VAL : std::nan("");
  return sign * (exponent == 0 ? fraction * 0x1p-24 : (1024 + fraction) * 0x1p-25 * (1 << exponent));
}

}  // namespace mesher
