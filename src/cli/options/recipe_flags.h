#pragma once

#include "bake/recipe/recipe.h"
#include "cli/command.h"
#include "diff/diff_scope.h"

namespace mesher {

/// The flags of `recipe_flags()` that a command takes. It must outlive the parse.
class RecipeFlags {
 public:
  /// Adds one flag. `help`, unless it is empty, says what it means to this command.
  CLI::Option* add(CLI::App& command, std::string_view name, const std::string& help = "");
  /// Adds the flags of a group, under its heading.
  void add(CLI::App& command, RecipeFlag::Group group);

  /// All that say how to read and mesh a world.
  void add_for_worlds(CLI::App& command);
  /// The same, for a command that takes bakes and raw dumps too.
  void add_for_any_input(CLI::App& command);
  /// Those that say how to read raw dumps, for a command that takes no worlds.
  void add_for_dumps(CLI::App& command);

  /// Ask after the parse.
  Recipe recipe() const;

 private:
  Recipe recipe_;
  const CLI::App* command_ = nullptr;
};

/// Refuses --crop for an input that is meshed already.
void check_croppable(const Path& input, const Recipe& recipe);

/// --ignore, for a command that compares two surfaces.
void add_ignore_flag(CLI::App& command, IgnoredSources& ignored);

/// -j. It limits the threads of the whole process as soon as it is parsed.
void add_threads_flag(CLI::App& command);

/// "X,Y,Z", or an `Error` that names `flag`.
BlockPos parse_position(std::string_view text, const std::string& flag);

}  // namespace mesher
