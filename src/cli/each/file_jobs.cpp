#include "cli/each/file_jobs.h"

#include <fmt/format.h>

#include "bake/reuse/stamp.h"
#include "cli/console/terminal.h"
#include "cli/options/config.h"
#include "core/hash.h"
#include "platform/folder.h"
#include "surface/input.h"

namespace mesher {
namespace {

/// Of the flags as they were given, so that a new one counts unless it is listed here. A config file's have
/// become flags by now. The recipe adds what was read during the parse, such as a layout file.
uint64_t hash_of_flags(const CLI::App& command, const Recipe& recipe) {
  constexpr std::array<std::string_view, 5> idle = {"--config", "--force", "--json", "--quiet", "--threads"};
  Hasher hasher;
  hasher.add_text(command.get_name()).add_value(hash_of(recipe));
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_positional() || option->empty() || find_word(option->get_name(), idle)) continue;
    hasher.add_text(option->get_name()).add_value(is_configured(*option));
    for (const std::string& value : option->results()) hasher.add_text(value);
  }
  return hasher.value();
}

uint64_t hash_of_outputs(std::span<const Path> files) {
  const Unrecorded unrecorded;
  Hasher hasher;
  for (const Path& file : files) hasher.add_value(hash_of_file(InputFile(file)));
  return hasher.value();
}

/// The parts of a report in a stamp. A zero ends the name of each file.
enum FileStampPart : uint8_t { json_part, files_part, first_warning_part };

Stamp::Report stamped_form(const MadeFiles& made) {
  Stamp::Report parts = {json_line(made.report), ""};
  for (const Path& file : made.files) parts[files_part] += file.string() + '\0';
  append_warnings(made.warnings, parts);
  return parts;
}

std::optional<MadeFiles> recall_files(const Stamp& stamp) {
  MadeFiles made;
  const auto hash_outputs = [&](const Stamp::Report& parts) -> std::optional<uint64_t> {
    if (parts.size() < first_warning_part) return std::nullopt;
    made.report = JsonValue::parse(parts[json_part], "").raw();
    for (const std::string_view name : split(parts[files_part], '\0')) {
      if (!name.empty()) made.files.emplace_back(std::string(name));
    }
    made.warnings = warnings_from(parts, first_warning_part);
    return hash_of_outputs(made.files);
  };
  if (!stamp.recall(hash_outputs)) return std::nullopt;
  return made;
}

class FileJobs {
 public:
  FileJobs(const FileJobFlags& flags, const EachPlan& plan, std::span<const EachTask> tasks)
      : plan_(plan), tasks_(tasks), flags_hash_(hash_of_flags(*flags.command, plan.recipe)) {
    for (const EachTask& task : tasks) {
      note_input(task.input);
      recalled_.push_back(flags.force ? std::nullopt : recall_files(stamp_of(task)));
    }
  }

  Json run(size_t task, const std::function<MadeFiles(const EachTask&)>& make) {
    const bool is_kept = recalled_[task].has_value();
    Json report = is_kept ? keep(*std::move(recalled_[task])) : redo(task, make);
    report["reused"] = is_kept;
    return report;
  }

  size_t kept() const { return kept_; }

 private:
  Stamp stamp_of(const EachTask& task) const { return {task.input, task.output, flags_hash_}; }

  /// The files are this run's as if it had written them, so no other input may take their names.
  Json keep(MadeFiles made) {
    std::ranges::for_each(made.files, check_output);
    std::ranges::for_each(made.files, note_written);
    print_warnings(made.warnings);
    ++kept_;
    return std::move(made.report);
  }

  Json redo(size_t task, const std::function<MadeFiles(const EachTask&)>& make) {
    if (!std::exchange(has_guarded_, true)) guard_inputs_after(task);
    const FileRecord files(FileRecord::Keeps::answers);
    MadeFiles made = make(tasks_[task]);
    // A chunk that could not be read may be readable the next time, with the same bytes.
    const bool may_lack_chunks = plan_.recipe.input.skip_damaged && !made.warnings.empty();
    // A pipe cannot be read back.
    if (!may_lack_chunks && std::ranges::all_of(made.files, platform::is_regular_file))
      stamp_of(tasks_[task]).leave(files, stamped_form(made), hash_of_outputs(made.files));
    return std::move(made.report);
  }

  /// One input's files must not replace what a later one reads. Its stamp has told that, or else only
  /// opening it does.
  void guard_inputs_after(size_t first) const {
    if (list_if_possible(plan_.folder.empty() ? "." : plan_.folder).empty()) return;
    for (size_t task = first + 1; task < tasks_.size(); ++task) {
      try {
        if (!recalled_[task]) open_surface(tasks_[task].input, plan_.recipe);
      } catch (const Error&) {
        continue;  // Its own job reports that.
      }
    }
  }

  const EachPlan& plan_;
  std::span<const EachTask> tasks_;
  uint64_t flags_hash_;
  std::vector<std::optional<MadeFiles>> recalled_;  ///< By task.
  bool has_guarded_ = false;
  size_t kept_ = 0;
};

}  // namespace

void FileJobFlags::add(CLI::App& to, const std::string& each_help) {
  command = &to;
  to.add_flag("--each", each, each_help);
  to.add_flag("--force", force, "With --each, also redo what has not changed");
  add_json_flag(to, json);
  to.add_flag("-q,--quiet", quiet, "Print no summary and no progress");
}

Status run_file_jobs(const FileJobFlags& flags, const EachPlan& plan,
                     const std::function<MadeFiles(const EachTask&)>& make) {
  const std::vector<EachTask> tasks = find_tasks(flags.inputs, plan);
  FileJobs jobs(flags, plan, tasks);
  const Status status = run_each(
      tasks, flags.command->get_name(), [&](size_t task) { return jobs.run(task, make); }, flags.json);
  if (jobs.kept() != 0 && flags.prints_text()) {
    print(fmt::format("{} {} of {}: nothing has changed\n", styled(Style::green, "Skipped"),
                      with_commas(jobs.kept()), counted(tasks.size(), "input")));
  }
  return status;
}

}  // namespace mesher
