#include "gpu/render/picture.h"

#include <spng.h>

#include "core/error.h"

namespace mesher {

Bytes encode_png(const Picture& picture) {
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> encoder(spng_ctx_new(SPNG_CTX_ENCODER),
                                                                    spng_ctx_free);
  Bytes png;
  const auto collect = [](spng_ctx* /*encoder*/, void* to, void* data, size_t size) {
    append(*static_cast<Bytes*>(to), {static_cast<const uint8_t*>(data), size});
    return 0;
  };
  spng_ihdr header{.width = static_cast<uint32_t>(picture.width),
                   .height = static_cast<uint32_t>(picture.height),
                   .bit_depth = 8,
                   .color_type = SPNG_COLOR_TYPE_TRUECOLOR};
  spng_set_png_stream(encoder.get(), collect, &png);
  spng_set_ihdr(encoder.get(), &header);
  const int fault = spng_encode_image(encoder.get(), picture.rgb.data(), picture.rgb.size(), SPNG_FMT_PNG,
                                      SPNG_ENCODE_FINALIZE);
  if (fault != 0) throw Error("PNG", spng_strerror(fault), "ask for a smaller picture");
  return png;
}

}  // namespace mesher
