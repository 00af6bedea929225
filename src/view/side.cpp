#include "view/side.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "blob/filter_model.h"
#include "codegen/code.h"
#include "codegen/unpacker_code.h"
#include "core/decompress.h"
#include "image/texture_set.h"
#include "layout/layout.h"
#include "layout/unpacker.h"
#include "loader/mesher_blob.h"
#include "render/gpu_textures.h"
#include "render/render.h"
#include "render/shader_text.h"
#include "surface/in_order.h"
#include "surface/surface.h"
#include "voxel/model.h"

namespace mesher {
namespace {

// The GLSL ES that is generated for a layout. The page has no other code that knows what a record's bits
// mean. Both texts call `uint record_word(uint index)`, which reads a chunk's interleaved records.

/// The GLSL types of a field's `stored_number` and of its value. `value` is empty if the field tells none.
struct FieldTypes {
  std::string_view stored, value;
};
FieldTypes glsl_types_of(const Field& field);

/// Declares the `word_parameters` of record `index`.
std::string word_statements(const Layout& layout) {
  std::string text;
  for (int word = 0; word < layout.words(); ++word)
    text += fmt::format("  uint word{0} = record_word({1}u * index + {0}u);\n", word, layout.words());
  return text;
}

std::string bits_of_code(const Code& number) {
  return fmt::format("{}({})", number.type == "float" ? "floatBitsToUint" : "uint", number.text);
}

/// The layout's unpacker, and `MesherVertex mesher_record(uint index)` as the form `std430` has it.
std::string record_reader_glsl(const Layout& layout) {
  UnpackerCode code(layout, CodeLanguage::glsl, word_parameters(layout), true);
  std::string functions = code.unpack_function("mesher_unpack");
  functions += code.place_function();
  functions += code.expand_functions();
  std::vector<std::string> words;
  for (const Attribute& word : word_parameters(layout)) words.push_back(word.name);
  return code.definitions() + functions + "MesherVertex mesher_record(uint index) {\n" +
         word_statements(layout) + call_text("  return mesher_unpack", words, ";") + "}\n";
}

FieldTypes glsl_types_of(const Field& field) {
  const std::string_view stored = field.type == FieldType::floating ? "float"
                                  : field.is_signed()               ? "int"
                                                                    : "uint";
  const bool is_plain = field.map.empty() && field.scale == 1 && field.bias == 0;
  if (is_plain && field.is_integer() && field.source != Source::constant) return {stored, stored};
  if (field.source == Source::constant || (!field.formula && !is_reversible(field))) return {stored, ""};
  return {stored, !field.formula && info_of(field.source).domain.whole ? "int" : "float"};
}

/// `uvec2 read_field(uint index, uint field)`: the bits of those two numbers, for a field of a record.
std::string field_reader_glsl(const Layout& layout) {
  std::string functions;
  std::string cases;
  for (size_t index = 0; index < layout.fields.size(); ++index) {
    const Field& field = layout.fields[index];
    const auto [stored, value] = glsl_types_of(field);
    FieldReader reader(word_parameters(layout), true);
    const std::string line =
        fmt::format("  if (field == {}u) return uvec2({}, {});\n", index, bits_of_code(reader.stored(field)),
                    value.empty() ? "0u" : bits_of_code(reader.value(field, value)));
    // The unpacker, or another field, may have a function of the same name.
    const std::string prefix = fmt::format("field{}", index);
    cases += with_prefix(line, prefix);
    functions += with_prefix(reader.functions(), prefix);
  }
  return functions + "uvec2 read_field(uint index, uint field) {\n" + word_statements(layout) + cases +
         "  return uvec2(0u);\n}\n";
}

struct PageChunk {
  std::string text;
  uint32_t recipe_bytes = 0;  ///< 0 if it holds plain records.
};

/// A filtered blob keeps its content, which is a tenth of the size of its deflated records.
PageChunk page_chunk_of(const MeshFiles& meshes, const MeshFile& file) {
  if (!meshes.are_dumps()) {
    const Bytes bytes = file.blob ? *file.blob : read_file(file.path, max_blob_bytes);
    mesher_blob blob;
    if (mesher_blob_open(&blob, bytes.data(), bytes.size()) == MESHER_BLOB_OK &&
        blob.filter == MESHER_BLOB_FILTER_PLANES) {
      Bytes content(blob.scratch_size);
      content.resize(decompress_into(Compression::zstd, bytes, content, file.path.string()).value_or(0));
      return {page_text_of(content), blob.recipe_size_};
    }
  }
  const ChunkMesh mesh = meshes.read(file);
  const Buffer<uint32_t> words = interleave(meshes.layout, mesh.bytes, record_count(mesh, meshes.layout));
  return {page_text_of(bytes_in(words))};
}

Json chunks_json(const RenderScene& scene, const MeshFiles& meshes, Page& page) {
  // The scene has the files that hold quads, in their order.
  std::vector<const MeshFile*> files;
  for (const MeshFile& file : meshes.files) {
    if ((meshes.are_dumps() ? meshes.read(file).quads() : MeshFiles::header_of(file).quad_count()) > 0)
      files.push_back(&file);
  }
  Json chunks = Json::array();
  map_in_order(
      files.size(), [&](size_t index) { return page_chunk_of(meshes, *files[index]); },
      [&](const PageChunk& data) {
        const RenderChunk& chunk = scene.chunks[chunks.size()];
        const BlockPos origin = chunk_box(chunk.chunk, chunk.chunk_size).min;
        chunks.push_back({{"file", page_name_of(files[chunks.size()]->path)},
                          {"index", {chunk.chunk.x, chunk.chunk.y, chunk.chunk.z}},
                          {"origin", {origin.x, origin.y, origin.z}},
                          {"low", {chunk.low.x, chunk.low.y, chunk.low.z}},
                          {"high", {chunk.high.x, chunk.high.y, chunk.high.z}},
                          {"ranges", chunk.quads},
                          {"recipeBytes", data.recipe_bytes},
                          {"data", page.add_text(data.text)}});
      });
  return chunks;
}

Json fields_json(const Layout& layout) {
  Json fields = Json::array();
  for (const Field& field : layout.fields) {
    const FieldTypes types = glsl_types_of(field);
    fields.push_back({{"name", field.name},
                      {"source", spelling_of(field)},
                      {"type", name_of(field.type)},
                      {"offset", field.offset},
                      {"bits", field.bits},
                      {"storedAs", types.stored},
                      {"valueAs", types.value},
                      {"isDirection", is_direction(field.source)}});
  }
  return fields;
}

/// Each texture's number with the name of each kind of block that has it on a side.
std::set<std::pair<uint32_t, std::string>> blocks_by_texture(const BlockTable& blocks) {
  std::set<std::pair<uint32_t, std::string>> pairs;
  for (const BlockId id : blocks.ids()) {
    for (const uint32_t texture : blocks.find(id)->textures) pairs.emplace(texture, blocks.find(id)->name);
  }
  return pairs;
}

/// What the keys of probe.frag stand for. In a textured world a colour is only a tint, so it tells no block.
Json names_json(const RenderScene& scene) {
  constexpr std::array key_names = {"id", "colour", "texture", "texture", "entity"};
  const std::optional<BlockKey> kind = block_key_of(scene.layout);
  Json names = {{"by", kind ? key_names[static_cast<size_t>(*kind)] : ""},
                {"blocks", Json::array()},
                {"textures", Json::array()}};
  if (kind != BlockKey::block && shows_textures(scene.blocks, scene.layout)) {
    names["by"] = "texture";
    names["blocks"] = blocks_by_texture(scene.blocks);
    for (const auto& [number, texture] : scene.blocks.art()->textures->all())
      names["textures"].push_back({number, texture.name});
  } else if (kind) {
    for (const auto& [key, id] : blocks_by_key(*kind, scene.blocks)) {
      const Block& block = *scene.blocks.find(id);
      names["blocks"].push_back(
          {key, block.state.empty() ? block.name : fmt::format("{} [{}]", block.name, block.state)});
    }
  }
  return names;
}

Json modes_json(const Layout& layout) {
  Json modes;
  for (const RenderMode mode : modes_of(layout))
    modes.push_back(render_mode_names[static_cast<size_t>(mode)]);
  return modes;
}

}  // namespace

uint64_t count_quads(const MeshFiles& meshes) {
  const uint64_t quad_bytes = uint64_t{1} * meshes.layout.stride * gpu_records_per_quad(meshes.layout.draw);
  uint64_t quads = 0;
  for (const MeshFile& file : meshes.files) {
    try {
      quads += meshes.are_dumps() ? InputFile(file.path).size() / quad_bytes
                                  : MeshFiles::header_of(file).quad_count();
    } catch (const std::runtime_error&) {
      continue;
    }
  }
  return quads;
}

uint64_t drop_unreadable(MeshFiles& meshes) {
  struct Reading {
    uint64_t quads = 0;
    std::optional<Warning> fault;
  };
  const auto read = [&](size_t index) -> Reading {
    try {
      return {.quads = meshes.read(meshes.files[index]).quads()};
    } catch (const ChangedInput&) {
      throw;
    } catch (const Error& error) {
      return {.fault = Warning{std::string("left out: ") + error.what(), error.remedy()}};
    }
  };
  std::vector<MeshFile> sound;
  uint64_t quads = 0;
  size_t index = 0;
  map_in_order(meshes.files.size(), read, [&](const Reading& reading) {
    reading.fault ? meshes.warnings.push_back(*reading.fault) : sound.push_back(meshes.files[index]);
    quads += reading.quads;
    ++index;
  });
  meshes.files = std::move(sound);
  return quads;
}

Json scene_json() {
  static_assert(grid_steps == 256, "web/pieces.js has the same number");
  const View view;
  return {{"view", {{"yaw", view.yaw}, {"pitch", view.pitch}, {"fov", view.fov}}},
          {"modes", render_mode_names},
          {"faces", face_names},
          {"passes", pass_names},
          {"sides", Json::array()}};
}

Json side_json(const MeshFiles& meshes, Page& page) {
  mesh_surface(meshes);  // Refuses a layout that has no positions.
  const RenderScene scene = render_scene_of(meshes);
  const Layout& layout = scene.layout;
  const Palette palette = make_palette(layout, scene.blocks);
  const Bytes order = order_bytes_of(layout);
  Json side = {{"name", page_name_of(meshes.path)},
               {"kind", meshes.are_dumps()               ? "raw dumps"
                        : meshes.kind == PathKind::world ? "world"
                                                         : "baked"},
               {"layout", layout.name},
               {"stride", layout.stride},
               {"records", gpu_records_per_quad(layout.draw)},
               {"order", std::vector<uint8_t>(order.begin() + quad_indices.size(), order.end())},
               {"fields", fields_json(layout)},
               {"hasRanges", scene.has_ranges},
               {"lacksAtlas", meshes.lacks_atlas},
               {"modes", modes_json(layout)},
               {"chunkSize", {meshes.chunk_size.x, meshes.chunk_size.y, meshes.chunk_size.z}},
               {"constants", scene_constants(scene, palette)},
               {"unpacker", record_reader_glsl(layout)},
               {"fieldReader", field_reader_glsl(layout)},
               {"paints", page.add_bytes(bytes_in(palette.paints))},
               {"chunks", chunks_json(scene, meshes, page)}};
  const Sprites sprites = shows_textures(scene.blocks, layout) ? sprites_of(scene) : Sprites();
  side["sprites"] = page.add_bytes(bytes_in(sprites.table));
  side["texels"] = page.add_bytes(sprites.texels);
  side["names"] = names_json(scene);
  return side;
}

std::string page_name_of(const Path& file) {
  const Path whole = std::filesystem::absolute(file).lexically_normal();
  return printable((whole.has_filename() ? whole : whole.parent_path()).filename().string());
}

}  // namespace mesher
