#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/console/terminal.h"
#include "cli/reports/bit_diagram.h"
#include "codegen/code.h"
#include "layout/expression/parse.h"
#include "layout/layout_file.h"

namespace mesher {
namespace {

struct LayoutFlags {
  std::string layout;
  std::optional<GlslForm> form;
  CodeLanguage language = CodeLanguage::glsl;
  std::string prefix = "mesher";
  bool json = false;
};

using LayoutTable = std::vector<std::vector<std::string>>;

/// A string or a number of a layout's report, for a table.
std::string layout_cell(const Json& value) {
  if (value.is_string()) return printable(value.get<std::string>());
  return value.is_number_float() ? fmt::format("{:.6g}", value.get<double>()) : value.dump();
}

std::string titled_table(const std::vector<std::string>& titles, LayoutTable rows,
                         std::string_view alignment) {
  rows.emplace(rows.begin());
  for (const std::string& title : titles) rows.front().push_back(styled(Style::bold, title));
  return table_text(rows, alignment, 0);
}

std::string record_size_text(const Json& layout) {
  return fmt::format("{} a {}", counted(layout["stride"], "byte"),
                     layout["draw"] == "pulled" ? "quad" : "vertex");
}

std::string layout_chunk_text(const Json& layout) {
  if (!layout.contains("chunk_size")) return "up to " + layout_cell(layout["largest_chunk"]);
  const std::vector<int> sides = layout["chunk_size"];
  return sides[0] == sides[1] && sides[1] == sides[2] ? std::to_string(sides[0])
                                                      : fmt::format("{}", fmt::join(sides, "x"));
}

std::string engine_text(const Json& layout) {
  return layout_cell(layout["engine"]["repository"]) + '@' + layout_cell(layout["engine"]["commit"]);
}

std::string layout_list_text(const Json& report) {
  LayoutTable own;
  LayoutTable gallery;
  for (const Json& layout : report["layouts"]) {
    const bool has_engine = layout.contains("engine");
    (has_engine ? gallery : own)
        .push_back({layout_cell(layout["name"]), record_size_text(layout), layout_cell(layout["draw"]),
                    layout_chunk_text(layout),
                    has_engine ? engine_text(layout) : layout_cell(layout["description"])});
  }
  return titled_table({"name", "size", "draw", "chunk", "what it is"}, own, "lllll") + '\n' +
         titled_table({"gallery", "size", "draw", "chunk", "repository and commit"}, gallery, "lllll");
}

/// "ao * 5", or the entries of a map.
std::string stored_as_text(const Json& field) {
  constexpr size_t shown_entries = 7;
  std::string text = layout_cell(field[field.contains("value") ? "value" : "source"]);
  if (field.contains("value") && (field.contains("scale") || field.contains("bias"))) text = '(' + text + ')';
  if (field.contains("scale")) text += " * " + layout_cell(field["scale"]);
  if (field.contains("bias")) {
    text += (field["bias"] < 0 ? " - " : " + ") + layout_cell(std::abs(field["bias"].get<double>()));
  }
  if (field.contains("round")) text += field["round"] == "trunc" ? ", truncated" : ", rounded";
  if (!field.value("reads_back", true)) text += ", read as raw." + layout_cell(field["name"]);
  if (!field.contains("map")) return text;
  if (field["map"].size() > shown_entries) return text + ", by a map";
  for (const auto& [value, number] : field["map"].items()) {
    text += fmt::format(" {}:{}", value, layout_cell(number));
  }
  return text;
}

std::string layout_fields_text(const Json& report) {
  LayoutTable rows;
  for (const Json& field : report["fields"]) {
    rows.push_back({layout_cell(field["name"]), layout_cell(field["word"]), layout_cell(field["shift"]),
                    fmt::format("{:#x}", field["mask"].get<uint32_t>()), layout_cell(field["type"]),
                    layout_cell(field["range"][0]) + " to " + layout_cell(field["range"][1]),
                    stored_as_text(field)});
  }
  std::vector<std::string> unused;
  for (const Json& run : report["unused"]) {
    const int first = run["offset"];
    const int last = first + run["bits"].get<int>() - 1;
    unused.push_back(first == last ? std::to_string(first) : fmt::format("{}-{}", first, last));
  }
  return titled_table({"field", "word", "shift", "mask", "type", "holds", "stores"}, rows, "lrrrlll") +
         (unused.empty() ? "" : fmt::format("unused bits of the record: {}\n", fmt::join(unused, ", ")));
}

std::string layout_attributes_text(const Json& report) {
  LayoutTable rows;
  for (const Json& attribute : report["attributes"]) {
    const size_t stream = attribute["stream"];
    const char* call = attribute["as"] == "integer" ? "glVertexAttribIPointer" : "glVertexAttribPointer";
    rows.push_back({layout_cell(attribute["glsl"]) + ' ' + layout_cell(attribute["name"]),
                    layout_cell(attribute["location"]), std::to_string(stream),
                    layout_cell(report["streams"][stream]), layout_cell(attribute["stream_offset"]),
                    layout_cell(attribute["count"]) + " x " + layout_cell(attribute["type"]),
                    call + std::string(attribute["as"] == "normalized" ? ", normalized" : "")});
  }
  return titled_table({"attribute", "location", "stream", "stride", "offset", "data", "bind with"}, rows,
                      "lrrrrll");
}

std::string layout_uv_text(const Json& report) {
  std::string text = "u and v follow:";
  for (const auto& [face, axes] : report["uv_axes"].items()) {
    text += fmt::format("{} {} {} on {}", text.ends_with(':') ? "" : ",", layout_cell(axes[0]),
                        layout_cell(axes[1]), face);
  }
  if (!report.contains("atlas")) return text + '\n';
  const Json& atlas = report["atlas"];
  return text + fmt::format("\natlas: {} by {} cells{}\n", layout_cell(atlas["columns"]),
                            layout_cell(atlas["rows"]),
                            atlas.contains("inset") ? ", inset by " + layout_cell(atlas["inset"]) : "");
}

/// The keys that most layouts leave out, as the file has them.
std::string layout_extras_text(const Json& report) {
  std::string text;
  for (const char* key : {"rules", "flip", "indices", "winding", "origin"}) {
    if (report.contains(key)) {
      text += fmt::format("{}: {}\n", key,
                          report[key].is_string() ? layout_cell(report[key]) : json_line(report[key]));
    }
  }
  for (const auto& [key, label] : {std::pair{"tables", "table"}, {"vertex_order", "vertex order of"}}) {
    if (!report.contains(key)) continue;
    for (const auto& [name, value] : report[key].items()) {
      text += fmt::format("{} {}: {}\n", label, name, json_line(value));
    }
  }
  return text.empty() ? text : '\n' + text;
}

std::string layout_show_text(const Layout& layout, const Json& report) {
  std::string text = fmt::format("{}: {}, drawn as {}, in chunks of {}{}\n",
                                 styled(Style::bold, layout_cell(report["name"])), record_size_text(report),
                                 layout_cell(report["draw"]), layout_chunk_text(report),
                                 report["merges"] == true ? "" : ", never merged");
  if (report.contains("description")) text += layout_cell(report["description"]) + '\n';
  if (report.contains("engine")) text += "for " + engine_text(report) + '\n';
  text += '\n' + bit_diagram(layout) + '\n' + layout_fields_text(report) + '\n' +
          layout_attributes_text(report) + layout_extras_text(report);
  return uses(layout, Source::tangent_x, Source::tangent_w) || uses_sort(layout, sort::uv)
             ? text + '\n' + layout_uv_text(report)
             : text;
}

Status run_layout_list(const LayoutFlags& flags) {
  Json report;
  for (const auto& names : {built_in_layout_names(), gallery_layout_names()}) {
    for (const std::string_view name : names) {
      report["layouts"].push_back(layout_report(load_layout(std::string(name))));
    }
  }
  print(flags.json ? json_text(report) : layout_list_text(report));
  return Status::done;
}

Status run_layout_show(const LayoutFlags& flags) {
  const Layout layout = load_layout(flags.layout);
  const Json report = layout_report(layout);
  print(flags.json ? json_text(report) : layout_show_text(layout, report));
  return Status::done;
}

Status run_layout_code(const LayoutFlags& flags) {
  const bool is_c = flags.language == CodeLanguage::c;
  if (is_c && flags.form) {
    throw Error("--form", "C reads a record from memory, so it has no forms", "leave --form out");
  }
  if (!is_table_name(flags.prefix) || flags.prefix.starts_with('_') || flags.prefix.ends_with('_')) {
    throw Error("--prefix", in_quotes(flags.prefix) + " cannot start a name",
                "use ASCII letters and digits, such as terrain");
  }
  const Layout layout = load_layout(flags.layout);
  const GlslForm form = flags.form.value_or(layout.is_pulled() ? GlslForm::std430 : GlslForm::attributes);
  print(with_prefix(is_c ? c_code(layout) : shader_code(layout, flags.language, form), flags.prefix));
  return Status::done;
}

}  // namespace

void add_layout(CLI::App& app) {
  const auto flags = std::make_shared<LayoutFlags>();
  const Example list_example{"mesher layout list", "name the built-in layouts"};
  const Example show_example{"mesher layout show pyrite", "draw a layout's bits"};
  const Example glsl_example{"mesher layout glsl compact > unpack.glsl",
                             "write an unpacker for a vertex shader"};
  const Example code_example{"mesher layout code compact --language wgsl > unpack.wgsl",
                             "write an unpacker for a WebGPU shader"};
  const std::string form_help =
      "Where a shader's records come from (default: std430 for a pulled layout, else attributes)";
  const std::string layout_help = "A built-in layout's name, or a layout file";

  CLI::App& command = add_command(app, "layout", "List, show or infer vertex layouts, or write code for one",
                                  {list_example, show_example, code_example});
  command.require_subcommand(1);

  CLI::App& list = add_command(command, "list", "List the built-in layouts", {list_example});
  list.add_flag("--json", flags->json, "Print each layout in full, as JSON");
  on_run(list, [flags] { return run_layout_list(*flags); });

  CLI::App& show = add_command(
      command, "show", "Show a layout's bits, fields and attributes",
      {show_example, {"mesher layout show compact --json > mine.json", "start a layout file of your own"}});
  show.add_option("layout", flags->layout, layout_help)->type_name("LAYOUT")->required();
  show.add_flag("--json", flags->json, "Print a complete layout file");
  on_run(show, [flags] { return run_layout_show(*flags); });

  add_layout_infer(command);

  CLI::App& glsl = add_command(
      command, "glsl", "Write a layout's unpacker, which is both GLSL and C++",
      {glsl_example, {"mesher layout glsl orka --form std430", "read the vertices from a storage buffer"}});
  glsl.add_option("layout", flags->layout, layout_help)->type_name("LAYOUT")->required();
  add_enum<GlslForm>(glsl, "--form", glsl_form_names, flags->form, form_help);
  on_run(glsl, [flags] { return run_layout_code(*flags); });

  CLI::App& code = add_command(
      command, "code", "Write a layout's unpacker in GLSL, WGSL or HLSL, or its packer and unpacker in C",
      {code_example,
       {"mesher layout code mine.json --language c > mine.h",
        "pack the same bytes in an engine that meshes at run time"}});
  code.add_option("layout", flags->layout, layout_help)->type_name("LAYOUT")->required();
  add_enum<CodeLanguage>(code, "--language", code_language_names, flags->language,
                         "The language to write (default: glsl)");
  add_enum<GlslForm>(code, "--form", glsl_form_names, flags->form, form_help);
  code.add_option("--prefix", flags->prefix, "Start the code's own names with this, in place of mesher")
      ->type_name("NAME");
  on_run(code, [flags] { return run_layout_code(*flags); });
}

}  // namespace mesher
