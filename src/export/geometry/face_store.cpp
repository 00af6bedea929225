#include "export/geometry/face_store.h"

namespace mesher::asset {
namespace {

/// Stacks are centred on y = 0, where worlds are.
constexpr BlockPos stack_shift = {0, stack_size.y / 2, 0};

/// A face that carries on from the one before it will share its triangles. Any other may need its own.
constexpr uint64_t shared_weight = 1;
constexpr uint64_t own_weight = 4;
constexpr uint64_t loose_weight = 6;

uint64_t weight_after(const UnitFace& before, const UnitFace& face) {
  const int steps = std::abs(face.cell.x - before.cell.x) + std::abs(face.cell.y - before.cell.y) +
                    std::abs(face.cell.z - before.cell.z);
  const bool carries_on = steps == 1 && face.face == before.face && face.appearance == before.appearance &&
                          face.corners == before.corners;
  return carries_on ? shared_weight : own_weight;
}

UnitFace& place_of(UnitFace& face) { return face; }
UnitFace& place_of(LooseQuad& quad) { return quad.place; }

/// The faces that one call adds to one stack, with their cells counted from the stack's corner.
struct Parcel {
  Box box, cells;
  uint64_t weight = 0;
  std::vector<UnitFace> inner, rim;
  std::vector<LooseQuad> loose;
};

class Parcels {
 public:
  std::map<StackPos, Parcel> by_stack;

  /// The parcel of `face`, whose cell counted from `base` and then counts from that parcel's corner.
  Parcel& take(BlockPos base, UnitFace& face) {
    const BlockPos cell = base + face.cell;
    if (last_ == nullptr || !last_->box.contains(cell)) {
      last_ = &by_stack[stack_of(cell)];
      last_->box = stack_box(stack_of(cell));
    }
    if (!last_->cells.contains(cell)) last_->cells = hull(last_->cells, {cell, cell});
    face.cell = small_pos(cell - last_->box.min);
    return *last_;
  }

 private:
  Parcel* last_ = nullptr;
};

template <class Record>
void write_segment(const std::vector<Record>& records, TemporaryFile& file,
                   std::vector<FaceStore::Stack::Segment>& segments) {
  if (records.empty()) return;
  segments.push_back({file.size(), records.size()});
  file.append(bytes_in(records));
}

/// Appends the records of `segments`, with `shift` added to their cells.
template <class Record>
void read_segments(const TemporaryFile& file, const std::vector<FaceStore::Stack::Segment>& segments,
                   BlockPos shift, std::vector<Record>& records) {
  for (const auto& [offset, count] : segments) {
    records.resize(records.size() + count);
    const std::span<Record> added = std::span(records).last(count);
    file.read(offset, {reinterpret_cast<uint8_t*>(added.data()), added.size_bytes()});
    for (Record& record : added) place_of(record).cell = small_pos(shift + place_of(record).cell);
  }
}

}  // namespace

StackPos stack_of(BlockPos cell) { return chunk_of(cell + stack_shift, stack_size); }

Box stack_box(StackPos stack) { return box_at(chunk_box(stack, stack_size).min - stack_shift, stack_size); }

void FaceStore::add(const Faces& faces) {
  Parcels parcels;
  const UnitFace* before = faces.units.data();
  for (const UnitFace& face : faces.units) {
    UnitFace stored = face;
    Parcel& parcel = parcels.take(faces.base, stored);
    (parcel.box.grown(-1).contains(faces.base + face.cell) ? parcel.inner : parcel.rim).push_back(stored);
    parcel.weight += weight_after(*std::exchange(before, &face), face);
    has_gradients_ = has_gradients_ || !face.is_even();
  }
  for (const auto& [stack, parcel] : parcels.by_stack) {
    bounds_.add(point_of(parcel.cells.min));
    bounds_.add(point_of(parcel.cells.max) + 1.0);
  }
  for (LooseQuad quad : faces.loose) {
    for (const glm::dvec3 position : quad.positions)
      bounds_.add(point_of(faces.base + quad.place.cell) + position);
    Parcel& parcel = parcels.take(faces.base, quad.place);
    parcel.loose.push_back(quad);
    parcel.weight += loose_weight;
  }
  for (const auto& [position, parcel] : parcels.by_stack) {
    Stack& stack = stacks_[position];
    stack.cells = hull(stack.cells, parcel.cells);
    stack.unit_count += parcel.inner.size() + parcel.rim.size();
    stack.weight += parcel.weight;
    write_segment(parcel.inner, *file_, stack.inner);
    write_segment(parcel.rim, *file_, stack.rim);
    write_segment(parcel.loose, *file_, stack.loose);
  }
  unit_count_ += faces.units.size();
  loose_count_ += faces.loose.size();
}

void FaceStore::read(StackPos stack, Faces& faces) const {
  const Stack& stored = stacks_.at(stack);
  const BlockPos shift = stack_box(stack).min - faces.base;
  read_segments(*file_, stored.inner, shift, faces.units);
  read_segments(*file_, stored.rim, shift, faces.units);
  read_segments(*file_, stored.loose, shift, faces.loose);
}

void FaceStore::read_rim(StackPos stack, const Box& window, Faces& faces) const {
  std::vector<UnitFace> rim;
  read_segments(*file_, stacks_.at(stack).rim, {}, rim);
  const BlockPos corner = stack_box(stack).min;
  for (UnitFace face : rim) {
    const BlockPos cell = corner + face.cell;
    face.cell = small_pos(cell - faces.base);
    if (window.contains(cell)) faces.units.push_back(face);
  }
}

std::vector<StackPos> FaceStore::neighbours(StackPos stack) const {
  std::vector<StackPos> found;
  for (int i = 0; i < 27; ++i) {
    const StackPos other = stack + StackPos{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
    if (other != stack && stacks_.contains(other)) found.push_back(other);
  }
  return found;
}

}  // namespace mesher::asset
