#include "cli/options/number_flag.h"

#include <fmt/format.h>

#include <cmath>

#include "core/error.h"
#include "shader/values.h"

namespace mesher {

CLI::Option* add_number(CLI::App& command, const std::string& flag, FlagRange range,
                        std::function<void(double)> take, const std::string& help) {
  const auto parse = [flag, range, take = std::move(take)](const std::string& text) {
    const double number = parse_number(text).value_or(NAN);
    const bool is_in_range = number >= range.lowest && number <= range.highest;
    if (!is_in_range || (range.whole && number != std::trunc(number))) {
      throw Error(flag, in_quotes(text) + " is not a value that it takes",
                  fmt::format("give a {}number from {} to {}", range.whole ? "whole " : "", range.lowest,
                              range.highest));
    }
    take(number);
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name(range.whole ? "N" : "NUMBER");
}

}  // namespace mesher
