#pragma once

#include "model/element.h"
#include "model/forge/forge_obj.h"
#include "model/texture_library.h"

namespace mesher {

/// Of all variants of one state together, and so of any model.
constexpr size_t max_state_quads = size_t{1} << 16;

/// What a quad's "tintindex" stands for.
struct TintRule {
  Tint tint = Tint::none;
  Rgba color = white_rgba;
  int first_index = 0;  ///< Lower indices are not tinted.

  void apply(ModelQuad& quad) const {
    quad.tint = tint;
    quad.color = color;
  }
};

/// A model in Minecraft's format, with all that it inherits.
struct JsonModel {
  struct TextureValue {
    std::string name;  ///< A texture, or "#" and another variable.
    bool is_translucent = false;
    Path folder;  ///< Of the file that says so, unless that is in a pack.
  };

  std::string name;
  std::map<std::string, TextureValue, std::less<>> textures;
  std::shared_ptr<const std::vector<Element>> elements;  ///< Null if the game draws the block by code.
  std::optional<bool> smooth;                            ///< "ambientocclusion".
  bool is_blank = false;  ///< Whether it is meant to show nothing, as "block/air" is.

  // The rest is of Forge's loaders. What it points to belongs to the `JsonModels`.
  struct Obj {
    const ForgeObj* file;
    bool flips_v, culls, shades, glows;
  };
  std::optional<Obj> obj;
  std::vector<std::pair<std::string, const JsonModel*>> children;
  size_t inner_models = 0;                 ///< The children, with theirs.
  std::set<std::string> unknown_loaders;   ///< Its own and its children's.
  std::map<std::string, bool> visibility;  ///< Of children, and of the parts of an OBJ file.
  std::optional<glm::dmat4> transform;

  bool has_faces() const { return (elements && !elements->empty()) || obj || !children.empty(); }
  /// Forgets the faces that it has inherited.
  void clear_faces();
  bool shows(const std::string& part) const;
};

/// Loads models in Minecraft's format, each once, and makes their quads.
class JsonModels {
 public:
  JsonModels(const PackStack& packs, TextureLibrary& textures, MissingFiles& missing)
      : packs_(packs), textures_(textures), missing_(missing) {}

  /// A model that cannot be found is noted as missing, and gives `stand_in`. So does one that is broken in
  /// all packs that have it.
  const JsonModel& from_packs(const std::string& name);
  /// A loose file, as Blockbench saves one. Its parents and textures are looked for near it, then in the
  /// packs.
  const JsonModel& from_file(const Path& file);

  /// A chequered cube.
  const JsonModel& stand_in();

  std::vector<ModelQuad> quads_of(const JsonModel& model, const Turn& turn, const TintRule& tint);

  /// The number of the texture that a variable ends at.
  uint32_t texture_of(const JsonModel& model, std::string_view variable);

  /// Notes a block that has more to it than its models tell, for `warning`.
  void note_drawn_by_code(const std::string& block) { drawn_by_code_.add("block", block); }
  /// `quads_of` does this by itself.
  void note_loaders(const JsonModel& model);
  /// Of those blocks, and of the loaders that are not known.
  std::optional<Warning> warning() const;

 private:
  JsonModel parse(const std::string& name, const JsonValue& file, const Path& folder);
  const JsonModel& load(const std::string& name, const JsonValue& file, const Path& folder);
  void inherit(const JsonValue& parent, const Path& folder, JsonModel& model);
  void add_element_quads(const JsonModel& model, const Turn& turn, const TintRule& tint,
                         std::vector<ModelQuad>& quads);
  static void check_face_count(const JsonModel& model, size_t count);

  // In forge/loaders.cpp.
  void apply_loader(const JsonValue& file, const Path& folder, JsonModel& model);
  void load_obj(const JsonValue& file, JsonModel& model);
  void load_children(const std::vector<std::pair<std::string, JsonValue>>& children, const Path& folder,
                     JsonModel& model);
  void add_obj_quads(const JsonModel& model, const TintRule& tint, std::vector<ModelQuad>& quads);
  void add_quads_of_children(const JsonModel& model, const Turn& turn, const TintRule& tint,
                             std::vector<ModelQuad>& quads);

  const PackStack& packs_;
  TextureLibrary& textures_;
  MissingFiles& missing_;
  std::map<std::string, JsonModel> models_;
  std::map<std::pair<std::string, std::string>, std::optional<ForgeObj>> objs_;  ///< By file and materials.
  size_t children_loaded_ = 0;
  MissingFiles drawn_by_code_;
  std::vector<std::string> loading_;  ///< From a model up to the parent that is being loaded.
};

}  // namespace mesher
