#include "model/texture_library.h"

#include <fmt/format.h>

#include <cmath>

#include <fmt/ranges.h>
#include <vector>
#include "core/hash.h"
#include "core/refusal.h"
#include "core/text.h"
#include "image/atlas.h"
#include "image/png.h"

namespace mesher {
namespace {

constexpr const char* chequered_name = "missing";
constexpr size_t max_animation_frames = 65536;

/// Blocks' own images come first, so that their numbers stay small enough for an atlas or a texture array.
int numbering_rank(const ResourceName& name) {
  if (name.path.starts_with("block")) return 0;
  const auto is_in = [&](std::string_view folder) { return name.path.starts_with(folder); };
  return is_in("entity/chest/") || is_in("entity/bed/") || is_in("entity/signs/") ? 1 : 2;
}

Image chequered_image() {
  Image image{16, 16};
  for (int pixel = 0; pixel < 16 * 16; ++pixel) {
    const uint8_t magenta = pixel % 16 / 8 != pixel / 16 / 8 ? 248 : 0;
    append(image.rgba, Rgba{magenta, 0, magenta, 255});
  }
  return image;
}

/// By default, frames are the largest squares that fit.
std::array<int, 2> frame_size(const JsonValue& animation, const Image& image) {
  const std::optional<JsonValue> width = animation.find("width");
  const std::optional<JsonValue> height = animation.find("height");
  const int side = std::min(image.width, image.height);
  if (!width && !height) return {side, side};
  return {width ? game_integer(*width, 1, image.width) : image.width,
          height ? game_integer(*height, 1, image.height) : image.height};
}

/// Lists the frames, and keeps the picture of the first.
void animate(const JsonValue& animation, Texture& texture) {
  const auto [width, height] = frame_size(animation, texture.image);
  const int columns = texture.image.width / width;
  const int pictures = std::min<int>(columns * (texture.image.height / height), max_animation_frames);
  const auto whole = [](const std::optional<JsonValue>& value, int otherwise) {
    return value ? game_integer(*value, 0, INT32_MAX) : otherwise;
  };
  const int ticks = whole(animation.find("frametime"), 1);
  const std::optional<JsonValue> listed = animation.find("frames");
  for (const JsonValue& item : listed ? listed->items() : std::vector<JsonValue>()) {
    const TextureFrame frame = item.is_object()
                                   ? TextureFrame{whole(item.at("index"), 0), whole(item.find("time"), ticks)}
                                   : TextureFrame{whole(item, 0), ticks};
    // As in the game, a frame that the picture lacks is dropped. Packs often replace a picture by a shorter
    // one.
    if (frame.index < pictures && texture.frames.size() < max_animation_frames)
      texture.frames.push_back(frame);
  }
  if (texture.frames.empty()) {
    for (int index = 0; index < pictures; ++index) texture.frames.push_back({index, ticks});
  }
  const int first = texture.frames.front().index;
  texture.image = cropped(texture.image, {first % columns * width, first / columns * height, width, height});
}

Pass pass_in(const Image& image, const PixelRect& part) {
  Pass pass = Pass::opaque;
  for (int y = part.y; y < part.y + part.height; ++y) {
    for (int x = part.x; x < part.x + part.width; ++x) {
      const uint8_t alpha = image.rgba[4 * (static_cast<size_t>(y) * image.width + x) + 3];
      if (alpha == 0) pass = Pass::cutout;
      if (alpha != 0 && alpha != 255) return Pass::translucent;
    }
  }
  return pass;
}

/// The first texel and the number of them under a quad, along u (0) or v (1) of a texture `side` long.
std::pair<int, int> texels_under(const ModelQuad& quad, int part, int side) {
  const auto [low, high] = std::minmax({quad.corners[0].uv[part], quad.corners[1].uv[part],
                                        quad.corners[2].uv[part], quad.corners[3].uv[part]});
  if (low < 0 || high > 1) return {0, side};
  const int first = std::min(static_cast<int>(std::floor(low * static_cast<float>(side) + 0.01F)), side - 1);
  return {first, std::max(static_cast<int>(std::ceil(high * static_cast<float>(side) - 0.01F)) - first, 1)};
}

}  // namespace

std::string MissingFiles::list() const {
  std::vector<std::string> lists;
  lists.reserve(names_.size());
  for (const auto& [kind, names] : names_)
    lists.push_back(
        fmt::format("{} ({})", counted(names.size(), kind), listed_names({names.begin(), names.end()})));
  return fmt::to_string(fmt::join(lists, " and "));
}

std::optional<Warning> MissingFiles::warning(const std::string& remedy) const {
  if (empty()) return std::nullopt;
  return Warning{"a chequered stand-in shows for what is missing: " + list(), remedy};
}

TextureLibrary::TextureLibrary(const PackStack& packs, std::set<uint32_t> taken, MissingFiles& missing)
    : packs_(packs),
      sprites_(packs),
      missing_(missing),
      taken_(std::move(taken)),
      blank_(next_number("")),
      chequered_(next_number(chequered_name)) {
  const std::vector<ResourceName> names = packs.names_in("assets", "textures", ".png");
  in_packs_.reserve(names.size());
  for (const int rank : {0, 1, 2}) {
    for (const ResourceName& name : names) {
      if (numbering_rank(name) != rank) continue;
      const std::string text = name.text();
      in_packs_.emplace(text, next_number(text));
    }
  }
  for (const std::string& name : sprites_.listed()) {
    if (!in_packs_.contains(name)) in_packs_.emplace(name, next_number(name));
  }
}

uint32_t TextureLibrary::next_number(const std::string& name) {
  while (taken_.contains(next_)) ++next_;
  numbering_ = hash_bytes(bytes_of(name), numbering_ + next_);
  return next_++;
}

uint32_t TextureLibrary::chequered() {
  if (loaded_.find(chequered_) == nullptr) add(chequered_, {chequered_name, chequered_image()}, {}, "");
  return chequered_;
}

uint32_t TextureLibrary::from_packs(const ResourceName& name) {
  const auto known = in_packs_.find(name.text());
  if (known != in_packs_.end() && loaded_.find(known->second) != nullptr) return known->second;
  const std::optional<PackSprite> sprite = known != in_packs_.end() ? sprites_.find(name) : std::nullopt;
  if (!sprite) {
    missing_.add("texture", name.text());
    return chequered();
  }
  const uint32_t number = known->second;
  if (broken_.contains(number)) return chequered();
  for (const PackStack::File& file : packs_.find_all(sprite->picture.file("textures", ".png"))) {
    if (load(number, name.text(), *sprite, file)) return number;
  }
  broken_.insert(number);
  return chequered();
}

/// Returns false if the picture is broken, or the file beside it that tells its frames.
bool TextureLibrary::load(uint32_t number, const std::string& name, const PackSprite& sprite,
                          const PackStack::File& file) {
  const std::string place = packs_.place_of(file);
  Image image;
  const auto read = [&] {
    Image picture = packs_.read_image(file);
    if (sprite.region) count_pixels(picture.pixel_count() / 64, place);  // Each region decodes it again.
    image = sprites_.image_of(sprite, std::move(picture));
  };
  if (!packs_.try_using(file, read)) return false;
  for (const PackStack::File& about : packs_.find_all(sprite.picture.file("textures", ".png.mcmeta"))) {
    // What a lower pack says of its own picture is not true of this one.
    if (about.layer < file.layer || !sprite.is_plain()) break;
    if (packs_.try_using(about, [&] { add(number, {name, image}, packs_.read_json(about), place); }))
      return true;
    if (about.layer == file.layer) return false;
  }
  add(number, {name, std::move(image)}, std::nullopt, place);
  return true;
}

uint32_t TextureLibrary::from_file(const Path& file, const std::string& name) {
  if (!is_regular(file)) {
    missing_.add("texture", file.string());
    return chequered();
  }
  const auto [entry, is_new] = files_.try_emplace(resolved(file));
  if (!is_new) return entry->second;
  entry->second = next_number(name);
  const Bytes bytes = read_file(file, max_png_file_bytes);
  if (!chars_of(bytes).starts_with(png_magic))
    throw Error(file.string(), "is no PNG image", "save the texture as a PNG");
  const Path about = file.string() + ".mcmeta";
  add(entry->second, {name, decode_png(bytes, file.string())},
      is_regular(about)
          ? std::optional(parse_game_json(read_file(about, max_pack_json_bytes), about.string()))
          : std::nullopt,
      file.string());
  return entry->second;
}

void TextureLibrary::count_pixels(uint64_t count, const std::string& place) {
  if ((pixels_ += count) <= max_texture_pixels) return;
  throw Refusal(place,
                fmt::format("the textures in use have more than the limit of {} pixels",
                            with_commas(max_texture_pixels)),
                "use textures of a lower resolution");
}

void TextureLibrary::add(uint32_t number, Texture texture, const std::optional<JsonValue>& about,
                         const std::string& place) {
  const size_t decoded = texture.image.pixel_count();
  if (const auto animation = about ? about->find("animation") : std::nullopt) animate(*animation, texture);
  // Frames that are not kept still took time to decode.
  count_pixels(std::max(texture.image.pixel_count(), decoded / 8), place);
  if (std::max(texture.image.width, texture.image.height) > max_texture_side) {
    throw Refusal(place,
                  fmt::format("the image is too large: a texture may have {} pixels a side",
                              with_commas(max_texture_side)),
                  "scale it down");
  }
  passes_[number] = pass_in(texture.image, {0, 0, texture.image.width, texture.image.height});
  loaded_.set(number, std::move(texture));
}

Pass TextureLibrary::pass_of(const ModelQuad& quad) const {
  if (quad.color[3] != 255) return Pass::translucent;
  const Texture* texture = loaded_.find(quad.texture);
  if (texture == nullptr) return Pass::opaque;
  const Image& image = texture->image;
  const Pass whole = passes_.at(quad.texture);
  if (whole == Pass::opaque) return whole;
  const auto [left, width] = texels_under(quad, 0, image.width);
  const auto [bottom, height] = texels_under(quad, 1, image.height);
  // Looking at each quad's own texels pays for small ones only.
  constexpr int most_texels = 64 * 64;
  return width * height > most_texels ? whole
                                      : pass_in(image, {left, image.height - bottom - height, width, height});
}

Rgba TextureLibrary::mean_color(uint32_t number) const {
  const Texture* texture = loaded_.find(number);
  if (texture == nullptr) return white_rgba;
  const Bytes& rgba = texture->image.rgba;
  // An odd step meets every column.
  const size_t step = 4 * (texture->image.pixel_count() / 1024 | 1);
  std::array<uint64_t, 4> sums{};
  for (size_t pixel = 0; pixel < rgba.size(); pixel += step) {
    for (size_t channel = 0; channel < 3; ++channel)
      sums[channel] += uint64_t{rgba[pixel + channel]} * rgba[pixel + 3];
    sums[3] += rgba[pixel + 3];
  }
  Rgba mean = white_rgba;
  for (size_t channel = 0; channel < 3 && sums[3] > 0; ++channel) mean[channel] = sums[channel] / sums[3];
  return mean;
}

}  // namespace mesher
