#include "image/png.h"

#include <fmt/format.h>
#include <png.h>

#include <csetjmp>

#include "core/refusal.h"
#include "core/text.h"
#include "image/unchecked_png.h"

namespace mesher {
namespace {

constexpr png_uint_32 transparency_chunk = 0x74524e53;  // "tRNS"

/// What libpng's callbacks share with its caller.
struct Exchange {
  ByteSpan unread;
  Bytes written;
  std::array<char, 128> failure{};
  bool doubts_transparency = false;
};

Exchange& exchange_of(png_structp png) { return *static_cast<Exchange*>(png_get_error_ptr(png)); }

[[noreturn]] void on_error(png_structp png, png_const_charp message) {
  auto& failure = exchange_of(png).failure;
  std::string_view(message).copy(failure.data(), failure.size() - 1);
  png_longjmp(png, 1);
}

void on_warning(png_structp png, png_const_charp /*message*/) {
  if (png_get_io_chunk_type(png) == transparency_chunk) exchange_of(png).doubts_transparency = true;
}

void on_read(png_structp png, png_bytep to, size_t size) {
  ByteSpan& unread = exchange_of(png).unread;
  if (size > unread.size()) png_error(png, "the file ends too soon");
  std::copy_n(unread.begin(), size, to);
  unread = unread.subspan(size);
}

void on_write(png_structp png, png_bytep from, size_t size) {
  try {
    append(exchange_of(png).written, {from, size});
    return;
  } catch (const std::bad_alloc&) {
    exchange_of(png).written = {};
  }
  png_error(png, "out of memory");
}

/// Whether `calls` to libpng end without an error. One leaves them by longjmp, so they may own nothing.
template <class Calls>
bool succeeds(png_structp png, const Calls& calls) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;
  calls();
  return true;
}

/// libpng's state for reading or writing one file.
struct Codec {
  explicit Codec(bool for_reading) : reads(for_reading) {
    const auto create = reads ? png_create_read_struct : png_create_write_struct;
    png = create(PNG_LIBPNG_VER_STRING, &exchange, on_error, on_warning);
    if (png == nullptr) throw std::bad_alloc();
    info = png_create_info_struct(png);
  }
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  ~Codec() {
    if (reads) {
      png_destroy_read_struct(&png, &info, nullptr);
    } else {
      png_destroy_write_struct(&png, &info);
    }
  }

  bool reads;
  Exchange exchange;
  png_structp png = nullptr;
  png_infop info = nullptr;
};

void ignore_checksums(png_structp png) {
  png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
  png_set_option(png, PNG_MAXIMUM_INFLATE_WINDOW, PNG_OPTION_ON);
#ifdef PNG_IGNORE_ADLER32
  png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
}

void read_header(png_structp png, png_infop info) {
  png_set_read_fn(png, nullptr, on_read);
  png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);  // All that hold no pixels.
  png_read_info(png, info);
  // libpng drops a damaged transparency chunk, which would fill a sprite's background.
  const bool has_alpha = (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA) != 0 ||
                         png_get_valid(png, info, PNG_INFO_tRNS) != 0;
  if (exchange_of(png).doubts_transparency && !has_alpha) png_error(png, "its transparency cannot be read");
}

void read_pixels(png_structp png, png_infop info, Image& image) {
  png_set_expand(png);
  png_set_strip_16(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  for (int pass = 0; pass < passes; ++pass) {
    for (size_t y = 0; y < static_cast<size_t>(image.height); ++y) {
      png_read_row(png, &image.rgba[4 * y * image.width], nullptr);
    }
  }
}

bool is_opaque(const Image& image) {
  for (size_t alpha = 3; alpha < image.rgba.size(); alpha += 4) {
    if (image.rgba[alpha] != 255) return false;
  }
  return true;
}

void write_pixels(png_structp png, png_infop info, const Image& image) {
  const bool opaque = is_opaque(image);
  png_set_write_fn(png, nullptr, on_write, [](png_structp /*png*/) {});
  png_set_IHDR(png, info, image.width, image.height, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  if (opaque) png_set_filler(png, 0, PNG_FILLER_AFTER);
  for (size_t y = 0; y < static_cast<size_t>(image.height); ++y) {
    png_write_row(png, &image.rgba[4 * y * image.width]);
  }
  png_write_end(png, nullptr);
}

enum class PngChecks { all, pixels_only };

Image decoded(ByteSpan bytes, const std::string& place, uint64_t max_pixels, PngChecks checks) {
  Codec codec(true);
  codec.exchange.unread = bytes;
  const auto run = [&](const auto& calls) {
    if (succeeds(codec.png, calls)) return;
    throw Error(place, fmt::format("the image is damaged or cut short: {}", codec.exchange.failure.data()),
                "copy or export it again");
  };
  if (checks == PngChecks::pixels_only) run([&] { ignore_checksums(codec.png); });
  run([&] { read_header(codec.png, codec.info); });
  const uint32_t width = png_get_image_width(codec.png, codec.info);
  const uint32_t height = png_get_image_height(codec.png, codec.info);
  if (std::max(width, height) > max_image_side || uint64_t{width} * height > max_pixels) {
    throw Refusal(place,
                  fmt::format("the image is too large: the limits are {} pixels a side and {} in all",
                              with_commas(max_image_side), with_commas(max_pixels)),
                  "scale it down, or cut it into tiles");
  }
  Image image{static_cast<int>(width), static_cast<int>(height), Bytes(size_t{4} * width * height)};
  run([&] { read_pixels(codec.png, codec.info, image); });
  if (checks == PngChecks::all) run([&] { png_read_end(codec.png, nullptr); });
  return image;
}

}  // namespace

Image decode_png(ByteSpan bytes, const std::string& place, uint64_t max_pixels) {
  return decoded(bytes, place, max_pixels, PngChecks::all);
}

Image decode_unchecked_png(ByteSpan bytes, const std::string& place) {
  return decoded(bytes, place, max_image_pixels, PngChecks::pixels_only);
}

Bytes encode_png(const Image& image, PngContent content) {
  Codec codec(false);
  if (content == PngContent::texels) {
    png_set_filter(codec.png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(codec.png, 2);
  }
  if (!succeeds(codec.png, [&] { write_pixels(codec.png, codec.info, image); })) {
    throw Error("PNG", codec.exchange.failure.data(), "ask for a smaller picture");
  }
  return std::move(codec.exchange.written);
}

}  // namespace mesher
