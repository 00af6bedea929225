#pragma once

#include "shader/infer/influence.h"

namespace mesher {

struct FaceNumbers {
  std::string output;         ///< The one that is a normal.
  std::vector<MapEntry> map;  ///< For each face, the first record that has it.
};

/// If an output is a unit vector along an axis, and these records give it all six directions.
std::optional<FaceNumbers> faces_in(Rig& rig, const std::vector<RecordWords>& records);

/// A record of `base` for each number of the field from 0 on, up to 256 of them.
std::vector<RecordWords> counting_records(const RecordWords& base, const Field& field);

/// The field that chooses a normal, among the slots that the draft has not taken.
std::optional<DraftField> find_face(Rig& rig, const std::vector<RecordSlot>& slots,
                                    const Influence& influence, const LayoutDraft& draft);

}  // namespace mesher
