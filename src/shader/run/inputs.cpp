#include "shader/run/inputs.h"

#include <fmt/format.h>

#include "layout/identifier.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

/// The names under which old GLSL, Iris and Minecraft deliver a source.
struct Convention {
  Source source;
  std::array<std::string_view, 4> names;
};

constexpr std::array<Convention, 9> conventions = {{
    {Source::position_x, {"gl_Vertex", "vaPosition", "Position"}},
    {Source::color_r, {"gl_Color", "vaColor", "Color"}},
    {Source::normal_x, {"gl_Normal", "vaNormal", "Normal"}},
    {Source::uv_u, {"gl_MultiTexCoord0", "vaUV0", "UV0"}},
    {Source::light, {"gl_MultiTexCoord1", "gl_MultiTexCoord2", "vaUV2", "UV2"}},
    {Source::entity, {"mc_Entity"}},
    {Source::mid_uv_u, {"mc_midTexCoord"}},
    {Source::tangent_x, {"at_tangent"}},
    {Source::mid_block_x, {"at_midBlock"}},
}};

template <class Test>
std::optional<Attribute> find_attribute(const Layout& layout, Test test) {
  const auto found = std::ranges::find_if(layout.attributes, test);
  return found == layout.attributes.end() ? std::nullopt : std::optional(*found);
}

std::optional<Attribute> attribute_named(const Layout& layout, std::string_view name) {
  return find_attribute(layout, [&](const Attribute& attribute) {
    return attribute.name == name || glsl_identifier(attribute.name) == name;
  });
}

/// The attribute whose first component is the source that the input's name stands for.
std::optional<Attribute> conventional_attribute(const Layout& layout, const ShaderInput& input) {
  for (const Convention& convention : conventions) {
    const Field* field = field_of(layout, convention.source);
    if (field == nullptr || std::ranges::count(convention.names, input.name) == 0) continue;
    return find_attribute(layout, [&](const Attribute& attribute) {
      return 8 * attribute.offset == field->offset && 8 * bytes_in(attribute.type) == field->bits;
    });
  }
  return std::nullopt;
}

InputBinding bind_input(const Layout& layout, const ShaderInput& input) {
  if (input.location && !(input.is_numbered && attribute_named(layout, input.name))) {
    const auto is_there = [&](const Attribute& attribute) { return attribute.location == input.location; };
    const std::optional<Attribute> attribute = find_attribute(layout, is_there);
    return {input, attribute, !attribute ? "none" : input.is_numbered ? "order" : "location"};
  }
  if (const auto attribute = attribute_named(layout, input.name)) return {input, attribute, "name"};
  std::optional<Attribute> attribute = conventional_attribute(layout, input);
  return {input, attribute, attribute ? "convention" : "none"};
}

/// Drivers give inputs that have no location the free ones, in the order of their declarations.
void bind_in_order(const Layout& layout, std::vector<std::string> declared,
                   std::vector<InputBinding>& bindings) {
  std::vector<Attribute> spare = layout.attributes;
  std::ranges::sort(spare, {}, &Attribute::location);
  bool any_by_name = false;
  for (const InputBinding& binding : bindings) {
    if (binding.attribute) std::erase(spare, *binding.attribute);
    if (binding.attribute || binding.input.location) std::erase(declared, binding.input.name);
    any_by_name = any_by_name || (binding.attribute && !binding.input.location);
  }
  // Where an engine binds by name, an input of another name is not in this buffer, unless nothing else is
  // left.
  if (any_by_name && declared.size() != spare.size()) return;
  for (InputBinding& binding : bindings) {
    const size_t place = std::ranges::find(declared, binding.input.name) - declared.begin();
    if (place < std::min(declared.size(), spare.size())) binding = {binding.input, spare[place], "order"};
  }
}

void bind_by_flag(const Layout& layout, std::string_view flag, std::vector<InputBinding>& bindings) {
  const std::vector<std::string_view> sides = split(flag, '=');
  const std::string place = "--bind " + in_quotes(flag);
  if (sides.size() != 2) throw Error(place, "this is not a binding", "write INPUT=ATTRIBUTE");
  std::vector<std::string_view> inputs;
  inputs.reserve(bindings.size());
  for (const InputBinding& binding : bindings) inputs.emplace_back(binding.input.name);
  const size_t input = std::ranges::find(inputs, trim(sides[0])) - inputs.begin();
  if (input == inputs.size()) throw Error(place, "the shader uses no such input", suggest(sides[0], inputs));
  bindings[input].attribute = attribute_named(layout, trim(sides[1]));
  bindings[input].rule = "flag";
  if (!bindings[input].attribute) {
    throw Error(place, "the layout has no such attribute", suggest(sides[1], names_of(layout.attributes)));
  }
}

std::string type_fault(const ShaderInput& input, const Attribute& attribute) {
  const bool is_integer = attribute.as == Binding::integer;
  if (is_integer != input.type.is_real()) return "";
  return fmt::format("{}: {} is declared {}, but attribute {} is {} and needs {}",
                     is_integer ? "an integer bound as a float" : "a float bound as an integer", input.name,
                     input.type.name(), attribute.name, is_integer ? "an integer" : "a float",
                     glsl_type(attribute));
}

}  // namespace

std::vector<InputBinding> bind_inputs(const Layout& layout, const std::vector<ShaderInput>& inputs,
                                      const std::vector<std::string>& declared,
                                      const std::vector<std::string>& flags, bool pulls) {
  std::vector<InputBinding> bindings;
  bindings.reserve(inputs.size());
  for (const ShaderInput& input : inputs) {
    bindings.push_back(pulls ? InputBinding{input, {}, "none"} : bind_input(layout, input));
  }
  if (!pulls) bind_in_order(layout, declared, bindings);
  for (const std::string& flag : flags) bind_by_flag(layout, flag, bindings);
  for (InputBinding& binding : bindings) {
    // The built-in inputs take integers too, and make floats of them.
    if (binding.attribute && !binding.input.name.starts_with("gl_")) {
      binding.fault = type_fault(binding.input, *binding.attribute);
    }
  }
  return bindings;
}

}  // namespace mesher
