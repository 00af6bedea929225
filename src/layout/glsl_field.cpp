#include "layout/glsl_field.h"

#include <fmt/core.h>

#include <cmath>

#include "layout/glsl.h"

namespace mesher {
namespace {

constexpr std::string_view half_function = R"(float mesher_half(uint bits) {
  uint size = bits & 0x7fffu;
  float value = size < 0x400u ? float(size) / 16777216.0f : uintBitsToFloat((size << 13) + 0x38000000u);
  return (bits & 0x8000u) != 0u ? -value : value;
}

)";

std::string operand(const GlslExpression& a) { return a.is_atom ? a.text : '(' + a.text + ')'; }

GlslExpression operation(const GlslExpression& a, std::string_view sign, const GlslExpression& b) {
  return {fmt::format("{} {} {}", operand(a), sign, operand(b)), a.type, false};
}

GlslExpression operation(const GlslExpression& a, std::string_view sign, double number) {
  return operation(a, sign, glsl_literal(number, a.type));
}

GlslExpression call(std::string_view function, const GlslExpression& a, std::string_view type) {
  return {fmt::format("{}({})", function, a.text), type};
}

GlslExpression converted(const GlslExpression& a, std::string_view type) {
  return a.type == type ? a : call(type, a, type);
}

/// To the left for a positive `distance`.
GlslExpression shifted(const GlslExpression& a, int distance) {
  return distance == 0 ? a
                       : operation(a, distance > 0 ? "<<" : ">>", glsl_literal(std::abs(distance), "int"));
}

GlslExpression masked(const GlslExpression& a, uint32_t mask) {
  return operation(a, "&", {fmt::format("{:#x}u", mask), "uint"});
}

bool is_small_integer(double number) { return number == std::floor(number) && std::abs(number) < 0x1p31; }

/// `(number - bias) / scale` in the type of `number`.
GlslExpression unscaled(GlslExpression number, double scale, double bias) {
  if (scale < 0) {
    number = operation(glsl_literal(bias, number.type), "-", number);
  } else if (bias != 0) {
    number = operation(number, bias > 0 ? "-" : "+", std::abs(bias));
  }
  const double size = std::abs(scale);
  if (size == 1) return number;
  return size < 1 ? operation(number, "*", 1 / size) : operation(number, "/", size);
}

int component_width(const Attribute& attribute) { return 8 * bytes_in(attribute.type); }

}  // namespace

GlslExpression glsl_literal(double number, std::string_view type) {
  if (type == "uint") return {fmt::format("{}u", static_cast<uint32_t>(static_cast<int64_t>(number))), type};
  if (type == "int") return {fmt::format("{}", static_cast<int64_t>(number)), type};
  const std::string digits = fmt::format("{}", static_cast<float>(number));
  return {digits + (digits.find_first_of(".e") == std::string::npos ? ".0f" : "f"), type};
}

/// The number in a parameter that has this byte of the record.
GlslExpression GlslFieldReader::component(int byte) const {
  const Attribute& attribute = *attribute_at(parameters_, byte);
  std::string text = glsl_identifier(attribute.name);
  if (attribute.count > 1) text += {'.', "xyzw"[(byte - attribute.offset) / bytes_in(attribute.type)]};
  return {text, attribute.as != Binding::integer ? "float" : is_signed(attribute.type) ? "int" : "uint"};
}

/// That number's bits, as they lie in the record.
GlslExpression GlslFieldReader::component_bits(int byte) const {
  const Attribute& attribute = *attribute_at(parameters_, byte);
  const uint32_t all = ~uint32_t{0} >> (32 - component_width(attribute));
  GlslExpression number = component(byte);
  if (attribute.as == Binding::normalized) {
    number = call("round", operation(number, "*", is_signed(attribute.type) ? all >> 1 : all), "float");
  }
  if (!is_signed(attribute.type)) return converted(number, "uint");
  number = converted(converted(number, "int"), "uint");
  return component_width(attribute) == 32 ? number : masked(number, all);
}

/// Whether the field is one number of a parameter, with the same sign.
bool GlslFieldReader::is_component(const Field& field) const {
  const Attribute& attribute = *attribute_at(parameters_, field.offset / 8);
  if (is_float(attribute.type)) return true;
  return field.bits == component_width(attribute) && field.offset % field.bits == 0 &&
         field.type != FieldType::floating && field.is_signed() == is_signed(attribute.type);
}

