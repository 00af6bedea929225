#include "export/formats/writer.h"

#include <fmt/format.h>

#include "image/png.h"

namespace mesher::asset {

std::unique_ptr<Writer> make_writer(const WriterOptions& options, Output& output) {
  if (is_gltf(options.format)) return make_gltf_writer(options, output);
  if (options.format == Format::obj) return make_obj_writer(options, output);
  return options.format == Format::ply ? make_ply_writer(options, output) : make_stl_writer(options, output);
}

std::string UniqueNames::operator()(const std::string& name) {
  std::string unique = name;
  while (++uses_[unique] > 1) unique = fmt::format("{}_{}", name, ++repeats_[name] + 1);
  return unique;
}

std::string write_picture_beside(const Picture& picture, Output& output) {
  const std::string suffix = "_" + picture.name + ".png";
  output.write_beside(suffix, encode_png(picture.image, PngContent::texels));
  return output.name_beside(suffix).value_or(picture.name + ".png");
}

}  // namespace mesher::asset
