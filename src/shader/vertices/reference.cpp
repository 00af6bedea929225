#include "shader/vertices/reference.h"

#include <cmath>

#include "layout/identifier.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

Scalar scalar_of(Source source) {
  const Domain domain = info_of(source).domain;
  return !domain.whole ? Scalar::real : domain.lowest < 0 ? Scalar::sint : Scalar::uint;
}

Scalar scalar_of(const Field& field) {
  return field.type == FieldType::floating ? Scalar::real : field.is_signed() ? Scalar::sint : Scalar::uint;
}

bool follows_from_shape(Source first) {
  constexpr std::array sources = {Source::position_x, Source::face,   Source::normal_x, Source::uv_u,
                                  Source::corner,     Source::flip,   Source::size_u,   Source::cell_x,
                                  Source::chunk_x,    Source::world_x};
  return std::ranges::count(sources, first) != 0;
}

bool gives_any(const Unpacker& unpacker, Source first) {
  return std::ranges::any_of(components_of(first), [&](Source source) { return unpacker.gives(source); });
}

bool derives_normal(const Layout& layout, const Unpacker& unpacker) {
  return unpacker.gives(Source::face) && !uses(layout, Source::normal_x, Source::normal_z);
}

double normal_of_face(double number, int axis) {
  if (!(number >= 0 && number < index_of(Face::none))) return NAN;
  const auto face = static_cast<Face>(number);
  return axis == axis_of(face) ? sign_of(face) : 0;
}

/// The ways to get one source of a vertex, the surest first.
class SourceReader {
 public:
  SourceReader(const Layout& layout, const Unpacker& unpacker, const Term& term, Source source)
      : source_(source),
        is_given_(unpacker.gives(source)),
        is_from_face_(term.first == Source::normal_x && derives_normal(layout, unpacker)),
        // As in generated code, a vector of which the layout has only a part is filled with zeros.
        is_zero_(gives_any(unpacker, term.first) && !uses(layout, source)) {
    if (std::ranges::count(layout.fields, source, &Field::source) == 1) {
      lone_field_ = &*std::ranges::find(layout.fields, source, &Field::source);
    }
  }

  double read(const SourceValues& unpacked, const Batch& batch, size_t row) const {
    if (is_given_) return unpacked[source_];
    if (is_from_face_) return normal_of_face(unpacked[Source::face], component_of(source_));
    if (is_zero_) return 0;
    if (!batch.known.empty() && !std::isnan(batch.known[row][source_])) return batch.known[row][source_];
    // Where a map gives several values one number, the shader cannot tell them apart, so any of them will do.
    if (lone_field_ != nullptr) {
      return decode_value(*lone_field_, read_bits(*lone_field_, batch.record_of(batch.vertices[row]))).value;
    }
    return NAN;
  }

 private:
  Source source_;
  bool is_given_, is_from_face_, is_zero_;
  const Field* lone_field_ = nullptr;
};

}  // namespace

std::vector<Source> components_of(Source first) {
  std::vector<Source> sources = {first};
  while (index_of(sources.back()) + 1 < source_count && component_of(sources.back() + 1) > 0) {
    sources.push_back(sources.back() + 1);
  }
  return sources;
}

bool Term::depends_on(const Layout& layout, size_t field_index) const {
  if (field) return *field == field_index;
  const SourceSet sources = sources_of(layout.fields[field_index]);
  // A pulled vertex comes from its size, its face and, through the flip, all its corners.
  return layout.is_pulled() || (first == Source::normal_x && sources[index_of(Source::face)]) ||
         std::ranges::any_of(components_of(first), [&](Source source) { return sources[index_of(source)]; });
}

std::vector<Term> terms_of(const Layout& layout) {
  const Unpacker unpacker(layout);
  const bool has_shape = uses_sort(layout, sort::place);
  std::vector<Term> terms;
  for (const Source first : all_sources) {
    if (component_of(first) > 0 || first == Source::constant || first == Source::computed) continue;
    const std::vector<Source> sources = components_of(first);
    const auto is_lost = [&](Source source) { return uses(layout, source) && !unpacker.gives(source); };
    const bool is_stored = (gives_any(unpacker, first) && std::ranges::none_of(sources, is_lost)) ||
                           (first == Source::normal_x && derives_normal(layout, unpacker));
    if (!is_stored && !uses(layout, first, sources.back()) && !(has_shape && follows_from_shape(first))) {
      continue;
    }
    terms.push_back(
        {is_sort(first, sort::unnamed) ? spelling_of(layout, first) : std::string(info_of(first).member),
         {scalar_of(first), static_cast<int>(sources.size())},
         first,
         {},
         is_stored});
  }
  for (size_t index = 0; index < layout.fields.size(); ++index) {
    const Field& field = layout.fields[index];
    const std::string name = is_glsl_name(field.name) ? field.name : glsl_identifier(field.name);
    terms.push_back({.name = "raw." + name, .type = {scalar_of(field)}, .field = index});
  }
  return terms;
}

SourceValues unpack_vertex(const Layout& layout, const Unpacker& unpacker, const Batch& batch, size_t row) {
  const Batch::Vertex& vertex = batch.vertices[row];
  RecordPlace place{{vertex.chunk, batch.chunk_size}};
  place.vertex = static_cast<int>(vertex.id % gpu_records_per_quad(layout.draw));
  const SourceValues record = unpacker.unpack(batch.record_of(vertex), place);
  if (!layout.is_pulled()) return record;
  const std::array<SourceValues, 4> corners = unpacker.expand_values(record, vertex.face);
  const double face = corners[0][Source::face];
  if (!(face >= 0 && face < index_of(Face::none))) return corners[0];
  const int corner = drawn_corners(layout, batch, static_cast<Face>(face),
                                   corners[0][Source::flip] != 0)[vertex.id % batch.quad_ids];
  return *std::ranges::find(corners, corner,
                            [](const SourceValues& values) { return values[Source::corner]; });
}

std::vector<Values> reference_values(const Layout& layout, std::span<const Term> terms, const Batch& batch) {
  const Unpacker unpacker(layout);
  std::vector<Values> columns;
  std::vector<std::vector<SourceReader>> readers(terms.size());
  for (size_t i = 0; i < terms.size(); ++i) {
    columns.push_back({terms[i].type});
    columns.back().numbers.reserve(batch.vertices.size() * terms[i].type.rows);
    for (int part = 0; !terms[i].field && part < terms[i].type.rows; ++part) {
      readers[i].emplace_back(layout, unpacker, terms[i], terms[i].first + part);
    }
  }
  for (size_t row = 0; row < batch.vertices.size(); ++row) {
    const SourceValues unpacked = unpack_vertex(layout, unpacker, batch, row);
    for (size_t i = 0; i < terms.size(); ++i) {
      if (const std::optional<size_t> index = terms[i].field) {
        const Field& field = layout.fields[*index];
        columns[i].numbers.push_back(
            stored_number(field, read_bits(field, batch.record_of(batch.vertices[row]))));
      }
      for (const SourceReader& reader : readers[i]) {
        columns[i].numbers.push_back(reader.read(unpacked, batch, row));
      }
    }
  }
  return columns;
}

}  // namespace mesher
