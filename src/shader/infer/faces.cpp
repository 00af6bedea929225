#include "shader/infer/steps.h"

#include <cmath>

namespace mesher {
namespace {

/// The first columns of the outputs that could be a normal.
std::vector<size_t> vector_columns(const Rig& rig) {
  std::vector<size_t> columns;
  for (size_t column = 0; column < rig.columns().size(); ++column) {
    const Variable& output = rig.shader().outputs()[rig.columns()[column].output];
    const bool is_vector = output.type.columns == 1 && output.type.rows >= 3 && output.name != "gl_Position";
    if (is_vector && rig.columns()[column].component == 0) columns.push_back(column);
  }
  // A tangent has six directions too.
  std::ranges::stable_sort(columns, {}, [&](size_t column) {
    return to_lower(rig.columns()[column].name).find("norm") == std::string::npos;
  });
  return columns;
}

bool is_normal_of(const Response& response, size_t record, size_t column, Face face) {
  return std::ranges::all_of(std::array{0, 1, 2}, [&](int axis) {
    return std::abs(response.at(record, column + axis) - (axis == axis_of(face) ? sign_of(face) : 0)) < 0.01;
  });
}

std::optional<FaceNumbers> faces_at(const Rig& rig, const Response& response, size_t records, size_t column) {
  FaceNumbers faces{rig.shader().outputs()[rig.columns()[column].output].name};
  for (const Face face : cube_faces) {
    size_t record = 0;
    while (record < records && !is_normal_of(response, record, column, face)) ++record;
    if (record == records) return std::nullopt;
    faces.map.push_back({index_of(face), static_cast<double>(record)});
  }
  return faces;
}

}  // namespace

std::optional<FaceNumbers> faces_in(Rig& rig, const std::vector<RecordWords>& records) {
  const Response response = rig.run(records);
  for (const size_t column : vector_columns(rig)) {
    if (auto faces = faces_at(rig, response, records.size(), column)) return faces;
  }
  return std::nullopt;
}

std::vector<RecordWords> counting_records(const RecordWords& base, const Field& field) {
  std::vector<RecordWords> records;
  for (int number = 0; number < 256 && number <= number_range(field).highest; ++number) {
    records.push_back(with_number(base, field, number));
  }
  return records;
}

std::optional<DraftField> find_face(Rig& rig, const std::vector<RecordSlot>& slots,
                                    const Influence& influence, const LayoutDraft& draft) {
  constexpr int max_face_bits = 8;
  for (const size_t column : vector_columns(rig)) {
    std::vector<const RecordSlot*> choosers;
    for (size_t slot = 0; slot < slots.size(); ++slot) {
      const auto turns = [&](int axis) { return influence.effect(slot, column + axis).largest > 0; };
      if (turns(0) || turns(1) || turns(2)) choosers.push_back(&slots[slot]);
    }
    if (choosers.empty() || draft.covers(choosers.front()->field.offset)) continue;
    Field field = choosers.front()->field;
    field.bits = choosers.back()->field.offset + choosers.back()->field.bits - field.offset;
    if (choosers.size() > 1 &&
        (field.bits > max_face_bits || std::cmp_not_equal(field.bits, choosers.size()))) {
      continue;
    }
    const std::vector<RecordWords> records = counting_records(RecordWords(rig.layout().words()), field);
    const std::optional<FaceNumbers> faces = faces_at(rig, rig.run(records), records.size(), column);
    if (!faces) continue;
    std::tie(field.name, field.source, field.map) = std::tuple("face", Source::face, faces->map);
    return DraftField{field, {"these numbers give " + faces->output + " these directions"}};
  }
  return std::nullopt;
}

}  // namespace mesher
