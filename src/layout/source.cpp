#include "layout/source.h"

#include "voxel/quad.h"

namespace mesher {
namespace {

constexpr Domain length_domain{0, max_chunk_side, false};
constexpr Domain size_domain{1.0 / sixteenths, max_chunk_side, false};
constexpr Domain signed_unit{-1, 1, false};
constexpr Domain half_block{-0.5, 0.5, false};
constexpr Domain unit_domain{0, 1, false};
constexpr Domain up_to(double highest) { return {0, highest, true}; }

constexpr std::array<SourceInfo, source_count> source_table = {{
    {"position.x", length_domain, "x, in blocks from the chunk's lowest corner"},
    {"position.y", length_domain, "y, in blocks from the chunk's lowest corner"},
    {"position.z", length_domain, "z, in blocks from the chunk's lowest corner"},
    {"face", up_to(6), "the direction that the quad looks in"},
    {"rotation", up_to(5), "the direction of the block's front"},
    {"normal.x", signed_unit, "x of the unit normal"},
    {"normal.y", signed_unit, "y of the unit normal"},
    {"normal.z", signed_unit, "z of the unit normal"},
    {"tangent.x", signed_unit, "x of the direction in which u grows"},
    {"tangent.y", signed_unit, "y of the direction in which u grows"},
    {"tangent.z", signed_unit, "z of the direction in which u grows"},
    {"tangent.w", {-1, 1, true}, "v grows along w * cross(tangent, normal)"},
    {"uv.u", length_domain, "texture coordinate u"},
    {"uv.v", length_domain, "texture coordinate v"},
    {"mid_uv.u", length_domain, "the quad's mean u"},
    {"mid_uv.v", length_domain, "the quad's mean v"},
    {"mid_block.x", half_block, "x of the block's centre minus the vertex"},
    {"mid_block.y", half_block, "y of the block's centre minus the vertex"},
    {"mid_block.z", half_block, "z of the block's centre minus the vertex"},
    {"block", up_to(block_id_count - 1), "the block's id"},
    {"texture", up_to(UINT32_MAX), "the number of the face's texture"},
    {"entity", {INT32_MIN, INT32_MAX, true}, "the block's number in block.properties, or -1"},
    {"emission", up_to(max_level), "the light that the block gives"},
    {"fluid", up_to(1), "1 for a fluid"},
    {"color.r", unit_domain, "the block's red"},
    {"color.g", unit_domain, "the block's green"},
    {"color.b", unit_domain, "the block's blue"},
    {"color.a", unit_domain, "the block's opacity"},
    {"ao", up_to(3), "ambient occlusion; 3 is bright"},
    {"sky", up_to(max_level), "sky light"},
    {"light", up_to(max_level), "block light"},
    {"flip", up_to(1), "1 if the quad is split from corner 1 to 3"},
    {"submerged", up_to(1), "1 if the face looks into a fluid"},
    {"corner", up_to(3), "which corner of its quad the vertex is"},
    {"constant", up_to(0), "always the field's bias"},
    {"size.u", size_domain, "the quad's length along its first axis"},
    {"size.v", size_domain, "the quad's length along its second axis"},
    {"ao.0", up_to(3), "ambient occlusion at corner 0"},
    {"ao.1", up_to(3), "ambient occlusion at corner 1"},
    {"ao.2", up_to(3), "ambient occlusion at corner 2"},
    {"ao.3", up_to(3), "ambient occlusion at corner 3"},
    {"sky.0", up_to(max_level), "sky light at corner 0"},
    {"sky.1", up_to(max_level), "sky light at corner 1"},
    {"sky.2", up_to(max_level), "sky light at corner 2"},
    {"sky.3", up_to(max_level), "sky light at corner 3"},
    {"light.0", up_to(max_level), "block light at corner 0"},
    {"light.1", up_to(max_level), "block light at corner 1"},
    {"light.2", up_to(max_level), "block light at corner 2"},
    {"light.3", up_to(max_level), "block light at corner 3"},
}};

constexpr auto source_name_table = [] {
  std::array<std::string_view, source_count> names;
  for (int index = 0; index < source_count; ++index) names[index] = source_table[index].name;
  return names;
}();

}  // namespace

const SourceInfo& info_of(Source source) { return source_table[index_of(source)]; }

Words source_names() { return source_name_table; }

}  // namespace mesher
