#include "cli/command.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include "cli/console/terminal.h"
#include "core/file_record.h"
#include "platform/draft.h"

namespace mesher {

void set_examples(CLI::App& command, const std::vector<Example>& examples) {
  std::string footer;
  for (const Example& example : examples) {
    footer += fmt::format("{}  # {}\n  {}", footer.empty() ? "" : "\n", example.purpose, example.command);
  }
  command.footer(footer);
}

CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& summary,
                      const std::vector<Example>& examples) {
  CLI::App& command = *parent.add_subcommand(name, summary);
  set_examples(command, examples);
  return command;
}

void on_run(CLI::App& command, std::function<Status()> run) {
  command.final_callback([run = std::move(run)] {
    if (const Status status = run(); status != Status::done) {
      throw CLI::RuntimeError(static_cast<int>(status));
    }
  });
}

void naming_flag(const std::string& flag, const std::function<void()>& parse) {
  try {
    parse();
  } catch (const Error& error) {
    throw error.or_within(flag);
  }
}

CLI::Option* add_number(CLI::App& command, const std::string& flag, FlagRange range,
                        std::function<void(double)> take, const std::string& help) {
  const auto parse = [flag, range, take = std::move(take)](const std::string& text) {
    naming_flag(flag, [&] { take(number_within(text, range)); });
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name(range.whole ? "N" : "NUMBER");
}

CLI::Option* add_choice(CLI::App& command, const std::string& flag, Words choices,
                        std::function<void(size_t)> take, const std::string& help) {
  const auto parse = [flag, words = std::vector(choices.begin(), choices.end()),
                      take = std::move(take)](const std::string& word) {
    naming_flag(flag, [&] { take(place_among(words, word)); });
  };
  return command.add_option_function<std::string>(flag, parse, help)
      ->type_name(fmt::format("{}", fmt::join(choices, "|")));
}

void prepare_output(const Path& output, const std::vector<Path>& inputs) {
  if (platform::is_standard_output(output)) leave_output_to_a_file();
  std::ranges::for_each(inputs, note_input);
  check_output(output);
}

void add_json_flag(CLI::App& command, bool& json) {
  command.add_flag("--json", json, "Print the report as JSON");
}

void add_any_input(CLI::App& command, const std::string& name, Path& path) {
  command.add_option(name, path, "A blob, a baked folder, raw dumps or a world")->required()->type_name("");
}

Error current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const std::bad_alloc&) {
    return {"", "out of memory", "allow it more, or use fewer threads (-j) or smaller chunks (--chunk-size)"};
  } catch (const std::filesystem::filesystem_error& error) {
    return {error.path1(), error.code().message(), "check the path and its permissions"};
  } catch (const std::exception& error) {
    return {"", error.what(), "if the system is short of threads or memory, try fewer threads (-j)"};
  }
}

}  // namespace mesher
