#include "view/marks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <nlohmann/json.hpp>

#include "blob/manifest.h"
#include "surface/read_quads.h"
#include "view/side.h"

namespace mesher {
namespace {

/// Gives each distinct value a number, since most marks repeat the shapes and the notes of others.
template <class Value>
class Numbering {
 public:
  size_t number_of(const Value& value) {
    const auto [place, is_new] = numbers_.try_emplace(value, values_.size());
    if (is_new) values_.push_back(value);
    return place->second;
  }
  const std::vector<Value>& values() const { return values_; }

 private:
  std::map<Value, size_t> numbers_;
  std::vector<Value> values_;
};

/// By side: which of the quads that share a place is meant, in the order of their file. -1 stands for none.
using Layers = std::array<int, 2>;

/// Marks, in columns. Cells are steps from the mark before, which deflate well.
class MarkList {
 public:
  bool is_full() const { return shape_column_.size() == max_group_marks; }

  /// `outline` is from the lowest corner of `cell`.
  void add(BlockPos cell, Face face, const Outline& outline, Layers layers,
           const std::vector<std::string>& note) {
    for (int axis = 0; axis < 3; ++axis) steps_[axis].push_back(cell[axis] - last_[axis]);
    last_ = cell;
    shape_column_.push_back(shapes_.number_of({index_of(face), outline, layers}));
    note_column_.push_back(notes_.number_of(note));
  }

  Json json(std::string_view title, uint64_t count, Json hints) const {
    return {{"title", title},
            {"count", count},
            {"hints", std::move(hints)},
            {"steps", steps_},
            {"shape", shape_column_},
            {"note", note_column_},
            {"shapes", shapes_.values()},
            {"notes", notes_.values()}};
  }

