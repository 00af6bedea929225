#include "shader/run/reflection.h"

namespace mesher {
namespace {

struct TypeFamily {
  Scalar scalar;
  int columns;
  std::array<GLenum, 4> by_rows;
};

constexpr std::array<TypeFamily, 11> type_families = {{
    {Scalar::real, 1, {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4}},
    {Scalar::real, 2, {0, GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4}},
    {Scalar::real, 3, {0, GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4}},
    {Scalar::real, 4, {0, GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4}},
    {Scalar::wide_real, 1, {GL_DOUBLE, GL_DOUBLE_VEC2, GL_DOUBLE_VEC3, GL_DOUBLE_VEC4}},
    {Scalar::wide_real, 2, {0, GL_DOUBLE_MAT2, GL_DOUBLE_MAT2x3, GL_DOUBLE_MAT2x4}},
    {Scalar::wide_real, 3, {0, GL_DOUBLE_MAT3x2, GL_DOUBLE_MAT3, GL_DOUBLE_MAT3x4}},
    {Scalar::wide_real, 4, {0, GL_DOUBLE_MAT4x2, GL_DOUBLE_MAT4x3, GL_DOUBLE_MAT4}},
    {Scalar::sint, 1, {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4}},
    {Scalar::uint, 1, {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT_VEC4}},
    {Scalar::boolean, 1, {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4}},
}};

}  // namespace

GLint Resource::get(GLenum property) const {
  GLint value = 0;
  glGetProgramResourceiv(program, interface, index, 1, &property, 1, nullptr, &value);
  return value;
}

std::optional<GlslType> Resource::type() const {
  const auto code = static_cast<GLenum>(get(GL_TYPE));
  for (const TypeFamily& family : type_families) {
    const auto rows = std::ranges::find(family.by_rows, code) - family.by_rows.begin() + 1;
    if (rows <= 4) return GlslType{family.scalar, static_cast<int>(rows), family.columns};
  }
  return std::nullopt;
}

std::vector<Resource> ShaderProgram::resources(GLenum interface) const {
  GLint count = 0;
  glGetProgramInterfaceiv(id(), interface, GL_ACTIVE_RESOURCES, &count);
  std::vector<Resource> resources;
  for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
    Resource resource{id(), interface, index};
    std::string& name = resource.driver_name;
    name.resize(resource.get(GL_NAME_LENGTH) + 1);
    GLsizei length = 0;
    glGetProgramResourceName(id(), interface, index, static_cast<GLsizei>(name.size()), &length, name.data());
    name.resize(length);
    resource.is_array = name.ends_with("[0]");
    if (resource.is_array) name.resize(name.size() - 3);
    const ShaderNames::Name users = names->of(name);
    resource.name = users.own;
    resource.other_name = users.other;
    if (interface == GL_UNIFORM_BLOCK || interface == GL_SHADER_STORAGE_BLOCK) {
      resource.binding = resource.get(GL_BUFFER_BINDING);
    }
    resources.push_back(std::move(resource));
  }
  return resources;
}

std::optional<Resource> block_called(const std::vector<Resource>& blocks, std::string_view name_or_binding) {
  const auto found = std::ranges::find_if(blocks, [&](const Resource& block) {
    return block.name == name_or_binding ||
           (!block.other_name.empty() && block.other_name == name_or_binding) ||
           std::to_string(block.binding) == name_or_binding;
  });
  return found == blocks.end() ? std::nullopt : std::optional(*found);
}

double load_scalar(Scalar scalar, const uint8_t* from) {
  switch (scalar) {
    case Scalar::real: return load_le<float>(from);
    case Scalar::wide_real: return load_le<double>(from);
    case Scalar::sint: return load_le<int32_t>(from);
    default: return load_le<uint32_t>(from);
  }
}

void store_scalar(Scalar scalar, double number, uint8_t* to) {
  switch (scalar) {
    case Scalar::real: return store_le(to, static_cast<float>(number));
    case Scalar::wide_real: return store_le(to, number);
    default: return store_le(to, static_cast<uint32_t>(static_cast<int64_t>(number)));
  }
}

}  // namespace mesher
