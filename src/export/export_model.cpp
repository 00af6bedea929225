#include "export/export_model.h"

#include <fmt/format.h>

#include <glm/common.hpp>
#include <glm/ext/vector_int3_sized.hpp>

#include "core/file_record.h"
#include "export/geometry/face_store.h"

namespace mesher::asset {
namespace {

/// Beyond this many blocks from 0, a float no longer holds a sixteenth.
constexpr double float_reach = 1 << 20;
/// And beyond this, not the gaps that make an STL manifold.
constexpr double manifold_reach = 1 << 13;

/// A model of up to this many faces gets as many texels a face as fit on one small page, up to a limit.
constexpr uint64_t small_model_faces = 100'000;
constexpr int small_page_side = 1024;
constexpr int finest_texels = 16;

Bounds bounds_of(const Bounds& box, const std::function<glm::dvec3(glm::dvec3)>& move, Bounds all = {}) {
  if (box.empty()) return all;
  all.add(move(box.low));
  all.add(move(box.high));
  return all;
}

class Exporter {
 public:
  Exporter(const Path& input, const ExportOptions& options, const ExportProgress& on_progress)
      : options_(options),
        on_progress_(on_progress),
        input_(input, options.recipe, options.scene),
        takes_textures_(options.format != Format::stl && options.coloring == Coloring::texture &&
                        input_.info().is_textured()),
        appearances_(options.format == Format::stl ? Coloring::none
                     : takes_textures_             ? Coloring::vertex
                                                   : options.coloring,
                     options.format, takes_textures_, input_.materials()),
        report_{.input = input, .format = options.format, .frames = input_.scene().frame_count} {}

  ExportReport run(const Path& output) {
    for (size_t model = 0; model < input_.model_count(); ++model) read(model);
    place();
    choose_fineness();
    const SceneGraph& scene = input_.scene();
    report_.instances = scene.instances_at(0).size();
    if (scene.frame_count == 1 || is_gltf(options_.format)) {
      write(scene, output);
    } else {
      for (size_t frame = 0; frame < scene.frame_count; ++frame)
        write(scene.still(frame), numbered(output, frame));
    }
    warn(input_.warnings());
    warn(wild_quad_warnings(wild_));
    if (options_.format == Format::stl && report_.other_quads != 0) {
      warn({{"plants, slabs and block models keep their own quads, so the model may not be manifold",
             "to print it, add --shapes cubes or --shapes skip"}});
    }
    return std::move(report_);
  }

 private:
  void warn(const std::vector<Warning>& warnings) {
    report_.warnings.insert(report_.warnings.end(), warnings.begin(), warnings.end());
  }

  /// Reading is the first half of the work, and writing the second.
  void tell_progress(double half, double share) const {
    if (on_progress_) on_progress_(static_cast<size_t>(500 * (half + share)));
  }

  void read(size_t model) {
    FaceStore faces(file_);
    // The sides of a box become walls only to hide what lies behind them. Otherwise there is air.
    const bool is_walled = input_.is_walled() && (!options_.recipe.box || options_.drops_hidden);
    const std::optional<Box> walls = is_walled ? options_.recipe.box : std::nullopt;
    const auto on_share = [&](double share) { tell_progress(0, (model + share) / input_.model_count()); };
    input_.open(model, has_shading(appearances_.coloring()),
                [&](const Surface& surface, const std::optional<Box>& box) {
                  wild_ += read_faces(surface, {box, walls, on_share}, appearances_, faces);
                });
    const bool has_glass = options_.is_watertight && appearances_.clear_solid_count() != 0;
    const SpaceEdits edits{.closes_glass = has_glass && options_.format != Format::stl,
                           .fuses_solids = has_glass && options_.format == Format::stl,
                           .drops_hidden = options_.drops_hidden,
                           .is_walled = is_walled};
    if (has_glass || edits.drops_hidden) {
      FaceStore edited(file_);
      report_.hidden += edit_by_spaces(faces, appearances_, edits, edited);
      faces = std::move(edited);
    }
    report_.faces += faces.unit_count();
    report_.other_quads += faces.loose_count();
    report_.meshes += faces.stacks().empty() ? 0 : 1;
    models_.push_back(std::move(faces));
  }

  /// All frames share one origin, so that an animation does not jump.
  void place() {
    Bounds bounds;
    for (size_t frame = 0; frame < input_.scene().frame_count; ++frame) {
      for (const Instance& instance : input_.scene().instances_at(frame)) {
        const auto move = [&](glm::dvec3 point) { return moved(instance.to_world, point); };
        bounds = bounds_of(models_[instance.model].bounds(), move, bounds);
      }
    }
    if (bounds.empty()) fail_empty();
    placement_ = {(bounds.low + bounds.high) / 2.0, options_.scale, options_.is_z_up};
    if (const auto* point = std::get_if<glm::dvec3>(&options_.origin)) {
      placement_.origin = *point;
    } else if (std::get<Pivot>(options_.origin) == Pivot::bottom) {
      placement_.origin.y = bounds.low.y;
    }
    report_.bounds = bounds_of(bounds, placement_);
    const glm::dvec3 reach = glm::max(-report_.bounds.low, report_.bounds.high) / options_.scale;
    const double limit = options_.format == Format::stl ? manifold_reach : float_reach;
    if (!has_objects(options_.format) && std::max({reach.x, reach.y, reach.z}) > limit) {
      warn({{fmt::format("the model lies so far from 0 that the floats of {} round its vertices",
                         name_of(options_.format)),
             "add --origin center"}});
    }
  }

