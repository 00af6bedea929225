#pragma once

#include "bake/folder/merge.h"

namespace mesher {

// The two views of what `bake` and `merge` report.

std::string bake_text(const BakeReport& report);
Json bake_json(const BakeReport& report);

std::string merge_text(const MergeReport& report);
Json merge_json(const MergeReport& report);

/// Tells on stderr that another bake has the folder.
void print_waiting(const Path& folder);

}  // namespace mesher
