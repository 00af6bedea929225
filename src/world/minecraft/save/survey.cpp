#include "world/minecraft/save/survey.h"

#include <tbb/combinable.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>
#include <tbb/task_arena.h>

#include <numeric>

#include "world/minecraft/save/inflated_chunks.h"

namespace mesher::minecraft {
namespace {

/// Further than light and shading reach, in blocks.
constexpr int64_t interest_margin = 32;
constexpr Extent column_size = {section_side, 1, section_side};

Box columns_of(RegionPos region) {
  const ChunkPos first = chunk_in(region, 0);
  return hull(chunk_box(first, column_size), chunk_box(chunk_in(region, region_slots - 1), column_size));
}

Box nearby_columns(const Box& interest) {
  const Box grown = interest.grown(interest_margin);
  return {{grown.min.x, 0, grown.min.z}, {grown.max.x, 0, grown.max.z}};
}

/// The chunk of the region that a bake of `interest` is surest to read.
ChunkPos nearest_chunk(RegionPos region, const std::optional<Box>& interest) {
  if (!interest) return chunk_in(region, 0);
  const Box columns = columns_of(region);
  return chunk_of(
      {std::clamp(std::midpoint(interest->min.x, interest->max.x), columns.min.x, columns.max.x), 0,
       std::clamp(std::midpoint(interest->min.z, interest->max.z), columns.min.z, columns.max.z)},
      column_size);
}

void survey_chunk(const RegionFile& file, ChunkPos chunk, bool takes_unfinished,
                  const std::function<void(const Column&)>& visit, InflatedChunks* inflated, Survey& survey) {
  try {
    const Record record = file.read(chunk);
    const Bytes nbt = decompress_record(record);
    Column column = parse_column(nbt, record.place, takes_unfinished);
    if (!column.is_finished && !takes_unfinished) {
      ++survey.unfinished;
      return;
    }
    survey.range.include(column.range);
    ++(column.has_sky ? survey.with_sky : survey.without_sky);
    if (std::ranges::any_of(column.sections, &Section::has_blocks)) ++survey.with_blocks;
    if (column.position.value_or(chunk) != chunk) ++survey.misplaced;
    if (column.lacks_sections && column.is_finished) ++survey.without_sections;
    if (column.reordered) ++survey.mcregion;
    if (inflated != nullptr) inflated->keep(chunk, record, nbt);
    column.position = chunk;
    if (visit) visit(column);
  } catch (const Error&) {
    // Reading the chunk meets the same error, where the bake can name it or skip it.
  }
  survey.chunks.push_back(chunk);
}

std::optional<RegionFile> open_if_sound(const Path& path) {
  try {
    return RegionFile(path);
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::optional<ChunkPos> position_if_sound(const RegionFile& file, ChunkPos slot) {
  try {
    return parse_column(decompress_record(file.read(slot)), "").position;
  } catch (const Error&) {
    return std::nullopt;
  }
}

RegionPos region_by_content(const Path& path) {
  const RegionFile file(path);
  bool is_empty = true;
  for (int slot = 0; slot < region_slots; ++slot) {
    const ChunkPos chunk = chunk_in({}, slot);
    if (!file.holds(chunk)) continue;
    is_empty = false;
    const std::optional<ChunkPos> position = position_if_sound(file, chunk);
    if (position && is_within_limits(*position, column_size)) return region_of(*position);
  }
  if (is_empty) return {};
  throw Error(path.string(), "neither its name nor a sound chunk tells where this region lies",
              "give it the name that it had in the save, r.X.Z.mca");
}

}  // namespace

RegionPaths place_regions(const std::vector<Path>& files) {
  RegionPaths regions;
  for (const Path& file : files) {
    const std::optional<RegionPos> named = region_named(file);
    const auto [entry, is_new] = regions.emplace(named ? *named : region_by_content(file), file);
    if (is_new) continue;
    throw Error(file.string(), "is the same region as " + entry->second.filename().string(),
                "move one of the two out of the folder");
  }
  return regions;
}

void Survey::add(const Survey& other) {
  chunks.insert(chunks.end(), other.chunks.begin(), other.chunks.end());
  range.include(other.range);
  with_sky += other.with_sky;
  without_sky += other.without_sky;
  with_blocks += other.with_blocks;
  unfinished += other.unfinished;
  misplaced += other.misplaced;
  without_sections += other.without_sections;
  mcregion += other.mcregion;
}

Survey survey_regions(const RegionPaths& regions, const std::optional<Box>& interest, bool takes_unfinished,
                      const std::function<void(const Column&)>& visit, InflatedChunks* inflated) {
  tbb::combinable<Survey> parts;
  tbb::parallel_for_each(regions, [&](const RegionPaths::value_type& entry) {
    const RegionPos region = entry.first;
    if (interest && intersection(columns_of(region), nearby_columns(*interest)).empty()) return;
    const std::optional<RegionFile> file = open_if_sound(entry.second);
    if (!file) return parts.local().chunks.push_back(nearest_chunk(region, interest));
    // Isolation keeps a waiting thread from opening another region, and so bounds the open files.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(0, region_slots, [&](int slot) {
        const ChunkPos chunk = chunk_in(region, slot);
        if (file->holds(chunk)) survey_chunk(*file, chunk, takes_unfinished, visit, inflated, parts.local());
      });
    });
  });
  Survey survey = {.is_partial = interest.has_value()};
  parts.combine_each([&](const Survey& part) { survey.add(part); });
  // With only damaged chunks nothing tells the height, and a box at any height must meet them.
  if (!survey.chunks.empty() && survey.finished() == 0) survey.range = {lowest_section, highest_section};
  std::sort(survey.chunks.begin(), survey.chunks.end());
  return survey;
}

}  // namespace mesher::minecraft
