#include "validate/validate.h"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"

namespace mesher {
namespace {

constexpr size_t files_shown_per_fault = 3;

struct ValidateFlags {
  Path path;
  RecipeFlags dump;
  bool json = false;
};

Json validation_json(const Validation& validation) {
  Json findings = Json::array();
  for (const Finding& finding : validation.findings) {
    findings.push_back({{"code", info_of(finding.fault).code},
                        {"file", finding.file.string()},
                        {"message", finding.message},
                        {"count", finding.count},
                        {"remedy", info_of(finding.fault).remedy}});
  }
  return {{"valid", findings.empty()},
          {"files", validation.files},
          {"quads", validation.quads},
          {"findings", findings}};
}

std::string fault_text(Fault fault, std::span<const Finding* const> findings) {
  std::string text = styled(Style::red, info_of(fault).code) + '\n';
  for (const Finding* finding : findings.first(std::min(findings.size(), files_shown_per_fault))) {
    text += fmt::format("  {}: {}", printable(finding->file.string()), printable(finding->message));
    text += finding->count > 1 ? fmt::format(" (and {} more)\n", with_commas(finding->count - 1)) : "\n";
  }
  if (findings.size() > files_shown_per_fault) {
    text += fmt::format("  and in {}, which --json lists\n",
                        counted(findings.size() - files_shown_per_fault, "more file"));
  }
  return text + styled(Style::dim, fmt::format("  -> {}\n", info_of(fault).remedy));
}

std::string validation_text(const Path& path, const Validation& validation) {
  std::map<Fault, std::vector<const Finding*>> by_fault;
  for (const Finding& finding : validation.findings) by_fault[finding.fault].push_back(&finding);
  std::string text;
  for (const auto& [fault, findings] : by_fault) text += fault_text(fault, findings);
  const std::string verdict =
      by_fault.empty() ? styled(Style::green, "valid")
                       : styled(Style::red, "not valid, " + counted(validation.findings.size(), "finding"));
  return text + fmt::format("{}: {} ({}, {})\n", printable(path.string()), verdict,
                            counted(validation.files, "file"), counted(validation.quads, "quad"));
}

Status run_validate(const ValidateFlags& flags) {
  const Validation validation = validate_path(flags.path, flags.dump.recipe());
  print_warnings(validation.warnings);
  flags.json ? print_json(validation_json(validation)) : print(validation_text(flags.path, validation));
  return validation.findings.empty() ? Status::done : Status::found;
}

}  // namespace

void add_validate(CLI::App& app) {
  CLI::App& command =
      add_command(app, "validate", "Check the files and the geometry of a bake or of raw dumps",
                  {{"mesher validate world.baked", "Is this bake whole and sound?"},
                   {"mesher validate dumps --layout pyrite", "Why do an engine's own buffers not draw?"}});
  const auto flags = std::make_shared<ValidateFlags>();
  command.add_option("PATH", flags->path, "A blob, a baked folder, a raw dump or a folder of them")
      ->required()
      ->type_name("");
  add_json_flag(command, flags->json);
  flags->dump.add_for_dumps(command);
  flags->dump.add(command, "blocks", "A block table that gives ids their names, colours and passes");
  add_threads_flag(command);
  on_run(command, [flags] { return run_validate(*flags); });
}

}  // namespace mesher
