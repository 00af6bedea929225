#include <cstdint>

// Highway 1.0's shared library measures the clock when it is loaded, for a benchmark tool that mesher does
// not use. That takes longer than many a command. The dynamic linker prefers this definition to the
// library's.
namespace hwy::platform {

[[gnu::weak]] uint64_t TimerResolution() { return 1; }

}  // namespace hwy::platform
