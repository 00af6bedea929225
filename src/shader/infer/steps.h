#pragma once

// The steps that `infer_layout` takes with a rig, in their order. Each part names the file that holds it.

#include "shader/infer/influence.h"

namespace mesher {

// drawing.cpp

/// How a shader gets its records.
struct Drawing {
  int stride = 0;
  Draw draw = Draw::quads;
  uint32_t ids = 1;           ///< The vertices that show all that it makes of one record.
  std::set<int> float_words;  ///< Of a record in a storage block.
  Grounds stride_grounds, draw_grounds;
};

/// Finds that out, and sets the rig to it.
Drawing find_drawing(Rig& rig);

// uniform_trials.cpp: a uniform that is 0 hides all that it multiplies, and a table of zeros hides its index.
// These give other values to the uniforms that the user has not set.

/// If the position stays put on some axis whatever the record is, sets to 1 a uniform that frees it, or
/// failing that all of them. Returns what it has set, or "".
std::string free_position(Rig& rig, const std::vector<RecordSlot>& slots, size_t position_column);

/// Gives each element of each uniform and sampler a value of its own.
void liven_up(Rig& rig);

// positions.cpp

/// Where a record keeps the position.
struct PositionFields {
  size_t column;  ///< Of x, in the output that shows it.
  std::vector<DraftField> fields;
  /// For each axis, if one field has it alone: its place in `fields`.
  std::array<std::optional<size_t>, 3> by_axis;
  std::array<double, 3> chunk_sides{};  ///< For each axis, if the record shows it.
  std::vector<MapEntry> face_digit;     ///< If a field adds `side[face]`: that table.
};

/// Looks for x, y and z in the output that starts at `column`: each in a span of its own or split over
/// several, or all three as the digits of one number.
std::optional<PositionFields> find_position(Rig& rig, const std::vector<RecordSlot>& slots,
                                            const Influence& influence, size_t column);

/// The slots outside `fields` that move the position by a good part of a block.
std::vector<size_t> other_movers(const PositionFields& position, const std::vector<RecordSlot>& slots,
                                 const Influence& influence);

// mixed_radix.cpp

/// Looks for one number whose digits are the axes, as in `z + 17 * x + 289 * y`, by counting it up until each
/// axis starts again. The face may be a further digit, if an output is its normal.
std::optional<PositionFields> find_mixed_radix(Rig& rig, const std::vector<RecordSlot>& slots,
                                               const Influence& influence, size_t column);

// faces.cpp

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

// quad_shape.cpp

/// For a shader that makes a quad's corners from its record: adds the face and the sizes that shape the quad,
/// and the order of its corners. It also settles whether the position is a corner or the cell. The draft
/// holds the position's fields first.
void read_quad_shape(Rig& rig, const std::vector<RecordSlot>& slots, const Influence& influence,
                     const PositionFields& position, LayoutDraft& draft);

// spans.cpp

/// Slots that the shader takes as one number, whose meaning is still open.
struct OpenSpan {
  Field field;
  const RecordSlot* first;
  std::optional<LinearSpan> linear;  ///< If a column is linear in it, which proves where it starts and ends.
  double at_zero = 0;                ///< Of that column.
  bool darkens = false;              ///< Whether the outputs mostly fall as it rises.
  std::vector<size_t> outputs;       ///< All that depend on it.
};

/// Divides the slots that the draft has not taken, and that any output depends on. `plain` is with the
/// uniforms as they start, and `lively` after `liven_up`.
std::vector<OpenSpan> open_spans(const Rig& rig, const std::vector<RecordSlot>& slots, const Influence& plain,
                                 const Influence& lively, const LayoutDraft& draft);

// guesses.cpp

/// Adds a field for each span. Its source is a guess, from the names of the outputs that it reaches or of its
/// input, or else from its width. Where nothing suits, it is a constant 0.
void guess_sources(const Rig& rig, const std::vector<OpenSpan>& spans, LayoutDraft& draft);

}  // namespace mesher
