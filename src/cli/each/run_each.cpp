#include "cli/each/run_each.h"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"

namespace mesher {

Status run_each(std::span<const EachTask> tasks, std::string_view verb,
                const std::function<Json(size_t)>& run, bool prints_json) {
  Status status = Status::done;
  Json reports = Json::array();
  std::map<std::string, std::string> inputs_by_output;
  for (size_t task = 0; task < tasks.size(); ++task) {
    const std::string input = tasks[task].input.string();
    const std::string output = tasks[task].output.string();
    try {
      if (const auto [first, is_new] = inputs_by_output.emplace(output, input); !is_new) {
        throw Error(input, fmt::format("would {} to {}, as {} does", verb, output, first->second),
                    fmt::format("rename one of them, or {} it by itself with -o", verb));
      }
      reports.push_back(run(task));
    } catch (const std::exception&) {
      const Error error = current_error();
      print_error(std::string_view(error.what()).starts_with(input) ? error : error.within(input));
      reports.push_back({{"input", input}, {"error", error.what()}});
      status = Status::failed;
    }
  }
  if (prints_json) print_json({{"inputs", reports}});
  return status;
}

}  // namespace mesher
