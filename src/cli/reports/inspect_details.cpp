#include <fmt/format.h>

#include "cli/console/terminal.h"
#include "cli/reports/bit_diagram.h"
#include "cli/reports/inspect_views.h"
#include "image/texture_set.h"
#include "voxel/block_json.h"
#include "voxel/model.h"

namespace mesher {
namespace {

Json record_fields_json(const Layout& layout, Record record) {
  Json fields = Json::array();
  for (const Field& field : layout.fields) {
    const uint32_t bits = read_bits(field, record);
    const Decoded decoded = decode_value(field, bits);
    fields.push_back({{"name", field.name},
                      {"source", spelling_of(field)},
                      {"raw", number_json(stored_number(field, bits))},
                      {"value", number_json(decoded.value)},
                      {"valid", decoded.valid}});
  }
  return fields;
}

/// "36", or "144 = 9" where the stored number is not the value.
std::string field_cell(const Field& field, Record record) {
  const uint32_t bits = read_bits(field, record);
  const Decoded decoded = decode_value(field, bits);
  std::string stored = fmt::format("{:.{}g}", stored_number(field, bits), field.is_integer() ? 10 : 6);
  if (!decoded.valid) return styled(Style::red, stored + " invalid");
  if (field.source == Source::constant || !is_reversible(field)) return stored;
  const std::string value = is_direction(field.source)
                                ? std::string(face_names.at(static_cast<size_t>(decoded.value)))
                                : fmt::format("{:.6g}", decoded.value);
  return decoded.value == stored_number(field, bits) && !is_direction(field.source)
             ? stored
             : fmt::format("{} = {}", stored, value);
}

Json outline_json(const Facet& facet) {
  Json corners;
  for (const GridPoint& point : facet.outline) {
    Json& corner = corners.emplace_back();
    for (const int32_t steps : point) corner.push_back(number_json(static_cast<double>(steps) / grid_steps));
  }
  return corners;
}

/// Where a facet that is no unit face lies in its cell.
std::string part_text(const Facet& facet) {
  const auto point = [&](int corner) {
    const auto& [x, y, z] = facet.outline[corner];
    constexpr double steps = grid_steps;
    return fmt::format("{:g},{:g},{:g}", x / steps, y / steps, z / steps);
  };
  return facet.is_unit_face() ? "" : fmt::format("from {} to {}", point(0), point(2));
}

/// Null for a plain colour.
const Texture* texture_shown(const FoundFacet& found, const CellReport& report) {
  return report.info.blocks->art()->textures->find(found.texture);
}

double rounded_uv(float uv) { return std::round(4096.0 * uv) / 4096 + 0.0; }

Json texture_json(const FoundFacet& found, const CellReport& report) {
  const Texture* texture = texture_shown(found, report);
  Json json = {{"texture", found.texture},
               {"texture_name", texture != nullptr ? Json(texture->name) : Json()},
               {"color", color_text(found.color)}};
  for (const glm::vec2 uv : found.uvs)
    json["uv"].push_back({number_json(rounded_uv(uv.x)), number_json(rounded_uv(uv.y))});
  return json;
}

std::string uvs_text(const FoundFacet& found) {
  std::string text;
  for (const glm::vec2 uv : found.uvs)
    text += fmt::format("{}{:.4g},{:.4g}", text.empty() ? "" : " ", rounded_uv(uv.x), rounded_uv(uv.y));
  return text;
}

std::string cell_title(const CellReport& report) {
  std::string title = styled(Style::bold, to_string(report.cell)) + ": ";
  if (const std::optional<StoredCell>& stored = report.stored) {
    const Block block = report.info.blocks->get(stored->id);
    title += stored->id == air ? "air" : block_label(stored->id, *report.info.blocks);
    if (!block.state.empty()) title += fmt::format(" [{}]", printable(block.state));
    if (stored->levels) {
      title +=
          fmt::format(", stored sky {} and light {}", sky_of(*stored->levels), light_of(*stored->levels));
    }
    title += ", ";
  }
  return title + counted(report.facets.size(), "face") + '\n';
}

}  // namespace

Json report_json(const RecordReport& report) {
  const FoundRecords& found = report.records;
  Json vertices = Json::array();
  for (const std::vector<uint32_t>& words : found.words) {
    vertices.push_back({{"vertex", found.first + vertices.size()},
                        {"words", words},
                        {"fields", record_fields_json(report.layout, words)}});
  }
  return {{"kind", "vertices"},
          {"file", found.file.path.string()},
          {"chunk", triple_json(found.file.chunk)},
          {"quad", found.first / gpu_records_per_quad(report.layout.draw)},
          {"vertices", vertices}};
}

std::string report_text(const RecordReport& report) {
  const FoundRecords& found = report.records;
  const Layout& layout = report.layout;
  std::string text = fmt::format(
      "{}: chunk {}, quad {}, in layout {}\n", styled(Style::bold, printable(found.file.path.string())),
      to_string(found.file.chunk), found.first / gpu_records_per_quad(layout.draw), printable(layout.name));
  TextRows rows = {{styled(Style::cyan, "field"), styled(Style::cyan, "source")}};
  for (const Field& field : layout.fields) {
    rows.push_back({printable(field.name), printable(spelling_of(field))});
  }
  for (size_t i = 0; i < found.words.size(); ++i) {
    const std::string name =
        styled(Style::cyan, fmt::format("{} {}", layout.is_pulled() ? "record" : "vertex", found.first + i));
    text += fmt::format("\n{}\n{}", name, bit_diagram(layout, found.words[i]));
    rows[0].push_back(name);
    for (size_t field = 0; field < layout.fields.size(); ++field) {
      rows[1 + field].push_back(field_cell(layout.fields[field], found.words[i]));
    }
  }
  return text + '\n' + table_text(rows, "ll");
}

Json report_json(const CellReport& report) {
  Json json = {{"kind", "cell"}, {"cell", triple_json(report.cell)}};
  if (const std::optional<StoredCell>& stored = report.stored) {
    const Block block = report.info.blocks->get(stored->id);
    json["stored"] = {{"block", stored->id}, {"name", block.name}, {"state", block.state}};
    if (stored->levels) {
      json["stored"].update({{"sky", sky_of(*stored->levels)}, {"light", light_of(*stored->levels)}});
    }
  }
  Json& faces = json["faces"] = Json::array();
  for (const FoundFacet& found : report.facets) {
    const Facet& facet = found.facet;
    Json& face = faces.emplace_back(Json{{"face", name_of(facet.face)}, {"pass", name_of(facet.pass)}});
    face.update(facet_json(facet, report.info.channels));
    face["corners"] = outline_json(facet);
    if (report.info.is_textured()) face.update(texture_json(found, report));
    if (!report.stored) face.update({{"chunk", triple_json(found.chunk)}, {"quad", facet.quad}});
  }
  return json;
}

std::string report_text(const CellReport& report) {
  if (report.facets.empty()) return cell_title(report);
  const SurfaceChannels channels = report.info.channels;
  TextRows rows(1 + report.facets.size());
  const auto add_column = [&](std::string_view heading, const auto& cell_of_facet) {
    rows[0].push_back(styled(Style::cyan, heading));
    for (size_t i = 0; i < report.facets.size(); ++i) {
      rows[1 + i].emplace_back(cell_of_facet(report.facets[i]));
    }
  };
  add_column("face", [](const FoundFacet& found) { return name_of(found.facet.face); });
  if (channels[index_of(SurfaceChannel::block)]) {
    add_column("block",
               [&](const FoundFacet& found) { return block_label(found.facet.block, *report.info.blocks); });
  }
  for (int channel = 0; channel < shade_count; ++channel) {
    if (!channels[channel]) continue;
    add_column(surface_channel_names[channel],
               [&](const FoundFacet& found) { return corners_text(found.facet, channel); });
  }
  if (report.info.is_textured()) {
    add_column("texture", [&](const FoundFacet& found) {
      const Texture* texture = texture_shown(found, report);
      return texture != nullptr ? fmt::format("{} ({})", printable(texture->name), found.texture) : "none";
    });
    add_column("color", [](const FoundFacet& found) { return color_text(found.color); });
    add_column("uv", uvs_text);
  }
  if (!report.stored) {
    add_column("chunk", [](const FoundFacet& found) { return to_string(found.chunk); });
    add_column("quad", [](const FoundFacet& found) { return std::to_string(found.facet.quad); });
  }
  add_column("", [](const FoundFacet& found) { return part_text(found.facet); });
  return cell_title(report) + table_text(rows, "l");
}

}  // namespace mesher
