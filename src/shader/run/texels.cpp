#include "shader/run/texels.h"

#include <fmt/format.h>

#include <cstring>

#include "core/files.h"
#include "core/numbers.h"
#include "core/text.h"
#include "image/png.h"
#include "shader/run/reflection.h"

namespace mesher {
namespace {

/// The formats whose names end alike, such as r8ui to rgba8ui.
struct TexelFamily {
  std::string_view suffix;
  Scalar scalar;
  GLenum type;
  int bytes;
  std::array<GLenum, 4> by_channels;
};

constexpr std::array<TexelFamily, 10> texel_families = {{
    {"8", Scalar::real, GL_UNSIGNED_BYTE, 1, {GL_R8, GL_RG8, GL_RGB8, GL_RGBA8}},
    {"16", Scalar::real, GL_UNSIGNED_SHORT, 2, {GL_R16, GL_RG16, GL_RGB16, GL_RGBA16}},
    {"16f", Scalar::real, GL_HALF_FLOAT, 2, {GL_R16F, GL_RG16F, GL_RGB16F, GL_RGBA16F}},
    {"32f", Scalar::real, GL_FLOAT, 4, {GL_R32F, GL_RG32F, GL_RGB32F, GL_RGBA32F}},
    {"8i", Scalar::sint, GL_BYTE, 1, {GL_R8I, GL_RG8I, GL_RGB8I, GL_RGBA8I}},
    {"16i", Scalar::sint, GL_SHORT, 2, {GL_R16I, GL_RG16I, GL_RGB16I, GL_RGBA16I}},
    {"32i", Scalar::sint, GL_INT, 4, {GL_R32I, GL_RG32I, GL_RGB32I, GL_RGBA32I}},
    {"8ui", Scalar::uint, GL_UNSIGNED_BYTE, 1, {GL_R8UI, GL_RG8UI, GL_RGB8UI, GL_RGBA8UI}},
    {"16ui", Scalar::uint, GL_UNSIGNED_SHORT, 2, {GL_R16UI, GL_RG16UI, GL_RGB16UI, GL_RGBA16UI}},
    {"32ui", Scalar::uint, GL_UNSIGNED_INT, 4, {GL_R32UI, GL_RG32UI, GL_RGB32UI, GL_RGBA32UI}},
}};

TexelFormat format_in(const TexelFamily& family, int count) {
  constexpr std::array<GLenum, 4> reals = {GL_RED, GL_RG, GL_RGB, GL_RGBA};
  constexpr std::array<GLenum, 4> integers = {GL_RED_INTEGER, GL_RG_INTEGER, GL_RGB_INTEGER, GL_RGBA_INTEGER};
  return {family.by_channels[count - 1],
          (family.scalar == Scalar::real ? reals : integers)[count - 1],
          family.type,
          family.scalar,
          count,
          family.bytes};
}

/// The format of 32 bits a channel.
TexelFormat wide_format(Scalar scalar, int count) {
  const auto is_wide = [&](const TexelFamily& family) {
    return family.scalar == scalar && family.bytes == 4;
  };
  return format_in(*std::ranges::find_if(texel_families, is_wide), count);
}

std::optional<TexelFormat> parse_format(std::string_view word) {
  for (const TexelFamily& family : texel_families) {
    for (int count = 1; count <= 4; ++count) {
      if (to_lower(word) == std::string("rgba", count).append(family.suffix)) return format_in(family, count);
    }
  }
  return std::nullopt;
}

std::optional<std::array<int, 3>> parse_texture_size(std::string_view word) {
  const std::vector<std::string_view> sides = split(word, 'x');
  std::array size = {1, 1, 1};
  for (size_t axis = 0; axis < sides.size(); ++axis) {
    const int64_t side = parse_integer(sides[axis]).value_or(0);
    if (axis >= size.size() || side < 1 || side > (1 << 20)) return std::nullopt;
    size[axis] = static_cast<int>(side);
  }
  return size;
}

/// If `text` starts with "WORD:" and `parse` takes the word, removes that.
template <class Parse>
auto take_prefix(std::string_view& text, Parse parse) -> decltype(parse(text)) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const auto value = parse(text.substr(0, colon));
  if (value) text.remove_prefix(colon + 1);
  return value;
}

/// The numbers are what the shader gets, so they are kept in 32 bits, whatever the format.
Texels texels_of_numbers(std::span<const double> numbers, Scalar scalar, int channels) {
  Texels texels{.format = wide_format(scalar, channels), .bytes = Bytes(4 * numbers.size())};
  for (size_t i = 0; i < numbers.size(); ++i) store_scalar(scalar, numbers[i], &texels.bytes[4 * i]);
  return texels;
}

void set_size(Texels& texels, std::optional<std::array<int, 3>> size, const std::string& place) {
  const auto texel_bytes = static_cast<size_t>(texels.format.channel_count) * texels.format.channel_bytes;
  texels.size = size.value_or(std::array{static_cast<int>(texels.bytes.size() / texel_bytes), 1, 1});
  const auto [width, height, depth] = texels.size;
  const uint64_t count = static_cast<uint64_t>(width) * height * depth;
  if (count > 0 && count <= texels.bytes.size() && count * texel_bytes == texels.bytes.size()) return;
  throw Error(
      place,
      fmt::format("the data has {}, which is not {} of {}",
                  counted(texels.bytes.size() / texels.format.channel_bytes, "number"),
                  size ? counted(count, "texel") : "a whole number of texels", texels.format.channel_count),
      "name the format and the sides, as in r32f:1,2,3,4,5 or rgba8:16x16:FILE");
}

}  // namespace

Texels parse_texels(std::string_view text, Scalar scalar, const std::string& place) {
  const std::optional<TexelFormat> format = take_prefix(text, parse_format);
  std::optional<std::array<int, 3>> size = take_prefix(text, parse_texture_size);
  const auto stated_format = [&] {
    if (format) return *format;
    throw Error(place, "the bytes have no format",
                fmt::format("put one before them, as in r32ui:{}", printable(text)));
  };
  if (text == "records") return {.format = stated_format(), .are_records = true};

  Texels texels{};
  if (parse_number(text.substr(0, text.find_first_of(", ")))) {
    const Scalar kind = format ? format->scalar : scalar;
    std::vector<double> numbers = parse_numbers(text, {kind}, place);
    // One texel: a lone number is all four channels, and else the rest are those of (0, 0, 0, 1).
    if (!format && numbers.size() == 1) numbers.resize(4, double{numbers.front()});
    while (!format && numbers.size() < 4) numbers.push_back(numbers.size() == 3 ? 1 : 0);
    texels = texels_of_numbers(numbers, kind, format ? format->channel_count : 4);
  } else if (Bytes bytes = read_file(Path(text), max_contents_bytes);
             !format && chars_of(bytes).starts_with(png_magic)) {
    Image image = decode_png(bytes, std::string(text));
    texels = {.format = format_in(texel_families[scalar == Scalar::real ? 0 : 7], 4),
              .bytes = std::move(image.rgba)};
    if (!size) size = {image.width, image.height, 1};
  } else {
    texels = {.format = stated_format(), .bytes = std::move(bytes)};
  }
  set_size(texels, size, place);
  return texels;
}

Texels varied_texels(Scalar scalar, std::array<int, 3> size) {
  std::vector<double> numbers(size_t{4} * size[0] * size[1] * size[2]);
  for (size_t i = 0; i < numbers.size(); ++i) numbers[i] = varied_number(scalar, i / 4);
  Texels texels = texels_of_numbers(numbers, scalar, 4);
  texels.size = size;
  return texels;
}

}  // namespace mesher
