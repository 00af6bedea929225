// Times single stages on one thread, and prints the seconds as JSON. report.py makes the table of them.
#include <cstdio>
#include <nlohmann/json.hpp>

#include "platform/heap.h"
#include "stages.h"

namespace mesher::bench {
namespace {

Json measure(const std::string& what, int rounds, const std::vector<Path>& paths) {
  Json result;
  if (what == "--worst-cases") {
    for (const auto& [name, chunks] : worst_cases()) result[name] = measure_meshing(chunks, rounds);
    return result;
  }
  if (what == "--readers") return measure_reading(".", rounds);
  if (what == "--textures" && !paths.empty())
    return measure_textured_packing(chunks_of(paths.front(), {paths.begin() + 1, paths.end()}), rounds);
  const Chunks chunks = chunks_of(what);
  result["meshing"] = measure_meshing(chunks, rounds);
  result["packing"] = measure_packing(chunks, rounds);
  result["loading"] = measure_loading(chunks, rounds);
  return result;
}

}  // namespace
}  // namespace mesher::bench

int main(int argc, char** argv) try {
  mesher::platform::keep_freed_memory();  // As the program does.
  const int64_t rounds = argc >= 3 ? mesher::parse_integer(argv[2]).value_or(0) : 0;
  if (rounds < 1) {
    std::fputs(
        "usage: bench_stages INPUT|--worst-cases|--readers ROUNDS\n"
        "       bench_stages --textures ROUNDS INPUT [PACK...]\n",
        stderr);
    return 2;
  }
  const mesher::Json result =
      mesher::bench::measure(argv[1], static_cast<int>(rounds), {argv + 3, argv + argc});
  std::fputs(mesher::json_text(result).c_str(), stdout);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_stages: %s\n", mesher::printable(error.what()).c_str());
  return 2;
}