  /// Paints a small model once for a trial, to learn how much finer its charts can be.
  void choose_fineness() {
    if (options_.texels != 0) {
      fineness_ = {options_.texels, options_.texels};
      return;
    }
    // Only glTF can ask for nearest filtering. Elsewhere it takes many texels to keep colours apart.
    const bool is_blurred = !is_gltf(options_.format);
    if (appearances_.coloring() != Coloring::texture ||
        report_.faces + report_.other_quads > small_model_faces)
      return;
    if (!is_blurred && std::ranges::none_of(models_, &FaceStore::has_gradients)) return;

    const auto fineness_at = [&](int texels) { return Fineness{texels, is_blurred ? texels : 1}; };
    ChartSet charts;
    for (size_t model = 0; model < models_.size(); ++model) {
      const Tiles tiles(models_[model], options_.tile_weight);
      for (size_t tile = 0; tile < tiles.count(); ++tile) {
        for (RoughMesh& mesh :
             meshes_of(model, tiles.read(tile, options_.is_watertight), tile, fineness_at(fineness_.shading)))
          charts.take(std::move(mesh.charts));
      }
    }
    const int side = std::min(page_side_, small_page_side);
    if (const std::optional<int> texels = finest_fit(charts.all(), fineness_.shading, finest_texels, side)) {
      fineness_ = fineness_at(*texels);
      page_side_ = side;
    }
  }

  [[noreturn]] void fail_empty() const {
    const std::vector<Warning> warnings = input_.warnings();
    std::string remedy = "mesher inspect tells what the input holds";
    if (!warnings.empty()) remedy = warnings.front().message;
    if (options_.recipe.box) remedy = "check --box against the bounds that mesher inspect gives";
    throw Error(report_.input.string(), "the model is empty: there are no faces to export", remedy);
  }

  Path numbered(const Path& output, size_t frame) const {
    const size_t digits = std::to_string(input_.scene().frame_count - 1).size();
    return output.parent_path() /
           fmt::format("{}_{:0{}}{}", output.stem().string(), frame, digits, output.extension().string());
  }

  void write(const SceneGraph& scene, const Path& path) {
    Output output(path);
    const std::unique_ptr<Writer> writer = make_writer(
        {options_.format, placement_, scene, options_.frames_a_second, options_.is_compressed}, output);
    Assembler assembler(appearances_, *input_.info().blocks, page_side_, *writer, report_.totals);
    std::set<size_t> shown;
    for (const Node& node : scene.nodes) {
      if (node.model) shown.insert(*node.model);
    }
    uint64_t waiting_weight = 0;
    for (const size_t model : shown) {
      const Tiles tiles(models_[model], options_.tile_weight);
      for (size_t tile = 0; tile < tiles.count(); ++tile) {
        if (waiting_weight + tiles.weight(tile) > options_.tile_weight) {
          assembler.flush();
          waiting_weight = 0;
        }
        add_tile(model, tiles, tile, assembler);
        waiting_weight += tiles.weight(tile);
        tell_progress(1, (model + (tile + 1.0) / tiles.count()) / models_.size());
      }
      report_.tiles += tiles.count();
    }
    assembler.flush();
    writer->finish();
    output.commit();
    report_.files.insert(report_.files.end(), output.paths().begin(), output.paths().end());
    report_.bytes += output.bytes();
    warn(output.warnings());
  }

  void add_tile(size_t model, const Tiles& tiles, size_t tile, Assembler& assembler) const {
    Faces faces = tiles.read(tile, options_.is_watertight);
    Part part{input_.model_name(model), faces.base};
    if (tiles.count() > 1) part.name += fmt::format("_{}", tile);
    assembler.add(model, std::move(part), meshes_of(model, std::move(faces), tile, fineness_));
  }

  std::vector<RoughMesh> meshes_of(size_t model, Faces faces, size_t tile, Fineness fineness) const {
    TileMeshOptions options{options_.is_watertight, fineness};
    if (appearances_.coloring() == Coloring::texture) {
      const FaceStore& store = models_[model];
      const glm::i64vec3 corner = glm::floor(store.bounds().low);
      // A fineness that was found to fit needs no further cuts.
      const int usual = store.has_gradients() ? Fineness().shading : 1;
      options.grid = {.step = (options_.max_texture - 2 * chart_padding) /
                              (options_.texels != 0 ? options_.texels : usual),
                      .phase = faces.base - BlockPos{corner.x, corner.y, corner.z}};
    }
    return mesh_tile(std::move(faces), tile, appearances_, options);
  }

  const ExportOptions& options_;
  const ExportProgress& on_progress_;
  SceneInput input_;
  bool takes_textures_;
  Appearances appearances_;
  TemporaryFile file_;
  std::vector<FaceStore> models_;
  uint64_t wild_ = 0;
  Fineness fineness_;
  int page_side_ = options_.max_texture;
  Placement placement_;
  ExportReport report_;
};

}  // namespace

ExportReport export_model(const Path& input, const Path& output, const ExportOptions& options,
                          const ExportProgress& on_progress) {
  check_output(output);
  return Exporter(input, options, on_progress).run(output);
}

}  // namespace mesher::asset
