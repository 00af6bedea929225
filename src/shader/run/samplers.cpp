#include "shader/run/samplers.h"

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"

namespace mesher {
namespace {

struct SamplerFamily {
  GLenum target;
  int dimensions;
  std::array<GLenum, 3> types;  ///< Of floats, integers and unsigned integers.
};

constexpr std::array<SamplerFamily, 8> sampler_families = {{
    {GL_TEXTURE_BUFFER, 1, {GL_SAMPLER_BUFFER, GL_INT_SAMPLER_BUFFER, GL_UNSIGNED_INT_SAMPLER_BUFFER}},
    {GL_TEXTURE_1D, 1, {GL_SAMPLER_1D, GL_INT_SAMPLER_1D, GL_UNSIGNED_INT_SAMPLER_1D}},
    {GL_TEXTURE_2D, 2, {GL_SAMPLER_2D, GL_INT_SAMPLER_2D, GL_UNSIGNED_INT_SAMPLER_2D}},
    {GL_TEXTURE_RECTANGLE, 2, {GL_SAMPLER_2D_RECT, GL_INT_SAMPLER_2D_RECT, GL_UNSIGNED_INT_SAMPLER_2D_RECT}},
    {GL_TEXTURE_1D_ARRAY,
     2,
     {GL_SAMPLER_1D_ARRAY, GL_INT_SAMPLER_1D_ARRAY, GL_UNSIGNED_INT_SAMPLER_1D_ARRAY}},
    {GL_TEXTURE_CUBE_MAP, 2, {GL_SAMPLER_CUBE, GL_INT_SAMPLER_CUBE, GL_UNSIGNED_INT_SAMPLER_CUBE}},
    {GL_TEXTURE_3D, 3, {GL_SAMPLER_3D, GL_INT_SAMPLER_3D, GL_UNSIGNED_INT_SAMPLER_3D}},
    {GL_TEXTURE_2D_ARRAY,
     3,
     {GL_SAMPLER_2D_ARRAY, GL_INT_SAMPLER_2D_ARRAY, GL_UNSIGNED_INT_SAMPLER_2D_ARRAY}},
}};

struct SamplerKind {
  GLenum target = 0;  ///< 0 for images, and for samplers of shadows or of several samples.
  int dimensions = 0;
  Scalar scalar = Scalar::real;
};

SamplerKind kind_of(const Resource& sampler) {
  for (const auto& [target, dimensions, types] : sampler_families) {
    const auto place = std::ranges::find(types, static_cast<GLenum>(sampler.get(GL_TYPE))) - types.begin();
    if (place < 3) return {target, dimensions, std::array{Scalar::real, Scalar::sint, Scalar::uint}[place]};
  }
  return {};
}

void check_texels(const Texels& texels, const SamplerKind& kind, const std::string& place) {
  const auto require = [&](bool holds, const std::string& cause, const std::string& remedy) {
    if (!holds) throw Error(place, cause, remedy);
  };
  const auto [width, height, depth] = texels.size;
  require(texels.format.scalar == kind.scalar,
          fmt::format("the sampler gives {}", GlslType{kind.scalar, 4}.name()),
          "name a format of that kind, such as rgba8, r32f, rg16i or r32ui");
  require(!texels.are_records || kind.target == GL_TEXTURE_BUFFER,
          "only a samplerBuffer can hold the records", "give the sampler numbers or a file");
  require((kind.dimensions > 1 || height == 1) && (kind.dimensions > 2 || depth == 1),
          fmt::format("the sampler has {}", counted(kind.dimensions, "dimension")),
          "leave the further sides out");
  require(kind.target != GL_TEXTURE_CUBE_MAP || width == height, "a cube's faces are square",
          "give one square for all six");
  const int64_t limit = gl_limit(kind.target == GL_TEXTURE_BUFFER ? GL_MAX_TEXTURE_BUFFER_SIZE
                                 : kind.dimensions == 3           ? GL_MAX_3D_TEXTURE_SIZE
                                                                  : GL_MAX_TEXTURE_SIZE);
  require(std::ranges::max(texels.size) <= limit,
          "a side has more than the driver's " + counted(limit, "texel"),
          "give a smaller texture, or its sides, as in rgba8:256x256:FILE");
}

void store_texels(GLuint texture, const SamplerKind& kind, const Texels& texels) {
  const auto [width, height, depth] = texels.size;
  const TexelFormat& format = texels.format;
  const void* data = texels.bytes.data();
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  if (kind.dimensions == 1) {
    glTextureStorage1D(texture, 1, format.internal, width);
    glTextureSubImage1D(texture, 0, 0, width, format.channels, format.type, data);
  } else if (kind.dimensions == 3) {
    glTextureStorage3D(texture, 1, format.internal, width, height, depth);
    glTextureSubImage3D(texture, 0, 0, 0, 0, width, height, depth, format.channels, format.type, data);
  } else if (kind.target == GL_TEXTURE_CUBE_MAP) {
    glTextureStorage2D(texture, 1, format.internal, width, height);
    for (int face = 0; face < 6; ++face) {
      glTextureSubImage3D(texture, 0, 0, 0, face, width, height, 1, format.channels, format.type, data);
    }
  } else {
    glTextureStorage2D(texture, 1, format.internal, width, height);
    glTextureSubImage2D(texture, 0, 0, 0, width, height, format.channels, format.type, data);
  }
  for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER}) {
    glTextureParameteri(texture, filter, GL_NEAREST);
  }
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
    glTextureParameteri(texture, axis, GL_CLAMP_TO_EDGE);
  }
}

}  // namespace

