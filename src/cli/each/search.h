#pragma once

#include "bake/recipe/recipe.h"

// What `--each` does. This header turns the paths that are named into tasks, "run_each.h" runs them, and
// "file_jobs.h" skips those whose files are up to date.

namespace mesher {

struct EachTask {
  Path input, output;
};

/// Where the outputs go, and what a search takes for an input.
struct EachPlan {
  Path folder;         ///< Empty for the current one.
  std::string ending;  ///< Of each output's name: ".glb".
  const Recipe& recipe;
  bool takes_meshes = true;  ///< Bakes and raw dumps.
};

/// The name of an input's output, without an extension. It cannot lead out of the folder that it goes into.
std::string output_stem(const Path& input);

/// A task for each of `named`. A folder that is no input itself stands for the inputs below it, in the order
/// of their names, and their outputs mirror its subfolders. If there are none it stays, so that its task
/// fails and says why.
std::vector<EachTask> find_tasks(std::span<const std::string> named, const EachPlan& plan);

}  // namespace mesher
