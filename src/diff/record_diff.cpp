#include "diff/record_diff.h"

#include <fmt/format.h>

#include <cmath>

#include "bake/world_mesher.h"
#include "layout/expression/analysis.h"
#include "layout/packer.h"
#include "surface/in_order.h"

namespace mesher {
namespace {

const Field* field_named(const Layout& layout, const std::string& name) {
  const auto field = std::find_if(layout.fields.begin(), layout.fields.end(),
                                  [&](const Field& other) { return other.name == name; });
  return field != layout.fields.end() ? &*field : nullptr;
}

class RecordComparer {
 public:
  RecordComparer(const Layout& a, const Layout& b, const DiffOptions& options) : examples_(options.examples) {
    for (const Field& field : a.fields) {
      const Field* twin = field_named(b, field.name);
      if (twin == nullptr) diff_.unpaired_fields[0].push_back(field.name);
      const auto is_ignored = [&](Source source) { return options.ignored.has(spelling_of(a, source)); };
      if (twin == nullptr || options.ignored.has("raw." + field.name) ||
          std::ranges::any_of(sources_in(sources_of(field)), is_ignored))
        continue;
      pairs_.emplace_back(&field, twin);
      diff_.fields.push_back({field.name});
    }
    for (const Field& field : b.fields) {
      if (field_named(a, field.name) == nullptr) diff_.unpaired_fields[1].push_back(field.name);
    }
    if (unused_bits(a) == unused_bits(b)) unused_ = unused_bits(a);
  }

  void compare(ChunkPos chunk, const RecordList& a, const RecordList& b) {
    const size_t common = std::min(a.size(), b.size());
    diff_.compared += common;
    diff_.only[0] += a.size() - common;
    diff_.only[1] += b.size() - common;
    for (size_t index = 0; index < common; ++index) {
      const bool in_fields = compare_fields({.chunk = chunk, .vertex = index}, a[index], b[index]);
      const bool in_unused = differ_in_unused_bits(a[index], b[index]);
      if (in_unused) ++diff_.unused_bits;
      if (in_fields || in_unused) ++diff_.differing;
    }
  }

  const RecordDiff& diff() const { return diff_; }

 private:
  bool compare_fields(const RecordExample& place, Record a, Record b) {
    bool differ = false;
    for (size_t i = 0; i < pairs_.size(); ++i) {
      const auto [field_a, field_b] = pairs_[i];
      const uint32_t bits_a = read_bits(*field_a, a);
      const uint32_t bits_b = read_bits(*field_b, b);
      // Fields of one type are held to their bits, which tell 0 from -0 and take a NaN for itself.
      const bool is_one_type = field_a->type == field_b->type && field_a->bits == field_b->bits;
      if (is_one_type && bits_a == bits_b) continue;
      const double number_a = stored_number(*field_a, bits_a);
      const double number_b = stored_number(*field_b, bits_b);
      if (!is_one_type && number_a == number_b) continue;
      differ = true;
      if (++diff_.fields[i].records <= examples_) {
        diff_.examples.push_back({place.chunk, place.vertex, i, number_a, number_b});
      }
    }
    return differ;
  }

  bool differ_in_unused_bits(Record a, Record b) const {
    for (size_t word = 0; word < unused_.size(); ++word) {
      if (((a[word] ^ b[word]) & unused_[word]) != 0) return true;
    }
    return false;
  }

  size_t examples_;
  std::vector<std::pair<const Field*, const Field*>> pairs_;
  std::vector<uint32_t> unused_;
  RecordDiff diff_;
};

void check_pairable(const RecordSource& a, const RecordSource& b) {
  const auto refuse = [](const std::string& cause) {
    throw Error("--bits", cause, "bake both alike, or leave out --bits to compare their surfaces");
  };
  if (a.chunk_size != b.chunk_size) {
    refuse(
        fmt::format("the chunks are {} in A and {} in B", to_string(a.chunk_size), to_string(b.chunk_size)));
  }
  if (gpu_records_per_quad(a.layout->draw) != gpu_records_per_quad(b.layout->draw)) {
    refuse(fmt::format("A is drawn as {} and B as {}", name_of(a.layout->draw), name_of(b.layout->draw)));
  }
  const auto is_shared = [&](const Field& field) { return field_named(*b.layout, field.name) != nullptr; };
  if (std::none_of(a.layout->fields.begin(), a.layout->fields.end(), is_shared)) {
    refuse(fmt::format("layouts {} and {} share no field name", in_quotes(a.layout->name),
                       in_quotes(b.layout->name)));
  }
}

RecordList records_in(const RecordSource& source, ChunkPos chunk) {
  const bool is_listed = std::binary_search(source.chunks.begin(), source.chunks.end(), chunk);
  return is_listed ? source.read(chunk) : RecordList(*source.layout);
}

}  // namespace

RecordSource mesh_records(const MeshFiles& meshes) {
  const auto read = [&meshes](ChunkPos chunk) {
    RecordList records(meshes.layout);
    for (const MeshFile& file : meshes.files_of(chunk)) records.append({meshes.read(file), meshes.layout});
    return records;
  };
  return {&meshes.layout, meshes.chunk_size, surface_info_of(meshes).chunks, read};
}

RecordSource world_records(const OpenRecipe& opened) {
  opened.check_packable();
  const Layout& layout = opened.layout;
  const auto mesher =
      std::make_shared<WorldMesher>(*opened.world, opened.settings, opened.chunk_size, channels_of(layout));
  const auto read = [mesher, &layout](ChunkPos chunk) {
    Mesh quads;
    mesher->mesh(chunk, quads);
    Records records;
    Packer(layout, mesher->blocks()).pack(quads, records);
    ChunkMesh mesh{.counts = records.counts};
    arrange(layout, records, mesh.bytes);
    return RecordList(mesh, layout);
  };
  return {&layout, opened.chunk_size, mesher->chunks(), read};
}

RecordDiff diff_records(const RecordSource& a, const RecordSource& b, const DiffOptions& options) {
  check_pairable(a, b);
  std::vector<ChunkPos> chunks;
  std::set_union(a.chunks.begin(), a.chunks.end(), b.chunks.begin(), b.chunks.end(),
                 std::back_inserter(chunks));
  std::erase_if(chunks, [&](ChunkPos chunk) {
    return options.window && intersection(*options.window, chunk_box(chunk, a.chunk_size)).empty();
  });
  RecordComparer comparer(*a.layout, *b.layout, options);
  map_in_order(
      chunks.size(),
      [&](size_t index) {
        return std::tuple(chunks[index], records_in(a, chunks[index]), records_in(b, chunks[index]));
      },
      [&](const auto& both) { comparer.compare(std::get<0>(both), std::get<1>(both), std::get<2>(both)); });
  return comparer.diff();
}

}  // namespace mesher
