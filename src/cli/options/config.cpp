#include "cli/options/config.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include "cli/console/terminal.h"
#include "cli/console/usage.h"
#include "cli/options/config_file.h"
#include "core/text.h"
#include "core/text_file.h"

namespace mesher {
namespace {

/// "--Chunk_Size" is "chunk-size".
std::string plain_key(std::string key) {
  std::replace(key.begin(), key.end(), '_', '-');
  return to_lower(key.erase(0, key.find_first_not_of('-')));
}

/// The commands that do a job, and not those that only group others.
std::vector<CLI::App*> commands_below(CLI::App& parent) {
  std::vector<CLI::App*> commands;
  for (CLI::App* command : parent.get_subcommands({})) {
    const std::vector<CLI::App*> below = commands_below(*command);
    commands.insert(commands.end(), below.begin(), below.end());
    if (below.empty()) commands.push_back(command);
  }
  return commands;
}

/// "bake", "layout-show".
std::string section_of(const CLI::App& command) {
  const CLI::App& parent = *command.get_parent();
  return parent.get_parent() == nullptr ? command.get_name() : section_of(parent) + '-' + command.get_name();
}

CLI::Option* find_option(CLI::App& command, const Setting& setting) {
  const std::string key = plain_key(setting.key);
  for (CLI::Option* option : command.get_options()) {
    const bool is_named = key == plain_key(option->get_name()) || option->check_lname(key) ||
                          option->check_sname(key) || option->check_name(setting.key);
    if (is_named && option->get_configurable()) return option;
  }
  return nullptr;
}

/// Null for a key at the top that is for other commands.
CLI::Option* option_for(CLI::App& program, CLI::App& command, const Setting& setting) {
  if (CLI::Option* const option = find_option(command, setting)) return option;
  const auto takes_it = [&](CLI::App* other) { return find_option(*other, setting) != nullptr; };
  if (!setting.is_in_section && std::ranges::any_of(commands_below(program), takes_it)) return nullptr;
  std::vector<std::string> keys;
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_configurable()) keys.push_back(plain_key(option->get_name()));
  }
  throw Error(setting.place, "unknown key " + in_quotes(setting.key),
              suggest_among(plain_key(setting.key), keys));
}

std::optional<bool> truth_of(std::string_view word) {
  constexpr std::array<std::string_view, 8> words = {"false", "true", "off", "on", "no", "yes", "0", "1"};
  const std::optional<size_t> index = find_word(word, words);
  return index ? std::optional(*index % 2 == 1) : std::nullopt;
}

/// What the command line would give `option`: nothing for a switch that stays off.
std::vector<std::string> arguments_for(const CLI::Option& option, const std::vector<std::string>& values) {
  if (takes_many(option)) return values;
  if (values.empty() && takes_value(option)) {
    throw Error(option.get_name(), "the value is missing", "give one");
  }
  if (values.empty()) return {"true"};
  const std::string value = fmt::format("{}", fmt::join(values, ","));
  const std::optional<bool> truth = truth_of(value);
  if (!takes_value(option)) {
    if (!truth) throw Error(option.get_name(), "unknown value " + in_quotes(value), "use true or false");
    return *truth ? std::vector<std::string>{"true"} : std::vector<std::string>{};
  }
  const std::string choices = value_name(option);
  if (truth && (choices == "on|off" || choices == "off|on")) return {*truth ? "on" : "off"};
  return {value};
}

void apply_setting(const CLI::App& command, CLI::Option& option, const Setting& setting) {
  try {
    option.add_result(arguments_for(
        option, setting.spelling && takes_name(option) ? std::vector{*setting.spelling} : setting.values));
    if (!option.empty()) option.run_callback();
  } catch (const CLI::ParseError& error) {
    throw flag_error(command, option, error.what()).within(setting.place);
  } catch (const Error& error) {
    throw error.within(setting.place);
  }
}

std::set<const CLI::Option*> configured_options;

void apply_config(CLI::App& program, CLI::App& command, const std::string& file) {
  ConfigSections sections{section_of(command)};
  for (const CLI::App* other : commands_below(program)) sections.others.push_back(section_of(*other));
  std::set<const CLI::Option*> seen;
  for (const Setting& setting : parse_config(read_text_file(file, max_config_bytes), sections, file)) {
    CLI::Option* const option = option_for(program, command, setting);
    if (option == nullptr) continue;
    if (!seen.insert(option).second) {
      throw Error(setting.place, in_quotes(setting.key) + " is set twice", "remove one of them");
    }
    if (!option->empty()) continue;
    apply_setting(command, *option, setting);
    configured_options.insert(option);
  }
  if (!seen.empty()) return;
  print_warning({fmt::format("{}: is empty of settings for {}", file, sections.own),
                 "check that this is the right file, and that it was saved"});
}

}  // namespace

void add_config_flags(CLI::App& program) {
  for (CLI::App* command : commands_below(program)) {
    command
        ->add_option_function<std::string>(
            "--config",
            [&program, command](const std::string& file) { apply_config(program, *command, file); },
            "Take flags from a TOML, INI or JSON file, by their long names; the command line wins")
        ->type_name("FILE")
        ->configurable(false);
  }
}

bool is_configured(const CLI::Option& option) { return configured_options.contains(&option); }

}  // namespace mesher
