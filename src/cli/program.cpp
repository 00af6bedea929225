#include "cli/program.h"

#include <cerrno>
#include <cstdio>

#include "cli/command.h"
#include "cli/console/help.h"
#include "cli/console/terminal.h"
#include "cli/console/usage.h"
#include "cli/options/config.h"
#include "core/file_record.h"
#include "core/text_file.h"
#include "core/version.h"
#include "platform/arguments.h"
#include "platform/process.h"

namespace mesher {
namespace {

/// CLI11 would read "010" as octal.
std::string without_leading_zeros(std::string number) {
  const size_t first = number.starts_with('-') ? 1 : 0;
  while (number.size() > first + 1 && number[first] == '0') number.erase(first, 1);
  return number;
}

/// Adds what holds for all values of a kind, in all commands.
void add_value_rules(CLI::App& command) {
  for (CLI::Option* option : command.get_options()) {
    if (value_name(*option) == "N") option->transform(without_leading_zeros);
    if (!takes_name(*option)) continue;
    // A script's variable that is not set must not pass for a flag that was left out.
    option->transform([name = shown_name(*option)](const std::string& path) {
      if (path.empty()) {
        throw Error(name, "the value is empty", "give a name; in a script, check its variables");
      }
      return path;
    });
  }
  for (CLI::App* subcommand : command.get_subcommands({})) add_value_rules(*subcommand);
}

void define_program(CLI::App& program) {
  program.set_help_flag("-h,--help", "Print this help");
  program.set_version_flag("--version", "mesher " + std::string(program_version()), "Print the version");
  program.require_subcommand(1);
  program.allow_windows_style_options(false);  // "/saves/world" is a path there too.
  for (const auto add : {add_bake, add_export, add_inspect, add_decode, add_diff, add_validate, add_render,
                         add_view, add_layout, add_check_shader, add_formats, add_merge}) {
    add(program);
  }
  add_config_flags(program);
  add_value_rules(program);
  set_examples(program, {{"mesher bake samples/world", "Bake a world into world.baked"},
                         {"mesher inspect world.baked", "See what came out"},
                         {"mesher render world.baked -o world.png", "Draw it"},
                         {"mesher view world.baked", "Fly through it in the browser"},
                         {"mesher export model.vox -o model.glb", "Make a model for a game"},
                         {"mesher bake --help", "List the flags of a command"}});
}

/// "mesher help bake" is "mesher bake --help", and "mesher" alone is "mesher --help".
std::vector<std::string> with_help_flag(std::vector<std::string> words) {
  if (!words.empty() && words.front() != "help") return words;
  if (!words.empty()) words.erase(words.begin());
  words.emplace_back("--help");
  return words;
}

/// Only arguments are expanded. The value of a flag may be a pattern or a formula.
std::vector<std::string> with_wildcards_expanded(const CLI::App& program,
                                                 const std::vector<std::string>& words) {
  std::vector<std::string> expanded;
  const CLI::App* command = &program;
  const CLI::Option* flag = nullptr;
  for (const std::string& word : words) {
    const bool is_value = flag != nullptr && takes_value(*flag);
    const bool is_flag = !is_value && word.starts_with('-');
    flag = is_flag ? command->get_option_no_throw(word) : nullptr;
    if (is_value || is_flag) {
      expanded.push_back(word);
      continue;
    }
    for (const CLI::App* subcommand : command->get_subcommands({})) {
      if (subcommand->get_name() == word) command = subcommand;
    }
    std::ranges::move(platform::expand_wildcards(word), std::back_inserter(expanded));
  }
  return expanded;
}

int parse_and_run(CLI::App& program, const std::vector<std::string>& words) {
  try {
    program.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::RuntimeError& finished) {
    return finished.get_exit_code();
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + '\n');
  } catch (const CLI::CallForHelp&) {
    if (program.get_subcommands().empty()) refuse_unknown_words(program);
    print(help_text(chosen_command(program)));
  } catch (const CLI::ParseError& error) {
    // A misspelt word is the likely reason for whatever else is wrong with the line.
    refuse_unknown_words(program);
    throw value_error(chosen_command(program), error, words.back());
  }
  return static_cast<int>(Status::done);
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
  platform::prepare_standard_streams();
  on_text_warning(print_warning);
  const FileRecord files;
  try {
    CLI::App program("Bake voxel worlds into the exact vertex bytes that an engine draws", "mesher");
    define_program(program);
    const int status = parse_and_run(program, with_wildcards_expanded(program, with_help_flag(words)));
    // A reader that has gone does not change the verdict.
    if (platform::flush_text(stdout) || errno != EPIPE) flush_output();
    return status;
  } catch (const std::exception&) {
    print_error(current_error());
  }
  return static_cast<int>(Status::failed);
}

}  // namespace mesher
