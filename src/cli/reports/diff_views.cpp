#include "cli/reports/diff_views.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/console/terminal.h"
#include "cli/reports/inspect_views.h"

namespace mesher {
namespace {

constexpr std::array<const char*, 2> only_in = {"only in A", "only in B"};

bool is_one_sided(Change change) { return change == Change::only_a || change == Change::only_b; }

std::string change_label(Change change, const SurfaceDiff& diff) {
  return is_one_sided(change) ? only_in[change == Change::only_b ? 1 : 0]
                              : printable(diff.scope.name_of(change));
}

std::string diff_section(std::string_view heading, const TextRows& rows, std::string_view alignment) {
  return rows.empty() ? ""
                      : fmt::format("\n{}\n{}", styled(Style::cyan, heading), table_text(rows, alignment));
}

std::string counts_text(const SurfaceDiff& diff) {
  TextRows rows;
  for (const Change change : diff.scope.by_weight()) {
    const uint64_t count = diff.changes[index_of(change)];
    if (count == 0 && change >= Change::first_detail) continue;
    rows.push_back({change_label(change, diff), count == 0 ? "0" : styled(Style::red, with_commas(count))});
  }
  const std::string verdict = fmt::format("The surfaces differ in {}", counted(diff.differing, "face"));
  return fmt::format("\n{}, {} {}\n{}", styled(Style::red, verdict),
                     diff.bounds.min == diff.bounds.max ? "at" : "from", bounds_text(diff.bounds),
                     table_text(rows, "lr"));
}

TextRows pattern_rows(const SurfaceDiff& diff) {
  TextRows rows;
  for (const DiffPattern& pattern : diff.patterns) {
    rows.push_back({pattern.change ? change_label(*pattern.change, diff) : "all", pattern.message});
    if (!pattern.cause.empty()) rows.push_back({"", styled(Style::yellow, "likely: " + pattern.cause)});
  }
  return rows;
}

TextRows cluster_rows(const SurfaceDiff& diff) {
  TextRows rows;
  if (diff.cluster_count < 2) return rows;
  uint64_t rest = diff.differing;
  for (const DiffCluster& cluster : diff.clusters) {
    rows.push_back({with_commas(cluster.faces), bounds_text(cluster.bounds)});
    rest -= cluster.faces;
  }
  if (rest != 0) {
    rows.push_back(
        {with_commas(rest), "in " + counted(diff.cluster_count - diff.clusters.size(), "other place")});
  }
  return rows;
}

std::string example_side(const DiffExample& example, int side, const SurfaceInfo& info) {
  const std::optional<Facet>& facet = side == 0 ? example.a : example.b;
  const Change change = example.change;
  if (change >= Change::first_detail) return fmt::format("{:.10g}", fmt::join(example.details[side], " "));
  if (!facet) return "nothing";
  if (index_of(change) < shade_count) return corners_text(*facet, index_of(change));
  std::string shape = facet->is_unit_face() ? "a face" : "a piece";
  if (!info.channels[index_of(SurfaceChannel::block)]) return shape;
  return (change == Change::block ? "" : shape + " of ") + block_label(facet->block, *info.blocks);
}

TextRows example_rows(const DiffReport& report) {
  TextRows rows;
  for (const DiffExample& example : report.surface.examples) {
    rows.push_back({change_label(example.change, report.surface), to_string(example.place.cell),
                    std::string(name_of(example.place.face)),
                    "A: " + example_side(example, 0, *report.sides[0].info),
                    "B: " + example_side(example, 1, *report.sides[1].info)});
  }
  return rows;
}

std::string surface_diff_text(const DiffReport& report) {
  const SurfaceDiff& diff = report.surface;
  if (diff.differing == 0) return styled(Style::green, "The surfaces are the same.") + '\n';
  return counts_text(diff) + diff_section("Patterns", pattern_rows(diff), "ll") +
         diff_section("Clusters", cluster_rows(diff), "rl") +
         diff_section("First examples", example_rows(report), "l");
}

std::string record_diff_text(const RecordDiff& diff) {
  std::string text = "\n";
  for (const int side : {0, 1}) {
    if (diff.unpaired_fields[side].empty()) continue;
    text += printable(fmt::format("Fields only in {}: {}.", "AB"[side],
                                  fmt::join(diff.unpaired_fields[side], ", "))) +
            '\n';
  }
  if (diff.is_same()) {
    return text +
           styled(Style::green, fmt::format("The {} are the same.", counted(diff.compared, "record"))) + '\n';
  }

  TextRows counts;
  const auto count = [&](const std::string& label, uint64_t records) {
    if (records != 0) counts.push_back({label, with_commas(records)});
  };
  count(only_in[0], diff.only[0]);
  count(only_in[1], diff.only[1]);
  for (const FieldDiff& field : diff.fields) count("field " + printable(field.name), field.records);
  count("unused bits", diff.unused_bits);
  TextRows examples;
  for (const RecordExample& example : diff.examples) {
    examples.push_back({printable(diff.fields[example.field].name), "chunk " + to_string(example.chunk),
                        fmt::format("vertex {}", example.vertex), fmt::format("A: {:.10g}", example.a),
                        fmt::format("B: {:.10g}", example.b)});
  }
  const std::string verdict = fmt::format("The records differ: {} of {} pairs", with_commas(diff.differing),
                                          with_commas(diff.compared));
  return text + styled(Style::red, verdict) + '\n' + table_text(counts, "lr") +
         diff_section("First records", examples, "l");
}

Json record_diff_json(const RecordDiff& diff) {
  Json changed = Json::object();
  for (const FieldDiff& field : diff.fields) changed[field.name] = field.records;
  Json examples = Json::array();
  for (const RecordExample& example : diff.examples) {
    examples.push_back({{"chunk", triple_json(example.chunk)},
                        {"vertex", example.vertex},
                        {"field", diff.fields[example.field].name},
                        {"a", number_json(example.a)},
                        {"b", number_json(example.b)}});
  }
  return {{"same", diff.is_same()},
          {"compared", diff.compared},
          {"differing", diff.differing},
          {"only_a", diff.only[0]},
          {"only_b", diff.only[1]},
          {"changed", changed},
          {"unused_bits", diff.unused_bits},
          {"unpaired_fields", {{"a", diff.unpaired_fields[0]}, {"b", diff.unpaired_fields[1]}}},
          {"examples", examples}};
}

Json example_side_json(const DiffExample& example, int side, const DiffScope& scope) {
  const std::optional<Facet>& facet = side == 0 ? example.a : example.b;
  if (!facet) return nullptr;
  Json json = facet_json(*facet, scope.channels);
  for (const double value : example.details[side])
    json[scope.name_of(example.change)].push_back(number_json(value));
  return json;
}

Json diff_example_json(const DiffExample& example, const DiffScope& scope) {
  return {{"change", scope.name_of(example.change)},
          {"cell", triple_json(example.place.cell)},
          {"face", name_of(example.place.face)},
          {"a", example_side_json(example, 0, scope)},
          {"b", example_side_json(example, 1, scope)}};
}

Json pattern_json(const DiffPattern& pattern, const DiffScope& scope) {
  return {{"code", pattern.code},
          {"change", pattern.change ? Json(scope.name_of(*pattern.change)) : Json()},
          {"faces", pattern.count},
          {"message", pattern.message},
          {"cause", pattern.cause.empty() ? Json() : Json(pattern.cause)}};
}

}  // namespace

std::string report_text(const DiffReport& report) {
  TextRows sides;
  for (const int side : {0, 1}) {
    sides.push_back({styled(Style::bold, side == 0 ? "A" : "B"), printable(report.sides[side].path.string()),
                     counted(report.surface.faces[side], "face"), printable(report.sides[side].description)});
  }
  return table_text(sides, "llrl", 0) + report.surface.scope.summary() + '\n' + surface_diff_text(report) +
         (report.records ? record_diff_text(*report.records) : "");
}

Json report_json(const DiffReport& report) {
  const SurfaceDiff& diff = report.surface;
  const DiffScope& scope = diff.scope;
  Json json = {{"same", report.is_same()},
               {"only_a", diff.changes[index_of(Change::only_a)]},
               {"only_b", diff.changes[index_of(Change::only_b)]},
               {"changed", {{"block", 0}, {"ao", 0}, {"sky", 0}, {"light", 0}}}};
  Json compared = Json::array();
  Json also_compared = Json::array();
  for (const Change change : scope.by_weight()) {
    if (change == Change::only_a || change == Change::only_b) continue;
    const std::string& name = scope.name_of(change);
    (change < Change::first_detail ? compared : also_compared).push_back(name);
    if (const uint64_t count = diff.changes[index_of(change)]; count != 0) json["changed"][name] = count;
  }
  json.update({{"differing", diff.differing},
               {"faces", {{"a", diff.faces[0]}, {"b", diff.faces[1]}}},
               {"compared", compared},
               {"also_compared", also_compared},
               {"bounds", bounds_json(diff.bounds)}});
  for (const char* list : {"clusters", "patterns", "examples"}) json[list] = Json::array();
  for (const DiffCluster& cluster : diff.clusters) {
    json["clusters"].push_back({{"bounds", bounds_json(cluster.bounds)}, {"faces", cluster.faces}});
  }
  for (const DiffPattern& pattern : diff.patterns) json["patterns"].push_back(pattern_json(pattern, scope));
  for (const DiffExample& example : diff.examples) {
    json["examples"].push_back(diff_example_json(example, scope));
  }
  if (report.records) json["bits"] = record_diff_json(*report.records);
  return json;
}

}  // namespace mesher