 private:
  BlockPos last_;
  std::array<std::vector<int64_t>, 3> steps_;
  std::vector<size_t> shape_column_, note_column_;
  Numbering<std::tuple<int, Outline, Layers>> shapes_;
  Numbering<std::vector<std::string>> notes_;
};

/// What one side has of the thing that differs.
std::string differing_value(const FacetPair& pair, int side, Change change, const DiffScope& scope,
                            const BlockTable& blocks) {
  const Facet* facet = side == 0 ? pair.a : pair.b;
  if (facet == nullptr) return "nothing";
  std::vector<std::string> values;
  if (index_of(change) < shade_count) {
    for (const ShadeValues& shades : facet->shades) values.push_back(shade_text(shades[index_of(change)]));
  } else if (change == Change::block) {
    const Block* block = find_block(blocks, facet->block);
    return block != nullptr ? fmt::format("{} ({})", block->name, facet->block)
                            : std::to_string(facet->block);
  } else if (change < Change::first_detail) {
    return facet->is_unit_face() ? "a face" : "a piece";
  }
  for (size_t i = 0; i < scope.shared.size(); ++i) {
    if (scope.shared[i].change != change) continue;
    for (size_t part = 0; part < scope.details[side][i].width(); ++part)
      values.push_back(fmt::format("{:.7g}", pair.details[side][scope.shared[i].column + part]));
  }
  return fmt::format("{}", fmt::join(values, " "));
}

/// Takes the pairs at the front of `pairs` that lie in one place.
std::span<const FacetPair> take_place(std::span<const FacetPair>& pairs) {
  const Facet& place = pairs.front().either();
  const auto end = std::ranges::find_if(pairs, [&](const FacetPair& pair) {
    const Facet& facet = pair.either();
    return facet.cell != place.cell || facet.face != place.face || facet.outline != place.outline;
  });
  const std::span<const FacetPair> run(pairs.begin(), end);
  pairs = pairs.subspan(run.size());
  return run;
}

/// The layer of each of the pairs of one place, on one side.
std::vector<int> layers_of(std::span<const FacetPair> place, const Facet* FacetPair::*side) {
  std::vector<std::pair<uint32_t, size_t>> order;
  for (size_t i = 0; i < place.size(); ++i) {
    if (const Facet* facet = place[i].*side) order.emplace_back(facet->quad, i);
  }
  std::ranges::sort(order);
  std::vector<int> layers(place.size(), -1);
  for (int layer = 0; layer < std::ssize(order); ++layer) layers[order[layer].second] = layer;
  return layers;
}

struct DifferenceGroup {
  MarkList marks;
  uint64_t count = 0;
};

Json pattern_hints(const SurfaceDiff& diff, Change change, bool is_at_edge, bool is_first) {
  Json hints = Json::array();
  for (const DiffPattern& pattern : diff.patterns) {
    if (pattern.change ? pattern.change != change || pattern.is_at_edge != is_at_edge : !is_first) continue;
    hints.push_back(
        {{"text", pattern.message}, {"advice", pattern.cause.empty() ? "" : "likely: " + pattern.cause}});
  }
  return hints;
}

void mark_quads(const Finding& finding, const MeshFiles& meshes, MarkList& marks) {
  const auto file = std::ranges::find(meshes.files, finding.file, &MeshFile::path);
  if (file == meshes.files.end() || finding.quads.empty() || marks.is_full()) return;
  const std::vector<DrawnQuad> quads = read_quads(meshes.read(*file), meshes.layout, meshes.blocks);
  const Box chunk = chunk_box(file->chunk, meshes.chunk_size);
  for (const uint32_t number : finding.quads) {
    const auto quad = std::ranges::lower_bound(quads, number, {}, &DrawnQuad::number);
    if (quad == quads.end() || marks.is_full()) break;
    const BlockPos cell = FacetCutter(chunk, 1).cells_of(*quad).min;
    Outline outline = outline_of(*quad);
    for (GridPoint& point : outline) {
      for (int axis = 0; axis < 3; ++axis)
        point[axis] -= static_cast<int32_t>(cell[axis] - chunk.min[axis]) * grid_steps;
    }
    marks.add(cell, quad->face, outline, {},
              {page_name_of(file->path), std::to_string(number),
               number == finding.quads.front() ? finding.message : ""});
  }
}

/// Also for a file that is missing, or was left out.
std::optional<ChunkPos> chunk_of_file(const Path& path, const MeshFiles& meshes) {
  const auto file = std::ranges::find(meshes.files, path, &MeshFile::path);
  if (file != meshes.files.end()) return file->chunk;
  const std::string name = path.filename().string();
  return meshes.are_dumps() ? chunk_of_dump_name(name).value_or(ChunkPos{}) : chunk_of_blob_name(name);
}

Json finding_hint(const Finding& finding, const MeshFiles& meshes) {
  Json hint = {{"text", fmt::format("{}: {}", page_name_of(finding.file), finding.message)}, {"advice", ""}};
  const std::optional<ChunkPos> chunk = chunk_of_file(finding.file, meshes);
  if (chunk) hint["chunk"] = {chunk->x, chunk->y, chunk->z};
  return hint;
}

}  // namespace

Json difference_groups(const Surface& a, const Surface& b, const SurfaceDiff& diff,
                       const std::optional<Box>& window) {
  Json json = Json::array();
  if (diff.differing == 0) return json;
  const DiffScope& scope = diff.scope;
  const std::vector<Change> changes = scope.by_weight();
  Changes has_edge;
  for (const DiffPattern& pattern : diff.patterns) {
    if (pattern.change && pattern.is_at_edge) has_edge.set(index_of(*pattern.change));
  }
  std::map<std::pair<Change, bool>, DifferenceGroup> groups;
  const auto mark = [&](const FacetPair& pair, Layers layers) {
    for (const Change change : changes) {
      if (!pair.changes[index_of(change)]) continue;
      const Facet& facet = pair.either();
      DifferenceGroup& group = groups[{change, has_edge[index_of(change)] && at_world_edge(facet, a, b)}];
      ++group.count;
      if (group.marks.is_full()) continue;
      group.marks.add(facet.cell, facet.face, facet.outline, layers,
                      {differing_value(pair, 0, change, scope, *a.info().blocks),
                       differing_value(pair, 1, change, scope, *b.info().blocks)});
    }
  };
  compare_surfaces(a, b, scope, window, [&](std::span<const FacetPair> pairs) {
    while (!pairs.empty()) {
      const std::span<const FacetPair> place = take_place(pairs);
      if (std::ranges::all_of(place, [](const FacetPair& pair) { return pair.changes.none(); })) continue;
      const std::vector<int> in_a = layers_of(place, &FacetPair::a);
      const std::vector<int> in_b = layers_of(place, &FacetPair::b);
      for (size_t i = 0; i < place.size(); ++i) mark(place[i], {in_a[i], in_b[i]});
    }
  });
  for (const Change change : changes) {
    for (const bool is_at_edge : {false, true}) {
      const auto group = groups.find({change, is_at_edge});
      if (group == groups.end()) continue;
      const std::string name = change == Change::only_a   ? "only in A"
                               : change == Change::only_b ? "only in B"
                                                          : scope.name_of(change);
      json.push_back(group->second.marks.json(is_at_edge ? name + ", at the world's edge" : name,
                                              group->second.count,
                                              pattern_hints(diff, change, is_at_edge, json.empty())));
    }
  }
  return json;
}

Json finding_groups(std::span<const Finding> findings, const MeshFiles& meshes, int side) {
  std::map<Fault, std::vector<const Finding*>> by_fault;
  for (const Finding& finding : findings) by_fault[finding.fault].push_back(&finding);
  Json groups = Json::array();
  for (const auto& [fault, some] : by_fault) {
    MarkList marks;
    Json hints = Json::array();
    uint64_t count = 0;
    for (const Finding* finding : some) {
      count += finding->count;
      hints.push_back(finding_hint(*finding, meshes));
      mark_quads(*finding, meshes, marks);
    }
    Json& group = groups.emplace_back(marks.json(info_of(fault).code, count, std::move(hints)));
    group.update({{"side", side}, {"remedy", info_of(fault).remedy}});
  }
  return groups;
}

}  // namespace mesher
