#pragma once

#include <string_view>

namespace mesher {

/// The program's version, such as "1.0.0".
std::string_view program_version();

}  // namespace mesher
