#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "export/decode.h"
#include "layout/unpacker.h"
#include "surface/in_order.h"

namespace mesher::asset {
namespace {

struct FaceRows {
  std::string text;
  uint64_t left_out = 0;
};

void append_integer(int64_t number, std::string& out) {
  const fmt::format_int digits(number);
  out.append(digits.data(), digits.size());
}

void append_shade(float value, std::string& out) {
  // Nearly all are small whole numbers, and there are a dozen in each of millions of rows.
  if (value >= 0 && value <= max_level && value == static_cast<float>(static_cast<int>(value))) {
    const int level = static_cast<int>(value);
    if (level >= 10) out += '1';
    out += static_cast<char>('0' + level % 10);
  } else {
    out += shade_text(value);
  }
}

void append_face_row(const Facet& facet, SurfaceChannels channels, std::string& out) {
  for (int axis = 0; axis < 3; ++axis) {
    append_integer(facet.cell[axis], out);
    out += ',';
  }
  out += name_of(facet.face);
  out += ',';
  if (channels[index_of(SurfaceChannel::block)]) append_integer(facet.block, out);
  for (int channel = 0; channel < shade_count; ++channel) {
    for (const ShadeValues& corner : facet.shades) {
      out += ',';
      if (channels[channel]) append_shade(corner[channel], out);
    }
  }
  out += '\n';
}

FaceRows face_rows(const Surface& surface, ChunkPos chunk) {
  const FacetCutter cutter = surface.info().cutter(chunk);
  FaceRows rows;
  std::vector<Facet> facets;
  for (const DrawnQuad& quad : surface.quads(chunk)) {
    facets.clear();
    cutter.cut(quad, facets);
    if (!std::all_of(facets.begin(), facets.end(), std::mem_fn(&Facet::is_unit_face))) {
      ++rows.left_out;
      continue;
    }
    for (const Facet& facet : facets) append_face_row(facet, surface.info().channels, rows.text);
  }
  return rows;
}

/// Records whose text is made in one piece.
constexpr size_t records_per_piece = 4096;

/// A row of text: each number has some text before it.
struct RowForm {
  std::string separator;           ///< Between rows.
  std::vector<std::string> leads;  ///< For the chunk's x, y and z, quad, vertex, each field, each source.
  std::string end;
  std::string not_finite;  ///< Stands for such a number, if the format has no way to write one.
};

std::vector<Source> stored_sources(const Layout& layout) {
  const Unpacker unpacker(layout);
  std::vector<Source> sources;
  for (const Source source : all_sources) {
    // Each row starts with its chunk.
    if (unpacker.stores(source) && !is_among(source, Source::chunk_x, Source::chunk_z))
      sources.push_back(source);
  }
  return sources;
}

void append_number(double number, const RowForm& form, std::string& out) {
  if (!std::isfinite(number)) {
    out += !form.not_finite.empty() ? form.not_finite : std::isnan(number) ? "nan" : fmt::to_string(number);
  } else if (std::abs(number) < 1e15 && number == std::trunc(number)) {
    out += fmt::format_int(static_cast<int64_t>(number)).c_str();
  } else {
    // Nine digits tell all floats apart.
    fmt::format_to(std::back_inserter(out), "{:.9g}", number);
  }
}

std::string record_rows(const Layout& layout, ChunkPos chunk, const RecordList& records, size_t first,
                        const RowForm& form) {
  const Unpacker unpacker(layout);
  const std::vector<Source> sources = stored_sources(layout);
  std::string text;
  for (size_t index = first; index < std::min(records.size(), first + records_per_piece); ++index) {
    auto lead = form.leads.begin();
    const auto add = [&](auto number) { append_number(static_cast<double>(number), form, text += *lead++); };
    text += form.separator;
    for (int axis = 0; axis < 3; ++axis) add(chunk[axis]);
    add(index / gpu_records_per_quad(layout.draw));
    add(index);
    for (const Field& field : layout.fields) add(stored_number(field, read_bits(field, records[index])));
    const SourceValues values = unpacker.unpack(records[index]);
    for (const Source source : sources) add(values[source]);
    text += form.end;
  }
  return text;
}

void write_records(const MeshFiles& meshes, const RowForm& form, const ExportSink& sink) {
  size_t skipped = form.separator.size();
  for (const MeshFile& file : meshes.files) {
    const RecordList records(meshes.read(file), meshes.layout);
    map_in_order(
        (records.size() + records_per_piece - 1) / records_per_piece,
        [&](size_t piece) {
          return record_rows(meshes.layout, file.chunk, records, piece * records_per_piece, form);
        },
        [&](const std::string& text) { sink(std::string_view(text).substr(std::exchange(skipped, 0))); });
  }
}

/// A field's column. "raw." in front keeps a spreadsheet from taking any name for a formula; some split at
/// ";".
std::string csv_heading(std::string_view name) {
  std::string heading = "raw." + printable(name);
  if (heading.find_first_of(",\";") == std::string::npos) return heading;
  return fmt::format("\"{}\"", fmt::join(split(heading, '"'), "\"\""));
}

}  // namespace

uint64_t write_faces_csv(const Surface& surface, const ExportSink& sink) {
  sink("x,y,z,face,block,ao0,ao1,ao2,ao3,sky0,sky1,sky2,sky3,light0,light1,light2,light3\n");
  const std::vector<ChunkPos>& chunks = surface.info().chunks;
  uint64_t left_out = 0;
  map_in_order(
      chunks.size(), [&](size_t index) { return face_rows(surface, chunks[index]); },
      [&](const FaceRows& rows) {
        sink(rows.text);
        left_out += rows.left_out;
      });
  return left_out;
}

void write_records_csv(const MeshFiles& meshes, const ExportSink& sink) {
  std::vector<std::string> headings = {"chunk.x", "chunk.y", "chunk.z", "quad", "vertex"};
  for (const Field& field : meshes.layout.fields) headings.push_back(csv_heading(field.name));
  for (const Source source : stored_sources(meshes.layout))
    headings.push_back(spelling_of(meshes.layout, source));
  sink(fmt::format("{}\n", fmt::join(headings, ",")));

  RowForm form{.leads = std::vector<std::string>(headings.size(), ","), .end = "\n"};
  form.leads.front().clear();
  write_records(meshes, form, sink);
}

void write_records_json(const MeshFiles& meshes, const ExportSink& sink) {
  RowForm form{.separator = ",",
               .leads = {"\n{\"chunk\":[", ",", ",", "],\"quad\":", ",\"vertex\":"},
               .not_finite = "null"};
  const auto add_object = [&form](std::string_view key, const auto& members, const auto& name_of_member) {
    form.end += fmt::format(",\"{}\":{{", key);
    std::string_view comma;
    for (const auto& member : members) {
      form.leads.push_back(fmt::format("{}{}{}:", std::exchange(form.end, ""), std::exchange(comma, ","),
                                       json_line(name_of_member(member))));
    }
    form.end += '}';
  };
  add_object("raw", meshes.layout.fields, [](const Field& field) { return field.name; });
  add_object("values", stored_sources(meshes.layout),
             [&](Source source) { return spelling_of(meshes.layout, source); });
  form.end += '}';

  sink(fmt::format(R"({{"layout":{},"draw":"{}","chunk_size":[{}],"vertices":[)",
                   json_line(meshes.layout.name), name_of(meshes.layout.draw), to_string(meshes.chunk_size)));
  write_records(meshes, form, sink);
  sink("\n]}\n");
}

}  // namespace mesher::asset
