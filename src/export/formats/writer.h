#pragma once

#include <map>
#include <memory>

#include "export/asset.h"
#include "export/formats/output.h"

namespace mesher::asset {

enum class Format { glb, gltf, obj, ply, stl };
constexpr std::array<std::string_view, 5> format_names = {"glb", "gltf", "obj", "ply", "stl"};

constexpr std::string_view name_of(Format format) { return format_names[static_cast<size_t>(format)]; }
constexpr bool is_gltf(Format format) { return format == Format::glb || format == Format::gltf; }
constexpr bool has_objects(Format format) { return is_gltf(format) || format == Format::obj; }

struct WriterOptions {
  Format format = Format::glb;
  Placement placement;
  SceneGraph scene;
  double frames_a_second = 10;
  bool is_compressed = false;  ///< With EXT_meshopt_compression, for glTF.
  /// Keeps what a GPU is given: vertices are not shared, quads stay quads, and indices have 32 bits.
  bool is_as_drawn = false;
};

/// Writes a model part by part, and holds none of its vertices or pictures in memory.
class Writer {
 public:
  virtual ~Writer() = default;

  /// Call it once for each picture, before the first part that shows it.
  virtual void add_picture(const Picture& picture) = 0;
  virtual void add_part(size_t model, const Part& part) = 0;
  /// Writes the rest. The caller then commits the output.
  virtual void finish() = 0;
};

/// `output` must outlive the writer.
std::unique_ptr<Writer> make_writer(const WriterOptions& options, Output& output);

// One file each.
std::unique_ptr<Writer> make_gltf_writer(const WriterOptions& options, Output& output);
std::unique_ptr<Writer> make_obj_writer(const WriterOptions& options, Output& output);
std::unique_ptr<Writer> make_ply_writer(const WriterOptions& options, Output& output);
std::unique_ptr<Writer> make_stl_writer(const WriterOptions& options, Output& output);

/// Gives names that repeat a number, since importers join things of one name.
class UniqueNames {
 public:
  std::string operator()(const std::string& name);

 private:
  std::map<std::string, size_t> uses_, repeats_;
};

/// Writes a picture beside the model, and returns its file's name.
std::string write_picture_beside(const Picture& picture, Output& output);

}  // namespace mesher::asset
