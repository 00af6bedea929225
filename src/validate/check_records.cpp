#include <fmt/format.h>

#include <cfloat>
#include <cmath>
#include <set>

#include "layout/expression/analysis.h"
#include "layout/quad_values.h"
#include "layout/unpacker.h"
#include "validate/check_mesh.h"

namespace mesher {
namespace {

/// A model's vertices lie on no grid and may leave their chunk, and its normals point anywhere.
bool is_free_in_models(Source source) {
  return is_sort(source, sort::geometry) && !info_of(source).domain.whole;
}

/// What can be told of the bits of a field that has an expression.
class FormulaJudge {
 public:
  FormulaJudge(const Field& field, const Unpacker& unpacker, bool knows_chunk, bool has_models)
      : field_(field), domain_(domain_of(field.formula)) {
    if (has_models && std::ranges::any_of(sources_in(field.formula.sources()), is_free_in_models)) {
      domain_ = {-DBL_MAX, DBL_MAX, false};
      return;
    }
    const auto is_known = [&](Source source) {
      const bool is_chunk = is_among(source, Source::chunk_x, Source::chunk_z);
      return info_of(source).domain.whole && (unpacker.stores(source) || (is_chunk && knows_chunk));
    };
    // An engine's floats may differ from ours in their last bit.
    if (field.type == FieldType::floating) return;
    can_recompute_ = std::ranges::all_of(sources_in(field.formula.sources()), is_known);
    for_each_combination(field.formula.sources(), face_count, [&](const SourceValues& values) {
      if (const std::optional<uint32_t> bits = field_bits(field, values)) possible_.insert(*bits);
    });
  }

  const Field& field() const { return field_; }

  /// `values` are those that the record gives back.
  bool is_valid(uint32_t bits, const SourceValues& values) const {
    if (can_recompute_) return field_bits(field_, values) == bits;
    if (!possible_.empty()) return possible_.contains(bits);
    const double step = std::abs(value_of(field_, bits ^ 1) - value_of(field_, bits));
    return value_of(field_, bits) >= domain_.lowest - step &&
           value_of(field_, bits) <= domain_.highest + step;
  }

 private:
  const Field& field_;
  Domain domain_;
  bool can_recompute_ = false;
  std::set<uint32_t> possible_;  ///< All its bits, if its sources have few values.
};

void check_formulas(const ChunkMesh& mesh, const RecordList& records, const Layout& layout, bool has_models,
                    FileFindings& findings) {
  const Unpacker unpacker(layout);
  std::vector<FormulaJudge> judges;
  for (const Field& field : layout.fields) {
    if (field.formula) judges.emplace_back(field, unpacker, mesh.header.has_value(), has_models);
  }
  for (size_t index = 0; index < records.size() && !judges.empty(); ++index) {
    SourceValues values = unpacker.unpack(records[index]);
    if (mesh.header) set_world(mesh.place(), values);
    for (const FormulaJudge& judge : judges) {
      const uint32_t bits = read_bits(judge.field(), records[index]);
      if (judge.is_valid(bits, values)) continue;
      findings.note_at(index / gpu_records_per_quad(layout.draw), Fault::invalid_value, [&] {
        return fmt::format("vertex {}: field {} holds {}, which {} cannot give there", index,
                           in_quotes(judge.field().name), stored_number(judge.field(), bits),
                           printable(judge.field().text));
      });
    }
    for (const Inverse& inverse : layout.inverses) {
      const auto [lowest, highest, whole] = info_of(inverse.source).domain;
      const double value = values[inverse.source];
      if (whole ? value >= lowest && value <= highest : std::isfinite(value)) continue;
      findings.note_at(index / gpu_records_per_quad(layout.draw), Fault::invalid_value, [&] {
        return fmt::format("vertex {}: its fields give {} = {}, which that never is", index,
                           spelling_of(layout, inverse.source), value);
      });
    }
  }
}

/// Tells valid bits of a field, and remembers recent ones: a mesh has few distinct values.
class ValidityCache {
 public:
  explicit ValidityCache(const Field& field) : field_(&field) { recent_.fill(no_bits); }

  const Field& field() const { return *field_; }

  bool is_valid(uint32_t bits) {
    uint64_t& slot = recent_[bits % recent_.size()];
    if (slot != bits && decode_value(*field_, bits).valid) slot = bits;
    return slot == bits;
  }

