#pragma once

#include "diff/diff_scope.h"
#include "surface/input.h"

// The work of `mesher view`. "side.h" describes the bytes of each mesh, and "marks.h" what `diff` and
// `validate` find in them. "page.h" joins that data with the files of web/, which draw the bytes with the
// renderer's own shaders.

namespace mesher {

/// A browser holds all records on the GPU, and the page as one text.
constexpr uint64_t max_view_quads = 10'000'000;
constexpr uint64_t max_view_record_bytes = 1'000'000'000;
constexpr uint64_t max_view_page_bytes = 250'000'000;

struct ViewPage {
  std::string html;
  uint64_t quads = 0;                 ///< Those that it shows, of all sides.
  std::optional<uint64_t> differing;  ///< Faces, if there are two sides.
  std::string scope;                  ///< With two sides, what is compared and what is left out.
  uint64_t findings = 0;              ///< As `validate` counts them.
  std::vector<Warning> warnings;
};

/// One self-contained web page that shows the meshes at one or two paths. A blob, a dump or an atlas that
/// cannot be read is left out and listed, unless two sides are compared.
ViewPage make_view_page(std::span<const Path> paths, const Recipe& recipe, const IgnoredSources& ignored);

}  // namespace mesher