GlslExpression GlslFieldReader::bits(const Field& field) const {
  const int end = field.offset + field.bits;
  GlslExpression gathered;
  int bit = field.offset;
  while (bit < end) {
    const int width = component_width(*attribute_at(parameters_, bit / 8));
    const int start = bit - bit % width;
    const GlslExpression piece = shifted(component_bits(bit / 8), start - field.offset);
    gathered = gathered.text.empty() ? piece : operation(gathered, "|", piece);
    bit = start + width;
  }
  return bit == end || field.bits == 32 ? gathered : masked(gathered, field.mask());
}

/// The field's top bit goes to the top of an `int`, and comes back down with its sign.
GlslExpression GlslFieldReader::signed_bits(const Field& field) const {
  const bool in_one_word =
      component_width(*attribute_at(parameters_, field.offset / 8)) == 32 && !field.crosses_words();
  const GlslExpression raised =
      in_one_word ? shifted(component_bits(field.offset / 8), 32 - field.bits - field.shift())
                  : shifted(bits(field), 32 - field.bits);
  return shifted(converted(raised, "int"), field.bits - 32);
}

GlslExpression GlslFieldReader::stored(const Field& field) {
  const bool is_normalized = attribute_at(parameters_, field.offset / 8)->as == Binding::normalized;
  if (is_component(field) && !is_normalized) return component(field.offset / 8);
  if (field.type != FieldType::floating) return field.is_signed() ? signed_bits(field) : bits(field);
  if (field.bits == 32) return call("uintBitsToFloat", bits(field), "float");
  if (has_unpack_half_) {
    if (field.offset % 16 != 0) return {fmt::format("unpackHalf2x16({}).x", bits(field).text), "float"};
    return {fmt::format("unpackHalf2x16({}).{}", component(field.offset / 8).text, "xy"[field.shift() / 16]),
            "float"};
  }
  if (functions_.find(half_function) == std::string::npos) functions_ += half_function;
  return call("mesher_half", bits(field), "float");
}

GlslExpression GlslFieldReader::number(const Field& field) {
  if (field.is_integer() || field.type == FieldType::floating) return stored(field);
  const bool is_normalized = attribute_at(parameters_, field.offset / 8)->as == Binding::normalized;
  if (is_component(field) && is_normalized) return component(field.offset / 8);
  const GlslExpression ratio =
      operation(converted(stored(field), "float"), "/", field.mask() >> (field.is_signed() ? 1 : 0));
  return field.is_signed() ? GlslExpression{fmt::format("max({}, -1.0f)", ratio.text), "float"} : ratio;
}

GlslExpression GlslFieldReader::mapped(const Field& field, std::string_view type) {
  const GlslExpression key = stored(field);
  const std::string name = glsl_identifier("to_" + std::string(name_of(field.source))).insert(0, "mesher_");
  functions_ += fmt::format("{} {}({} stored) {{\n", type, name, key.type);
  for (const MapEntry& entry : field.map) {
    const auto value = static_cast<double>(entry.value);
    const double stored = stored_number(field, encode_value(field, value).value_or(0));
    functions_ += fmt::format("  if (stored == {}) return {};{}\n", glsl_literal(stored, key.type).text,
                              glsl_literal(value, type).text,
                              is_direction(field.source) ? "  // " + value_text(field.source, value) : "");
  }
  functions_ += fmt::format("  return {};\n}}\n\n", converted({"stored", key.type}, type).text);
  return call(name, key, type);
}

GlslExpression GlslFieldReader::value(const Field& field, std::string_view type) {
  if (!field.map.empty()) return mapped(field, type);
  const GlslExpression raw = number(field);
  const bool is_exact = field.is_integer() && is_small_integer(field.scale) && is_small_integer(field.bias);
  if (is_exact && type != "float" && raw.type != "float") {
    // Unsigned arithmetic wraps to the right sum, but not to the right quotient.
    const bool needs_sign = type == "int" && std::abs(field.scale) != 1;
    return converted(unscaled(needs_sign ? converted(raw, "int") : raw, field.scale, field.bias), type);
  }
  const GlslExpression real = unscaled(converted(raw, "float"), field.scale, field.bias);
  const bool is_final = !info_of(field.source).domain.whole || (is_exact && std::abs(field.scale) == 1);
  return converted(is_final ? real : call("round", real, "float"), type);
}

}  // namespace mesher
