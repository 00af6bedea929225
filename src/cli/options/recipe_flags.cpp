#include "cli/options/recipe_flags.h"

#include <fmt/format.h>
#include <tbb/global_control.h>

#include "cli/console/terminal.h"
#include "cli/options/config.h"
#include "surface/path_kind.h"

namespace mesher {

CLI::Option* RecipeFlags::add(CLI::App& command, std::string_view name, const std::string& help) {
  command_ = &command;
  const RecipeFlag& flag = *std::ranges::find(recipe_flags(), name, &RecipeFlag::name);
  const std::string long_name = "--" + std::string(name);
  const std::string names = flag.letter != 0 ? fmt::format("-{},{}", flag.letter, long_name) : long_name;
  const std::string text = help.empty() ? std::string(flag.help) : help;
  const auto set = [this, &flag, long_name](const std::string& value) {
    naming_flag(long_name, [&] { flag.set(recipe_, value); });
  };
  if (flag.takes == RecipeFlag::Takes::nothing) {
    return command.add_flag_function(
        names, [set](int64_t count) { set(count > 0 ? "true" : "false"); }, text);
  }
  if (flag.takes == RecipeFlag::Takes::one)
    return command.add_option_function<std::string>(names, set, text)->type_name(flag.values);
  const auto set_each = [set](const std::vector<std::string>& values) { std::ranges::for_each(values, set); };
  return command.add_option_function<std::vector<std::string>>(names, set_each, text)
      ->type_name(flag.values)
      ->allow_extra_args(false);
}

void RecipeFlags::add(CLI::App& command, RecipeFlag::Group group) {
  constexpr std::array headings = {"Vertices", "Input", "Surface (the first value is the default)",
                                   "Blobs",    "Parts", "Picture"};
  for (const RecipeFlag& flag : recipe_flags()) {
    if (flag.group == group) add(command, flag.name)->group(headings[static_cast<size_t>(group)]);
  }
}

void RecipeFlags::add_for_worlds(CLI::App& command) {
  using Group = RecipeFlag::Group;
  for (const Group group : {Group::vertices, Group::input, Group::surface}) add(command, group);
}

void RecipeFlags::add_for_any_input(CLI::App& command) {
  add_for_worlds(command);
  command.get_option("--layout")
      ->description("The layout of raw dumps, or to pack a world in: a built-in name or a JSON file");
  command.get_option("--chunk-size")->description("Cells in a chunk of raw dumps, or of a world's mesh");
}

void RecipeFlags::add_for_dumps(CLI::App& command) {
  CLI::Option* const layout =
      add(command, "layout", "The layout of raw dumps: a built-in name or a JSON file");
  add(command, "draw")->needs(layout);
  add(command, "bucket-size")->needs(layout);
  add(command, "chunk-size", "The chunk size of raw dumps, if not their layout's");
}

Recipe RecipeFlags::recipe() const {
  Recipe recipe = recipe_;
  // One config file serves many bakes, of which only some are drawn in buckets.
  const Draw draw = recipe.overrides.draw.value_or(recipe.layout ? recipe.layout->draw : Draw::quads);
  if (draw != Draw::buckets && is_configured(*command_->get_option("--bucket-size"))) {
    print_warning({"the config file's bucket-size has no effect, as this bake is not drawn in buckets",
                   "add --draw buckets to use it"});
    recipe.overrides.bucket_size.reset();
  }
  // What the layout cannot take is one error, and not one for each input.
  recipe.layout = recipe.named_layout();
  if (recipe.layout) recipe.overrides = {};
  return recipe;
}

void check_croppable(const Path& input, const Recipe& recipe) {
  if (!recipe.crop || kind_of_path(input, recipe.layout.has_value()) == PathKind::world) return;
  throw Error(input, "it has faces and no cells, so --crop cannot close its sides",
              "name the world itself, or take whole chunks with --box");
}

void add_ignore_flag(CLI::App& command, IgnoredSources& ignored) {
  const auto take = [&ignored](const std::vector<std::string>& lists) {
    for (const std::string& list : lists) {
      for (const std::string_view word : split(list, ','))
        naming_flag("--ignore", [&] { ignored.add(trim(word)); });
    }
  };
  command
      .add_option_function<std::vector<std::string>>(
          "--ignore", take, "Leave out sources, such as block, ao, sky, light, texture, color or pass")
      ->type_name("SOURCE,...")
      ->allow_extra_args(false);
}

void add_threads_flag(CLI::App& command) {
  const auto limit_threads = [](const std::string& text) {
    constexpr int64_t most_threads = 1024;
    const int64_t threads = parse_integer(text).value_or(0);
    if (threads < 1 || threads > most_threads) {
      throw Error("-j", in_quotes(text) + " is not a number of threads",
                  fmt::format("give 1 to {}", most_threads));
    }
    static std::optional<tbb::global_control> limit;
    limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
  };
  command
      .add_option_function<std::string>("-j,--threads", limit_threads,
                                        "The most threads to use (default: one a core)")
      ->type_name("N");
}

BlockPos parse_position(std::string_view text, const std::string& flag) {
  BlockPos position;
  naming_flag(flag, [&] { position = parse_position(text); });
  return position;
}

}  // namespace mesher