 private:
  static constexpr uint64_t no_bits = UINT64_MAX;
  const Field* field_;
  std::array<uint64_t, 251> recent_;  ///< A prime, since floats differ in their high bits only.
};

bool holds_any_number(const Field& field, uint32_t bits) {
  return is_free_in_models(field.source) && !is_sort(field.source, sort::unit) &&
         std::isfinite(value_of(field, bits));
}

void check_values(const RecordList& records, const Layout& layout, bool has_models, FileFindings& findings) {
  const std::vector<uint32_t> unused = unused_bits(layout);
  std::vector<ValidityCache> caches;
  for (const Field& field : layout.fields) {
    if (!field.formula) caches.emplace_back(field);
  }
  for (size_t index = 0; index < records.size(); ++index) {
    const Record record = records[index];
    for (ValidityCache& cache : caches) {
      const Field& field = cache.field();
      const uint32_t bits = read_bits(field, record);
      if (cache.is_valid(bits) || (has_models && holds_any_number(field, bits))) continue;
      findings.note_at(index / gpu_records_per_quad(layout.draw), Fault::invalid_value, [&] {
        return fmt::format("vertex {}: field {} holds {}, which stands for no {}", index,
                           in_quotes(field.name), stored_number(field, bits), spelling_of(field));
      });
    }
    for (size_t word = 0; word < unused.size(); ++word) {
      const uint32_t stray = record[word] & unused[word];
      if (stray == 0) continue;
      findings.note_at(index / gpu_records_per_quad(layout.draw), Fault::unused_bits, [&] {
        return fmt::format("vertex {}: word {} has the bits {:#010x} set, which belong to no field", index,
                           word, stray);
      });
    }
  }
}

void check_flat_fields(const RecordList& records, const Layout& layout, FileFindings& findings) {
  const size_t count = gpu_records_per_quad(layout.draw);
  std::vector<Field> flat = layout.fields;
  const auto is_flat = [](Source source) { return is_sort(source, sort::flat); };
  std::erase_if(
      flat, [&](const Field& field) { return !std::ranges::all_of(sources_in(sources_of(field)), is_flat); });
  for (size_t first = 0; first < records.size(); first += count) {
    const auto varies = [&](const Field& field) {
      for (size_t i = 1; i < count; ++i) {
        if (read_bits(field, records[first + i]) != read_bits(field, records[first])) return true;
      }
      return false;
    };
    const auto field = std::ranges::find_if(flat, varies);
    if (field == flat.end()) continue;
    findings.note_at(first / count, Fault::mixed_quad, [&] {
      return fmt::format("quad {}: its vertices differ in field {}", first / count, in_quotes(field->name));
    });
  }
}

void check_indices(const ChunkMesh& mesh, const Layout& layout, const Bucket& bucket,
                   FileFindings& findings) {
  for (uint64_t i = 0; i < uint64_t{6} * bucket.quads; ++i) {
    const uint64_t place = uint64_t{6} * bucket.first_quad + i;
    const auto index =
        load_le<uint32_t>(&mesh.bytes[mesh.sections.indices.offset + place * sizeof(uint32_t)]);
    const uint64_t expected = i / 6 * 4 + layout.indices[i % 6];
    if (index == expected) continue;
    findings.note_at(bucket.first_quad + i / 6, Fault::bad_index, [&] {
      return fmt::format("index {} is {}, not {}; its bucket has {} vertices", place, index, expected,
                         4 * bucket.quads);
    });
  }
}

/// A raw dump's buckets are as long as its commands say. Where those cannot be right, they are as long as can
/// be.
std::vector<Bucket> buckets_in_dump(const std::vector<DrawCommand>& commands, uint32_t quads,
                                    const Layout& layout) {
  std::vector<Bucket> buckets;
  for (uint32_t first = 0; first < quads; first += buckets.back().quads) {
    const size_t index = buckets.size();
    const uint32_t room = std::min<uint32_t>(layout.bucket_size / 4, quads - first);
    uint32_t size = index < commands.size() ? commands[index].index_count / 6 : room;
    if (index + 1 < commands.size()) {
      // The next command's two offsets outvote a wrong count.
      const DrawCommand& next = commands[index + 1];
      if (next.first_index / 6 == next.base_vertex / 4) size = next.base_vertex / 4 - first;
    } else {
      size = room;
    }
    buckets.push_back({0, first, size >= 1 && size <= room ? size : room});
  }
  return buckets;
}

std::string command_text(const DrawCommand& command) {
  return fmt::format("{} {} {} {} {}", command.index_count, command.instance_count, command.first_index,
                     command.base_vertex, command.first_instance);
}

void check_buckets(const ChunkMesh& mesh, const Layout& layout, FileFindings& findings) {
  const std::vector<DrawCommand> commands = commands_in(mesh);
  const std::vector<Bucket> buckets =
      mesh.header ? buckets_of(layout, mesh.counts) : buckets_in_dump(commands, mesh.quads(), layout);
  for (size_t i = 0; i < std::min(buckets.size(), commands.size()); ++i) {
    check_indices(mesh, layout, buckets[i], findings);
    if (commands[i] == command_of(buckets[i])) continue;
    findings.note(Fault::bad_command, [&] {
      return fmt::format("command {} is {}, not {}", i, command_text(commands[i]),
                         command_text(command_of(buckets[i])));
    });
  }
  if (buckets.size() == commands.size()) return;
  findings.note(Fault::bad_command, [&] {
    return fmt::format("{} for {}", counted(commands.size(), "command"), counted(buckets.size(), "bucket"));
  });
}

}  // namespace

void check_records(const ChunkMesh& mesh, const Layout& layout, bool has_models, FileFindings& findings) {
  const RecordList records(mesh, layout);
  check_values(records, layout, has_models, findings);
  check_formulas(mesh, records, layout, has_models, findings);
  check_flat_fields(records, layout, findings);
  if (mesh.sections.indices.size != 0) check_buckets(mesh, layout, findings);
}

}  // namespace mesher
