#include "model/dress.h"

#include <fmt/format.h>

#include "model/obj_model.h"
#include "model/shape_quads.h"
#include "model/thin_gaps.h"

namespace mesher {
namespace {

/// Of all looks together, each of which takes 144 bytes.
constexpr size_t max_table_quads = size_t{1} << 23;

template <class Visit>
void each_quad(Look& look, const Visit& visit) {
  for (ModelPart& part : look.parts) {
    for (ModelVariant& variant : part) std::ranges::for_each(variant.quads, visit);
  }
}

std::set<uint32_t> numbers_given(const BlockTable& blocks) {
  std::set<uint32_t> numbers;
  for (const BlockId id : blocks.ids()) {
    const Block& block = *blocks.find(id);
    for (size_t face = 0; face < block.textures.size() && block.wishes.has_texture_numbers; ++face) {
      if (!block.wishes.files || block.wishes.files->textures[face].name.empty())
        numbers.insert(block.textures[face]);
    }
  }
  return numbers;
}

/// In rising order, which decides the numbers of loose textures.
std::set<BlockId> ids_to_dress(const BlockTable& blocks, const std::optional<std::vector<BlockId>>& in_use) {
  std::set<BlockId> ids;
  for (const BlockId id : blocks.ids()) {
    if (!in_use || blocks.find(id)->wishes.files) ids.insert(id);
  }
  if (in_use) ids.insert(in_use->begin(), in_use->end());
  for (const BlockId id : std::set(ids)) ids.insert(blocks.get(id).waterlogged);
  ids.erase(air);
  return ids;
}

/// The game draws a solid block without its alpha. A second layer on a face, as on grass, keeps its holes.
void make_first_layers_opaque(Look& look) {
  for (ModelPart& part : look.parts) {
    for (ModelVariant& variant : part) {
      std::bitset<face_count> seen;
      for (ModelQuad& quad : variant.quads) {
        if (quad.is_cube_face && !seen[index_of(quad.face)]) quad.pass = Pass::opaque;
        if (quad.is_cube_face) seen.set(index_of(quad.face));
      }
    }
  }
}

class Dresser {
 public:
  Dresser(const BlockTable& blocks, const Packs* packs, bool is_of_game, bool widens_gaps)
      : is_of_game_(is_of_game),
        widens_gaps_(widens_gaps),
        has_packs_(packs != nullptr),
        files_(has_packs_ ? packs->files : no_packs_),
        textures_(files_, numbers_given(blocks), missing_),
        models_(files_, textures_, missing_),
        look_in_packs_(has_packs_ ? packs->look_finder(models_, textures_) : nullptr) {}

  void dress(Block& block, Decorator* decorator) {
    Look look = look_of(block);
    if (decorator != nullptr) decorator->decorate(block, textures_, look);
    decide_passes(block, look);
    // Water, leaves and ice take one level a block in the game, but end the sky's straight way down.
    look.dims_sky = is_of_game_ && has_packs_ && (block.damping == 2 || look.fluid);
    if (look.dims_sky) block.damping = 1;
    look.complete();
    each_quad(look, [&](const ModelQuad&) { ++quads_; });
    if (quads_ > max_table_quads) {
      throw Error("block " + in_quotes(block.name),
                  fmt::format("with its model, the blocks have more than the limit of {} faces",
                              with_commas(max_table_quads)),
                  "use simpler models");
    }
    const bool was_cube = block.shape == Shape::cube;
    follow_look(look, block);
    if (was_cube && has_packs_ && !block.wishes.files && textures_.is_sheet(block.textures.front()))
      replace_sheet(block);
    block.look = std::make_shared<const Look>(std::move(look));
  }

  TextureLibrary& textures() { return textures_; }

  std::vector<Warning> warnings() const {
    std::vector<Warning> all = files_.warnings();
    if (has_packs_ && !is_of_game_ && !has_found_any_) {
      all.push_back({"--pack: the packs have none of this world's blocks",
                     R"(blocks are found by name, such as "stone"; name them with --blocks)"});
    }
    if (const auto missing = missing_.warning(remedy_for_missing())) all.push_back(*missing);
    if (const auto by_code = models_.warning()) all.push_back(*by_code);
    return all;
  }

 private:
  const char* remedy_for_missing() const {
    if (!has_packs_) return loose_files_remedy;
    return files_.has_game()
               ? "a pack may be for another version of the game, or need another pack or a mod: add that "
                 "with --pack"
               : "most packs hold only what they change: give the game's own jar first, with another --pack";
  }

