#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "support/support.h"

namespace mesher::fuzz {

TEST_CASE("each kept input is accepted or refused, as its name says") {
  for (const Target& target : targets) {
    int accepted = 0;
    for (const Path& file : list_folder(Path("tests/fuzz/cases") / target.name)) {
      const std::string name = file.filename();
      if (is_stray_name(name)) continue;
      const Bytes input = read_file(file, 1 << 20);
      INFO(file);
      const std::string refusal = test::error_of([&] { target.run(input); });
      INFO(refusal);
      CHECK(name.starts_with(refusal.empty() ? "accepted-" : "refused-"));
      accepted += refusal.empty() ? 1 : 0;
    }
    INFO(target.name);
    CHECK(accepted > 0);
  }
}

}  // namespace mesher::fuzz
