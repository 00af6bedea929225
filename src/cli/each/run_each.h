#pragma once

#include "cli/command.h"
#include "cli/each/search.h"
#include "core/json.h"

namespace mesher {

/// Calls `run` with the number of each task, for its report, and goes on after one fails. With
/// `prints_json`, prints all reports in one list. `verb` is for errors: "bake".
Status run_each(std::span<const EachTask> tasks, std::string_view verb,
                const std::function<Json(size_t)>& run, bool prints_json);

}  // namespace mesher
