#include "model/pack/sprites.h"

#include <fmt/format.h>

#include <cmath>

#include "core/refusal.h"
#include "image/atlas.h"

namespace mesher {
namespace {

/// Of the names that all sources make or test. A few lines can ask for very many.
constexpr size_t max_sprite_steps = size_t{1} << 20;

ResourceName name_in(const JsonValue& value) { return ResourceName::parse(checked_resource_name(value)); }

Image cut_out(const Image& picture, const PackSprite::Region& region) {
  const std::array sides = {picture.width, picture.height};
  std::array<int, 4> pixels{};
  for (size_t i = 0; i < pixels.size(); ++i) {
    const double length = std::floor(region.rectangle[i] * (sides[i % 2] / region.units[i % 2]));
    const bool is_size = i >= 2;
    if (!(length >= (is_size ? 1 : 0) && length + (is_size ? pixels[i - 2] : 0) <= sides[i % 2]))
      throw Error("", "a region that an atlas cuts out lies outside this picture", "correct the region");
    pixels[i] = static_cast<int>(length);
  }
  return cropped(picture, {pixels[0], pixels[1], pixels[2], pixels[3]});
}

void recolor(Image& picture, const Image& key, const Image& colors) {
  if (key.pixel_count() != colors.pixel_count())
    throw Error("", "the palettes that an atlas gives this picture differ in size", "make them equal");
  const auto rgb_at = [](const Image& image, size_t at) {
    return std::array{image.rgba[at], image.rgba[at + 1], image.rgba[at + 2]};
  };
  std::map<std::array<uint8_t, 3>, size_t> places;
  for (size_t at = 0; at < key.rgba.size(); at += 4) {
    if (key.rgba[at + 3] != 0) places[rgb_at(key, at)] = at;
  }
  for (size_t at = 0; at < picture.rgba.size(); at += 4) {
    const auto place = places.find(rgb_at(picture, at));
    if (picture.rgba[at + 3] == 0 || place == places.end()) continue;
    std::copy_n(&colors.rgba[place->second], 3, &picture.rgba[at]);
    picture.rgba[at + 3] = picture.rgba[at + 3] * colors.rgba[place->second + 3] / 255;
  }
}

}  // namespace

PackSprites::PackSprites(const PackStack& packs) : packs_(packs) {
  std::vector<PackStack::File> files = packs.find_all("assets/minecraft/atlases/blocks.json");
  std::ranges::reverse(files);
  for (const PackStack::File& file : files) {
    std::vector<JsonValue> sources;
    packs.try_using(file, [&] { sources = packs.read_json(file).at("sources").items(); });
    for (const JsonValue& source : sources) packs.try_using(file, [&] { add_source(source); });
  }
}

/// Mods add kinds of their own. A sprite of theirs is found missing if a model in use names it.
void PackSprites::add_source(const JsonValue& source) {
  const std::string type = ResourceName::parse(source.at("type").text()).text();
  if (type == "minecraft:directory") add_directory(source);
  if (type == "minecraft:unstitch") add_regions(source);
  if (type == "minecraft:paletted_permutations") add_permutations(source);
  if (type == "minecraft:filter") remove_matches(source);
  if (type == "minecraft:single") {
    const JsonValue resource = source.at("resource");
    add(source, name_in(source.find("sprite").value_or(resource)), {name_in(resource)});
  }
}

void PackSprites::add_directory(const JsonValue& source) {
  std::string folder = checked_resource_name(source.at("source"));
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';
  const std::string prefix = source.at("prefix").text();
  // Pictures have their own names anyway, unless an earlier source has changed that.
  if (prefix == folder && listed_.empty()) return;
  const std::vector<ResourceName> pictures = packs_.names_in("assets", "textures", ".png");
  count_steps(source, pictures.size() / 16);  // A look at a name costs far less than a sprite.
  for (const ResourceName& picture : pictures) {
    if (picture.path.starts_with(folder))
      add(source, {picture.space, prefix + picture.path.substr(folder.size())}, {picture});
  }
}

void PackSprites::add_regions(const JsonValue& source) {
  const auto divisor = [&](std::string_view key) { return source.find(key) ? source.at(key).number() : 1; };
  for (const JsonValue& region : source.at("regions").items()) {
    const std::array rectangle = {region.at("x").number(), region.at("y").number(),
                                  region.at("width").number(), region.at("height").number()};
    add(source, name_in(region.at("sprite")),
        {name_in(source.at("resource")),
         PackSprite::Region{rectangle, {divisor("divisor_x"), divisor("divisor_y")}}});
  }
}

void PackSprites::add_permutations(const JsonValue& source) {
  const std::string separator = source.find("separator") ? source.at("separator").text() : "_";
  const ResourceName key = name_in(source.at("palette_key"));
  const auto permutations = source.at("permutations").members();
  for (const JsonValue& texture : source.at("textures").items()) {
    const ResourceName picture = name_in(texture);
    for (const auto& [ending, colors] : permutations) {
      add(source, {picture.space, fmt::format("{}{}{}", picture.path, separator, ending)},
          {.picture = picture, .recoloring = PackSprite::Recoloring{key, name_in(colors)}});
    }
  }
}

void PackSprites::remove_matches(const JsonValue& source) {
  const NamePattern pattern(source.at("pattern"));
  std::vector<ResourceName> names = packs_.names_in("assets", "textures", ".png");
  for (const auto& [name, sprite] : listed_) names.push_back(ResourceName::parse(name));
  count_steps(source, names.size());
  for (const ResourceName& name : names) {
    if (pattern.matches_space(name.space) && pattern.matches_path(name.path)) listed_[name.text()].reset();
  }
}

void PackSprites::add(const JsonValue& source, const ResourceName& name, PackSprite sprite) {
  // Long names count for more, since each is kept.
  const size_t letters =
      name.text().size() + sprite.picture.text().size() +
      (sprite.recoloring ? sprite.recoloring->key.text().size() + sprite.recoloring->colors.text().size()
                         : 0);
  count_steps(source, 1 + letters / 256);
  if (packs_.find(sprite.picture.file("textures", ".png"))) listed_[name.text()] = std::move(sprite);
}

void PackSprites::count_steps(const JsonValue& source, size_t steps) {
  if ((steps_ += steps) <= max_sprite_steps) return;
  throw Refusal(
      source.place(),
      fmt::format("the atlases list more than the limit of {} sprites", with_commas(max_sprite_steps)),
      "remove some sources");
}

std::optional<PackSprite> PackSprites::find(const ResourceName& name) const {
  if (const auto known = listed_.find(name.text()); known != listed_.end()) return known->second;
  return packs_.find(name.file("textures", ".png")) ? std::optional(PackSprite{name}) : std::nullopt;
}

std::vector<std::string> PackSprites::listed() const {
  std::vector<std::string> names;
  for (const auto& [name, sprite] : listed_) {
    if (sprite) names.push_back(name);
  }
  return names;
}

/// Since 26.3, palettes have a folder of their own.
Image PackSprites::palette(const ResourceName& name) const {
  Image image;
  for (const std::string_view folder : {"textures/palettes", "textures"}) {
    if (packs_.use_topmost(name.file(folder, ".png"),
                           [&](const auto& file) { image = packs_.read_image(file); }))
      return image;
  }
  throw Error(
      "", fmt::format("the palette {} that an atlas gives this picture is missing", in_quotes(name.text())),
      "add it");
}

Image PackSprites::image_of(const PackSprite& sprite, Image picture) const {
  if (sprite.region) return cut_out(picture, *sprite.region);
  if (sprite.recoloring)
    recolor(picture, palette(sprite.recoloring->key), palette(sprite.recoloring->colors));
  return picture;
}

}  // namespace mesher