  Look look_of(const Block& block) {
    const LookFiles* files = block.wishes.files.get();
    if (files != nullptr && !files->model.name.empty()) {
      Look look = look_of_quads(model_quads(block, *files));
      if (widens_gaps_ && !is_obj_file(files->model.name)) widen_thin_gaps(look);
      return look;
    }
    if (files == nullptr && has_packs_ && block.shape != Shape::none) {
      std::optional<Look> look = look_in_packs_(block, is_of_game_ && block.wishes.has_shape);
      has_found_any_ = has_found_any_ || look;
      if (look) {
        if (widens_gaps_) widen_thin_gaps(*look);
        return std::move(*look);
      }
      if (is_of_game_ && !block.wishes.has_color) return missing_look(block);
    }
    return look_of_quads(own_quads(block));
  }

  Look missing_look(const Block& block) {
    // Blocks that nothing describes have a warning of their own, with their real names.
    if (block.name != "unknown") missing_.add("block", block.name);
    const uint32_t chequered = textures_.chequered();
    return look_of_quads(shape_quads(block, on_all_faces(chequered)));
  }

  /// A name without an extension is that of a texture in the packs.
  uint32_t texture_of(const NamedFile& file) {
    if (has_packs_ && !Path(file.name).has_extension())
      return textures_.from_packs(ResourceName::parse(file.name));
    return textures_.from_file(Path(file.folder) / file.name, file.name);
  }

  /// The block's own shape, with its images, or else in its colour.
  std::vector<ModelQuad> own_quads(const Block& block) {
    std::array<uint32_t, 6> numbers = block.textures;
    if (!block.wishes.has_texture_numbers) numbers.fill(textures_.blank());
    std::array<Rgba, 6> colors;
    colors.fill(block.color);
    for (size_t face = 0; face < numbers.size(); ++face) {
      const LookFiles* files = block.wishes.files.get();
      if (files == nullptr || files->textures[face].name.empty()) continue;
      numbers[face] = texture_of(files->textures[face]);
      colors[face] = rgba_of_rgb(block.wishes.tints[face]);
    }
    std::vector<ModelQuad> quads = shape_quads(block, numbers, colors);
    for (ModelQuad& quad : quads) {
      if (block.pass != Pass::translucent && !textures_.has_image(quad.texture)) quad.color[3] = 255;
      quad.pass = textures_.pass_of(quad);
    }
    return quads;
  }

  std::vector<ModelQuad> model_quads(const Block& block, const LookFiles& files) {
    const Path file = Path(files.model.folder) / files.model.name;
    const Turn turn = turn_towards(block.rotation);
    const Rgba tint = rgba_of_rgb(block.wishes.tints[index_of(Face::pos_y)]);
    if (!is_obj_file(file) || !is_regular(file)) {
      const bool is_in_packs = has_packs_ && !file.has_extension();
      return models_.quads_of(is_in_packs ? models_.from_packs(files.model.name) : models_.from_file(file),
                              turn, {.color = tint});
    }
    const auto [known, is_new] = obj_models_.try_emplace(file);
    if (is_new) known->second = read_obj(file, textures_, missing_);
    std::vector<ModelQuad> quads = known->second;
    const NamedFile& picture = files.textures[index_of(Face::neg_z)];
    const uint32_t instead = picture.name.empty() ? textures_.blank() : texture_of(picture);
    for (ModelQuad& quad : quads) {
      turn_quad(turn, quad);
      if (quad.is_cube_face) quad.cull = quad.face;
      quad.color = multiplied(quad.color, tint);
      if (quad.texture != textures_.blank()) continue;
      quad.texture = instead;
      if (picture.name.empty()) quad.color = multiplied(quad.color, block.color);
      quad.pass = textures_.pass_of(quad);
    }
    return quads;
  }

  /// Each quad has the pass that its alpha calls for, unless a table says otherwise.
  void decide_passes(const Block& block, Look& look) const {
    // The game's table calls a block cutout if any part of it is, and its other parts are opaque.
    const bool is_given = block.wishes.has_pass || block.pass == Pass::translucent ||
                          (!is_of_game_ && block.pass == Pass::cutout);
    if (is_given) each_quad(look, [&](ModelQuad& quad) { quad.pass = block.pass; });
    if (is_given && look.fluid) look.fluid->calm_top.pass = block.pass;
    if (is_of_game_ && block.is_opaque() && !block.wishes.files) make_first_layers_opaque(look);
  }