Samplers::Samplers(const ShaderProgram& program) {
  GLint unit = 0;
  for (const Resource& variable : program.resources(GL_UNIFORM)) {
    if (variable.type() || variable.get(GL_LOCATION) < 0) continue;
    variables_.push_back(variable);
    textures_.push_back({static_cast<GLuint>(unit)});
    // Samplers of different kinds may not share a unit.
    for (int i = 0; i < variable.element_count(); ++i) {
      glProgramUniform1i(program.id(), variable.get(GL_LOCATION) + i, unit++);
    }
  }
}

void Samplers::upload(size_t index, const Texels& texels) {
  const SamplerKind kind = kind_of(variables_[index]);
  Texture& slot = textures_[index];
  GLuint id = 0;
  glCreateTextures(kind.target, 1, &id);
  slot.texture = {id, [](GLuint texture) { glDeleteTextures(1, &texture); }};
  slot.records_format = texels.are_records ? texels.format.internal : 0;
  if (kind.target != GL_TEXTURE_BUFFER) return store_texels(id, kind, texels);
  slot.buffer = make_buffer(texels.bytes);
  glTextureBuffer(id, texels.format.internal, slot.buffer.id());
}

bool Samplers::assign(std::string_view name, std::string_view contents, const std::string& place) {
  bool is_found = false;
  // A translator makes a sampler of each pair of a texture and a way to sample it.
  for (size_t index = 0; index < variables_.size(); ++index) {
    if (variables_[index].name != name) continue;
    const SamplerKind kind = kind_of(variables_[index]);
    if (kind.target == 0) {
      throw Error(place, "images, shadow maps and multisample textures take no contents", "leave it out");
    }
    const Texels texels = parse_texels(contents, kind.scalar, place);
    check_texels(texels, kind, place);
    upload(index, texels);
    if (glGetError() != GL_NO_ERROR) {
      throw Error(place, "the driver has no such texture", "use a format of 1, 2 or 4 channels");
    }
    is_found = true;
  }
  return is_found;
}

void Samplers::fill_with_variety() {
  for (size_t index = 0; index < variables_.size(); ++index) {
    const SamplerKind kind = kind_of(variables_[index]);
    if (kind.target == 0 || textures_[index].texture.id() != 0) continue;
    const std::array<std::array<int, 3>, 3> sizes = {
        {{kind.target == GL_TEXTURE_BUFFER ? 65536 : 4096, 1, 1}, {256, 256, 1}, {16, 16, 256}}};
    upload(index, varied_texels(kind.scalar, sizes[kind.dimensions - 1]));
  }
}

std::vector<std::string> Samplers::pulling() const {
  std::vector<std::string> names;
  for (size_t index = 0; index < variables_.size(); ++index) {
    if (textures_[index].records_format != 0) names.push_back(variables_[index].name);
  }
  return names;
}

void Samplers::bind(const GlObject& records) const {
  for (size_t index = 0; index < variables_.size(); ++index) {
    const Texture& slot = textures_[index];
    if (slot.records_format != 0) glTextureBuffer(slot.texture.id(), slot.records_format, records.id());
    for (int i = 0; i < variables_[index].element_count(); ++i) {
      glBindTextureUnit(slot.first_unit + i, slot.texture.id());
    }
  }
}

}  // namespace mesher
