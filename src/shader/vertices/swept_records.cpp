#include <map>
#include <random>

#include "layout/fit.h"
#include "shader/vertices/batch.h"

namespace mesher {
namespace {

/// A whole number of quads in every draw mode.
constexpr size_t quad_multiple = 12;
constexpr size_t min_test_records = 256 * quad_multiple;

using Fields = std::vector<const Field*>;

bool holds_crosses(const Layout& layout) { return holds_shape(layout, Block{.shape = Shape::cross}); }

/// The bits that the fields of one source can hold together: `fields.size()` numbers for each way.
std::vector<uint32_t> agreeing_bits(const Layout& layout, const Fields& fields) {
  const Field& first = *fields.front();
  if (fields.size() == 1 && first.source != Source::face) return valid_bits(first);
  const bool has_crosses = holds_crosses(layout);
  std::vector<uint32_t> ways;
  for (const Field* leader : fields) {
    for (const uint32_t bits : valid_bits(*leader)) {
      const double value = decode_value(*leader, bits).value;
      if (first.source == Source::face && value == index_of(Face::none) && !has_crosses) continue;
      const auto holds = [&](const Field* field) { return field == leader || encode_value(*field, value); };
      if (!std::ranges::all_of(fields, holds)) continue;
      for (const Field* field : fields) {
        ways.push_back(field == leader ? bits : encode_value(*field, value).value_or(0));
      }
    }
  }
  if (ways.empty()) {
    for (const Field* field : fields) ways.push_back(valid_bits(*field).front());
  }
  return ways;
}

/// A normal lies along its face's axis. Only a cross, which has no face, may look anywhere.
void align_normals(const Layout& layout, Batch& batch) {
  const Field* face_field = field_of(layout, Source::face);
  if (!uses(layout, Source::normal_x, Source::normal_z) || (face_field == nullptr && holds_crosses(layout))) {
    return;
  }
  for (const Batch::Vertex& vertex : batch.vertices) {
    const std::span record(&batch.words[vertex.record * batch.stride], batch.stride);
    const Face face =
        face_field == nullptr
            ? vertex.face
            : static_cast<Face>(decode_value(*face_field, read_bits(*face_field, record)).value);
    for (const Field& field : layout.fields) {
      if (face == Face::none || !is_among(field.source, Source::normal_x, Source::normal_z)) continue;
      const int component = field.source == Source::normal_x + axis_of(face) ? sign_of(face) : 0;
      if (const std::optional<uint32_t> bits = encode_value(field, component)) {
        write_bits(field, *bits, record);
      }
    }
  }
}

/// `count` numbers below `kinds`, each about equally often. `std::shuffle` differs between libraries.
std::vector<uint32_t> shuffled(size_t count, size_t kinds, std::mt19937& random) {
  std::vector<uint32_t> order(count);
  for (size_t i = 0; i < count; ++i) {
    const size_t other = random() % (i + 1);
    order[i] = order[other];
    order[other] = i % kinds;
  }
  return order;
}

}  // namespace

Batch swept_records(const Layout& layout, uint32_t quad_ids) {
  Batch batch = empty_batch(layout, quad_ids);
  if (std::ranges::count(layout.fields, Source::computed, &Field::source) != 0) return batch;
  std::map<Source, Fields> by_source;
  for (const Field& field : layout.fields) by_source[field.source].push_back(&field);
  std::map<Source, std::vector<uint32_t>> ways;
  size_t records = min_test_records;
  for (const auto& [source, fields] : by_source) {
    ways[source] = agreeing_bits(layout, fields);
    records = std::max(records, ways[source].size() / fields.size());
  }
  records = (records + quad_multiple - 1) / quad_multiple * quad_multiple;

  batch.words.assign(records * batch.stride, 0);
  std::mt19937 random(1);
  for (const auto& [source, fields] : by_source) {
    const std::vector<uint32_t>& bits = ways[source];
    const std::vector<uint32_t> order = shuffled(records, bits.size() / fields.size(), random);
    for (size_t record = 0; record < records; ++record) {
      for (size_t i = 0; i < fields.size(); ++i) {
        write_bits(*fields[i], bits[order[record] * fields.size() + i],
                   {&batch.words[record * batch.stride], batch.stride});
      }
    }
  }
  for (const Face face : cube_faces) batch.add_vertices(records / cube_faces.size(), face);
  align_normals(layout, batch);
  return batch;
}

}  // namespace mesher
