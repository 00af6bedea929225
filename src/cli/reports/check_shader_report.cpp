#include "cli/reports/check_shader_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

template <class Value>
Json json_if(bool holds, const Value& value) {
  return holds ? Json(value) : Json();
}

Json mismatch_json(const Layout& layout, const Mismatch& mismatch) {
  Json fields = Json::object();
  for (const Field& field : layout.fields) {
    fields[field.name] = stored_number(field, read_bits(field, mismatch.words));
  }
  Json json = {{"file", json_if(!mismatch.place.empty(), mismatch.place)},
               {"vertex", mismatch.vertex},
               {"words", mismatch.words},
               {"fields", fields},
               {"expected", mismatch.expected},
               {"actual", mismatch.actual},
               {"cause", nullptr}};
  if (mismatch.cause) json["cause"] = {{"code", mismatch.cause->code}, {"message", mismatch.cause->message}};
  return json;
}

/// The stored numbers, in lines that fit a terminal.
std::vector<std::string> stored_number_lines(const Layout& layout, Record record) {
  constexpr size_t line_width = 80;
  std::vector<std::string> lines(1);
  for (const Field& field : layout.fields) {
    const double number = stored_number(field, read_bits(field, record));
    const std::string item = printable(field.name) + '=' + value_text(std::span(&number, 1)) + ' ';
    if (lines.back().size() + item.size() > line_width) lines.emplace_back();
    lines.back() += item;
  }
  return lines;
}

std::string mismatch_text(const Layout& layout, const OutputCheck& check, const Mismatch& mismatch) {
  std::vector<std::vector<std::string>> rows = {
      {"vertex", fmt::format("{} of {}", mismatch.vertex,
                             mismatch.place.empty() ? "the made-up ones" : printable(mismatch.place))},
      {"words", fmt::format("{:#010x}", fmt::join(mismatch.words, " "))}};
  for (const std::string& line : stored_number_lines(layout, mismatch.words)) {
    rows.push_back({rows.size() == 2 ? "fields" : "", line});
  }
  rows.push_back({"expected", value_text(mismatch.expected)});
  rows.push_back({"got", value_text(mismatch.actual)});
  if (mismatch.cause) rows.push_back({"likely", styled(Style::yellow, printable(mismatch.cause->message))});
  return fmt::format("\n{} is wrong at {} of {} vertices\n",
                     styled(Style::bold, printable(check.output.name)), with_commas(check.wrong),
                     with_commas(check.compared)) +
         table_text(rows, "ll");
}

std::string inputs_text(const CheckReport& report) {
  std::vector<std::vector<std::string>> rows;
  for (const auto& [input, attribute, rule, fault] : report.inputs) {
    rows.push_back(
        {fault.empty() ? "in" : styled(Style::red, "WRONG"), input.type.name(), printable(input.name),
         attribute ? fmt::format("<- {}, by {}", printable(attribute->name), rule) : "<- nothing"});
  }
  for (const std::string& block : report.storage) {
    rows.push_back({"in", "buffer", printable(block),
                    report.is_pulled_by_instance ? "<- the records, one an instance" : "<- the records"});
  }
  for (const OutputCheck& check : report.checks) {
    rows.push_back({check.wrong == 0 ? styled(Style::green, "ok") : styled(Style::red, "WRONG"),
                    check.output.type.name(), printable(check.output.name),
                    "== " + printable(check.expression)});
  }
  for (const UncheckedOutput& output : report.unchecked) {
    rows.push_back(
        {"out", output.type.name(), printable(output.name),
         styled(Style::dim, "not checked" + (output.reason.empty() ? "" : ": " + printable(output.reason)))});
  }
  return table_text(rows, "llll");
}

std::string check_verdict(const CheckReport& report) {
  const size_t wrong =
      std::ranges::count_if(report.checks, [](const OutputCheck& check) { return check.wrong > 0; });
  const std::string outputs = counted(report.checks.size(), "output");
  if (report.passed()) {
    const std::string rest =
        report.unchecked.empty()
            ? ""
            : printable(fmt::format("; not checked: {}", fmt::join(names_of(report.unchecked), ", ")));
    return fmt::format("{}: {} right at {} vertices{}", styled(Style::green, "passed"), outputs,
                       with_commas(report.vertices), styled(Style::yellow, rest));
  }
  return styled(Style::red, "failed") +
         (wrong > 0 ? fmt::format(": {} of {} wrong", wrong, outputs) : ": an input has the wrong type");
}

}  // namespace

Json check_report_json(const std::string& subject, const Layout& layout, const CheckReport& report) {
  Json json = {{"passed", report.passed()},   {"file", subject},
               {"layout", layout.name},       {"device", json_if(!report.device.empty(), report.device)},
               {"vertices", report.vertices}, {"inputs", Json::array()},
               {"storage", report.storage},   {"checks", Json::array()},
               {"unchecked", Json::array()}};
  json["language"] = report.language ? Json(name_of(*report.language)) : Json();
  json["files"] = report.files;
  json["quad_ids"] = report.quad_ids ? Json(*report.quad_ids) : Json();
  for (const auto& [input, attribute, rule, fault] : report.inputs) {
    json["inputs"].push_back({{"name", input.name},
                              {"type", input.type.name()},
                              {"attribute", attribute ? Json(attribute->name) : Json()},
                              {"by", rule},
                              {"fault", json_if(!fault.empty(), fault)}});
  }
  for (const OutputCheck& check : report.checks) {
    json["checks"].push_back({{"output", check.output.name},
                              {"type", check.output.type.name()},
                              {"expression", check.expression},
                              {"compared", check.compared},
                              {"wrong", check.wrong},
                              {"first", check.first ? mismatch_json(layout, *check.first) : Json()}});
  }
  for (const UncheckedOutput& output : report.unchecked) {
    json["unchecked"].push_back({{"output", output.name},
                                 {"type", output.type.name()},
                                 {"reason", json_if(!output.reason.empty(), output.reason)}});
  }
  return json;
}

std::string check_report_text(const std::string& subject, const Layout& layout, const CheckReport& report) {
  std::string text = fmt::format("{} against layout {}{}{}\n", printable(subject), printable(layout.name),
                                 report.quad_ids ? fmt::format(", with {} ids a quad", *report.quad_ids) : "",
                                 report.device.empty() ? "" : ", on " + printable(report.device));
  text += inputs_text(report);
  for (const InputBinding& binding : report.inputs) {
    if (!binding.fault.empty()) text += '\n' + printable(binding.fault) + '\n';
  }
  for (const OutputCheck& check : report.checks) {
    if (check.first) text += mismatch_text(layout, check, *check.first);
  }
  return text + (report.passed() ? "" : "\n") + check_verdict(report) + '\n';
}

}  // namespace mesher
