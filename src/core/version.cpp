#include "core/version.h"

namespace mesher {

std::string_view program_version() { return MESHER_VERSION; }

}  // namespace mesher
