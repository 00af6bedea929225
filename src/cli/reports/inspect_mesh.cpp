#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "cli/console/terminal.h"
#include "cli/reports/inspect_views.h"

namespace mesher {
namespace {

constexpr size_t mesh_blocks_shown = 3;
constexpr size_t mesh_fields_shown = 12;

double ratio_of(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// The commonest first.
std::vector<std::pair<uint32_t, uint64_t>> blocks_by_quads(const MeshReport& report) {
  if (!surface_channels_of(report.meshes.layout)[index_of(SurfaceChannel::block)]) return {};
  std::vector<std::pair<uint32_t, uint64_t>> blocks(report.stats.block_quads.begin(),
                                                    report.stats.block_quads.end());
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return blocks;
}

std::span<const uint64_t> level_counts(const MeshStats& stats, int channel) {
  return std::span(stats.levels[channel]).first(highest_shade[channel] + 1);
}

/// The vertices that the buckets have room for.
uint64_t bucket_room(const MeshReport& report) {
  return report.stats.buckets * report.meshes.layout.bucket_size;
}

int varying_bits(const MeshStats& stats) {
  return std::accumulate(stats.fields.begin(), stats.fields.end(), 0,
                         [](int sum, const FieldUse& use) { return sum + use.varying_bits(); });
}

bool is_one_file(const MeshFiles& meshes) {
  return meshes.kind == PathKind::blob || meshes.kind == PathKind::dump;
}

Json field_uses_json(const MeshReport& report) {
  Json fields = Json::array();
  for (size_t i = 0; i < report.stats.fields.size(); ++i) {
    const Field& field = report.meshes.layout.fields[i];
    const FieldUse& use = report.stats.fields[i];
    fields.push_back({{"name", field.name},
                      {"bits", field.bits},
                      {"varying_bits", use.varying_bits()},
                      {"min", number_json(use.lowest)},
                      {"max", number_json(use.highest)}});
  }
  return fields;
}

Json block_quads_json(const MeshReport& report) {
  Json blocks = Json::array();
  for (const auto& [id, quads] : blocks_by_quads(report)) {
    const Block* block = find_block(report.meshes.blocks, id);
    blocks.push_back({{"id", id}, {"name", block != nullptr ? Json(block->name) : Json()}, {"quads", quads}});
  }
  return blocks;
}

std::string mesh_title(const MeshReport& report) {
  const MeshFiles& meshes = report.meshes;
  constexpr std::array<std::string_view, 5> kinds = {"a blob", "a baked folder", "blobs", "a raw dump",
                                                     "raw dumps"};
  return fmt::format("{}: {}, {} of size {}\n", styled(Style::bold, printable(meshes.path.string())),
                     kinds[static_cast<size_t>(meshes.kind)],
                     is_one_file(meshes) ? "chunk " + to_string(meshes.files.front().chunk)
                                         : counted(report.stats.chunks, "chunk"),
                     side_or_size_text(meshes.chunk_size));
}

std::string quads_line(const MeshStats& stats) {
  std::string whole = fmt::format("{} for {}, {:.2f} faces a quad", with_commas(stats.whole_quads),
                                  counted(stats.faces, "face"), ratio_of(stats.faces, stats.whole_quads));
  if (stats.whole_quads == stats.quads) return whole;
  return fmt::format("{}: {}; {} of other shapes", with_commas(stats.quads), whole,
                     with_commas(stats.quads - stats.whole_quads));
}

std::string size_line(const MeshStats& stats) {
  if (!stats.filter) return size_text(stats.raw_bytes);
  return fmt::format("{} raw, {} stored with filter {}: {:.2f} bytes a quad", size_text(stats.raw_bytes),
                     size_text(stats.stored_bytes), filter_names[static_cast<size_t>(*stats.filter)],
                     ratio_of(stats.stored_bytes, stats.quads));
}

std::string blocks_line(const MeshReport& report) {
  const auto blocks = blocks_by_quads(report);
  const size_t shown = report.lists_all ? blocks.size() : std::min(blocks.size(), mesh_blocks_shown);
  std::vector<std::string> parts;
  for (const auto& [id, quads] : std::span(blocks).first(shown)) {
    parts.push_back(
        fmt::format("{} {}", block_label(id, report.meshes.blocks), percent_text(quads, report.stats.quads)));
  }
  if (shown < blocks.size()) parts.push_back(fmt::format("{} more", with_commas(blocks.size() - shown)));
  return fmt::format("{}", fmt::join(parts, report.lists_all ? "\n           " : ", "));
}

/// A bar for each level, then the mean.
std::string histogram_line(std::span<const uint64_t> counts) {
  constexpr std::array<std::string_view, 9> bars = {"·", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  const uint64_t most = *std::max_element(counts.begin(), counts.end());
  std::string picture;
  uint64_t sum = 0;
  uint64_t corners = 0;
  for (size_t level = 0; level < counts.size(); ++level) {
    const std::string_view bar = bars[static_cast<size_t>(std::ceil(8 * ratio_of(counts[level], most)))];
    for (size_t column = 0; column < (max_level + 1) / counts.size(); ++column) picture += bar;
    sum += level * counts[level];
    corners += counts[level];
  }
  return fmt::format("0 {} {:<2}  mean {:.1f}", styled(Style::yellow, picture), counts.size() - 1,
                     ratio_of(sum, corners));
}

std::string mesh_facts(const MeshReport& report) {
  const Layout& layout = report.meshes.layout;
  const MeshStats& stats = report.stats;
  TextRows rows = {
      {"layout", fmt::format("{}, {} bytes a {}, drawn as {}", printable(layout.name), layout.stride,
                             layout.is_pulled() ? "quad" : "vertex", name_of(layout.draw))},
      {"bounds", bounds_text(stats.bounds)},
      {"quads", quads_line(stats)},
      {"size", size_line(stats)}};
  if (stats.buckets != 0) {
    rows.push_back({"buckets", fmt::format("{} of {} vertices, {} full", with_commas(stats.buckets),
                                           with_commas(layout.bucket_size),
                                           percent_text(4 * stats.quads, bucket_room(report)))});
  }
  if (const std::string blocks = blocks_line(report); !blocks.empty()) rows.push_back({"blocks", blocks});
  const SurfaceChannels channels = surface_channels_of(layout);
  for (int channel = 0; channel < shade_count && stats.quads != 0; ++channel) {
    if (channels[channel]) {
      rows.push_back(
          {std::string(surface_channel_names[channel]), histogram_line(level_counts(stats, channel))});
    }
  }
  for (auto& row : rows) row[0] = styled(Style::cyan, fmt::format("{:7}", row[0]));
  return table_text(rows, "ll");
}

std::string ranges_table(const MeshStats& stats) {
  const auto quads = [&](int pass, int face) { return stats.ranges[pass * face_count + face]; };
  const bool has_slanted = quads(0, 6) + quads(1, 6) + quads(2, 6) != 0;
  const int columns = has_slanted ? face_count : face_count - 1;
  TextRows rows = {{styled(Style::cyan, "quads")}};
  for (int face = 0; face < columns; ++face) rows[0].push_back(styled(Style::cyan, face_names[face]));
  for (int pass = 0; pass < pass_count; ++pass) {
    std::vector<std::string> row = {std::string(pass_names[pass])};
    uint64_t sum = 0;
    for (int face = 0; face < columns; ++face) {
      row.push_back(with_commas(quads(pass, face)));
      sum += quads(pass, face);
    }
    if (sum != 0) rows.push_back(row);
  }
  return table_text(rows, "lrrrrrrr");
}

/// Two fields a line. Where not all fit, those that waste the most bits.
std::string fields_table(const MeshReport& report) {
  const std::vector<Field>& fields = report.meshes.layout.fields;
  const auto wasted = [&](size_t i) { return fields[i].bits - report.stats.fields[i].varying_bits(); };
  std::vector<size_t> shown(fields.size());
  std::iota(shown.begin(), shown.end(), 0);
  std::stable_sort(shown.begin(), shown.end(), [&](size_t a, size_t b) { return wasted(a) > wasted(b); });
  if (!report.lists_all) shown.resize(std::min(shown.size(), mesh_fields_shown));
  std::sort(shown.begin(), shown.end());

  TextRows rows(1 + (shown.size() + 1) / 2);
  for (size_t place = 0; place < shown.size(); ++place) {
    const size_t i = shown[place];
    const FieldUse& use = report.stats.fields[i];
    const size_t line = place % (rows.size() - 1);
    const std::string gap = place == line ? "" : "  ";
    if (line == 0) {
      rows[0].insert(rows[0].end(), {styled(Style::cyan, gap + "field"), styled(Style::cyan, "stored"),
                                     styled(Style::cyan, "bits vary")});
    }
    const int digits = fields[i].is_integer() ? 10 : 6;
    const std::string range = use.lowest > use.highest
                                  ? "not finite"
                                  : fmt::format("{0:.{2}g} to {1:.{2}g}", use.lowest, use.highest, digits);
    const std::string bits = fmt::format("{} of {:2}", use.varying_bits(), fields[i].bits);
    rows[1 + line].insert(rows[1 + line].end(), {gap + printable(fields[i].name), range,
                                                 wasted(i) > 0 ? styled(Style::yellow, bits) : bits});
  }
  const std::string rest =
      shown.size() < fields.size()
          ? fmt::format("; --all shows {}", counted(fields.size() - shown.size(), "more field"))
          : "";
  return table_text(rows, "llrllr") +
         styled(Style::dim, fmt::format("  {} of a record's {} bits vary{}\n", varying_bits(report.stats),
                                        8 * report.meshes.layout.stride, rest));
}

}  // namespace

Json report_json(const MeshReport& report) {
  const MeshFiles& meshes = report.meshes;
  const MeshStats& stats = report.stats;
  Json json = {{"kind", name_of(meshes.kind)},
               {"chunk", is_one_file(meshes) ? triple_json(meshes.files.front().chunk) : Json()},
               {"chunks", stats.chunks},
               {"chunk_size", triple_json(meshes.chunk_size)},
               {"bounds", bounds_json(stats.bounds)},
               {"layout", meshes.layout.name},
               {"stride", meshes.layout.stride},
               {"draw", name_of(meshes.layout.draw)},
               {"filter", stats.filter ? Json(filter_names[static_cast<size_t>(*stats.filter)]) : Json()},
               {"quads", stats.quads},
               {"whole_quads", stats.whole_quads},
               {"faces", stats.faces},
               {"merge_ratio", ratio_of(stats.faces, stats.whole_quads)},
               {"bytes", {{"raw", stats.raw_bytes}, {"stored", stats.stored_bytes}}},
               {"buckets", nullptr}};
  if (stats.buckets != 0) {
    json["buckets"] = {{"count", stats.buckets},
                       {"size", meshes.layout.bucket_size},
                       {"fill", ratio_of(4 * stats.quads, bucket_room(report))}};
  }
  for (int range = 0; range < range_count; ++range) {
    json["ranges"][std::string(name_of(pass_of_range(range)))][std::string(name_of(face_of_range(range)))] =
        stats.ranges[range];
  }
  json["blocks"] = block_quads_json(report);
  Json& histograms = json["histograms"] = Json::object();
  const SurfaceChannels channels = surface_channels_of(meshes.layout);
  for (int channel = 0; channel < shade_count; ++channel) {
    const std::span<const uint64_t> counts = level_counts(stats, channel);
    if (channels[channel]) {
      histograms[std::string(surface_channel_names[channel])] = std::vector(counts.begin(), counts.end());
    }
  }
  json["fields"] = field_uses_json(report);
  return json;
}

std::string report_text(const MeshReport& report) {
  const std::string head = mesh_title(report) + mesh_facts(report);
  return report.stats.quads == 0
             ? head
             : fmt::format("{}\n{}\n{}", head, ranges_table(report.stats), fields_table(report));
}

}  // namespace mesher