  /// For `--shapes cubes`: a shulker box, say, shows the texture of its name in place of its entity's sheet.
  void replace_sheet(Block& block) {
    const std::optional<Look> cube = look_in_packs_({.name = block.name}, /*keeps_shape=*/true);
    if (cube) block.textures.fill(cube->parts.front().front().quads.front().texture);
  }

  /// Makes the block say what its look shows, for the mesher's tables and for layouts without textures.
  void follow_look(Look& look, Block& block) const {
    const bool was_opaque = block.is_opaque();
    const bool is_clear_cube = block.shape == Shape::cube && !was_opaque;
    // A fluid's surface sinks, so even lava must not hide what is beside it.
    const bool is_opaque =
        !is_clear_cube && !look.fluid &&
        std::ranges::all_of(look.opaque_cover, [](const Cover& cover) { return cover.all(); });
    if (was_opaque && !is_opaque && is_of_game_ && !look.fluid && !block.wishes.files)
      block.damping = max_level;
    block.fluid = block.fluid || look.fluid;
    block.boxes.clear();
    block.shape = look.parts.empty() ? Shape::none : look.is_cube || is_opaque ? Shape::cube : Shape::model;
    if (look.parts.empty()) return;

    block.pass = block.shape == Shape::cube && !is_opaque ? Pass::cutout : Pass::opaque;
    if (!is_opaque)
      each_quad(look, [&](const ModelQuad& quad) { block.pass = std::max(block.pass, quad.pass); });
    const std::vector<ModelQuad>& quads = look.parts.front().front().quads;
    if (quads.empty()) return;
    for (const Face face : cube_faces) {
      const auto shown =
          std::ranges::find(quads, turned(turn_towards(block.rotation), face), &ModelQuad::lit_as);
      block.textures[index_of(face)] = (shown != quads.end() ? *shown : quads.front()).texture;
    }
    if (!is_of_game_ && !block.wishes.has_color && block.color == white_rgba) {
      block.color = multiplied(textures_.mean_color(quads.front().texture), quads.front().color);
    }
  }

  bool is_of_game_, widens_gaps_, has_packs_;
  bool has_found_any_ = false;
  size_t quads_ = 0;
  PackStack no_packs_;
  const PackStack& files_;
  MissingFiles missing_;
  TextureLibrary textures_;
  JsonModels models_;
  LookFinder look_in_packs_;
  std::map<Path, std::vector<ModelQuad>> obj_models_;
};

}  // namespace

Art art_of(TextureLibrary& textures) {
  Art art = {.numbering = textures.numbering(),
             .plain = look_of_quads(shape_quads({}, on_all_faces(textures.blank())))};
  art.plain.complete();
  art.textures = std::make_shared<const TextureSet>(textures.take());
  return art;
}

std::shared_ptr<const Look> look_as_cube(const Block& block) {
  const std::vector<ModelQuad>& own = block.look->parts.front().front().quads;
  std::vector<ModelQuad> quads =
      shape_quads({.pass = block.pass, .rotation = block.rotation}, block.textures);
  for (ModelQuad& quad : quads) {
    const auto model = std::ranges::find(own, quad.texture, &ModelQuad::texture);
    if (model != own.end()) TintRule{model->tint, model->color}.apply(quad);
  }
  Look look = look_of_quads(std::move(quads));
  look.dims_sky = block.look->dims_sky;
  look.complete();
  return std::make_shared<const Look>(std::move(look));
}

bool names_files(const BlockTable& blocks) {
  return std::ranges::any_of(blocks.ids(),
                             [&](BlockId id) { return blocks.find(id)->wishes.files != nullptr; });
}

std::vector<Warning> dress_blocks(BlockTable& blocks, const DressOptions& options) {
  if (options.packs == nullptr && !names_files(blocks)) return {};
  Dresser dresser(blocks, options.packs, options.is_of_game, options.widens_thin_gaps);
  const std::set<BlockId> ids = ids_to_dress(blocks, options.in_use);
  for (const BlockId id : ids) {
    Block block = blocks.get(id);
    dresser.dress(block, options.decorator);
    blocks.set(id, std::move(block));
  }
  Art art = art_of(dresser.textures());
  for (const BlockId id : ids) art.include(*blocks.find(id)->look);
  if (options.packs != nullptr) art.biomes = options.packs->biome_colors();
  blocks.set_art(std::make_shared<const Art>(std::move(art)));
  return dresser.warnings();
}

}  // namespace mesher
