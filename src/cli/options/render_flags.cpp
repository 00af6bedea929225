#include "cli/options/render_flags.h"

#include <fmt/format.h>

#include <charconv>

#include "cli/options/recipe_flags.h"

namespace mesher {
namespace {

template <class Number, class Target>
std::function<void(double)> store_as(Target& target) {
  return [&target](double number) { target = static_cast<Number>(number); };
}

void parse_picture_size(const std::string& text, RenderOptions& options) {
  const auto sides = parse_sides(text, max_picture_side);
  if (!sides) {
    throw Error("--size", in_quotes(text) + " is not a picture's size",
                fmt::format("give WIDTHxHEIGHT, each from 1 to {}", max_picture_side));
  }
  options.width = (*sides)[0];
  options.height = (*sides)[1];
}

/// The "#" may be left out, since it starts a comment in shells and config files.
Background parse_background(const std::string& text) {
  const std::string word = to_lower(trim(text));
  if (word == "sky") return {};
  if (word == "none") return {Background::Kind::none};
  std::string digits = word == "white"   ? "fff"
                       : word == "black" ? "000"
                                         : word.substr(word.starts_with('#') ? 1 : 0);
  if (digits.size() == 3) digits = {digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
  uint32_t color = 0;
  const char* const end = digits.data() + digits.size();
  if (digits.size() != 6 || std::from_chars(digits.data(), end, color, 16).ptr != end) {
    throw Error("--background", in_quotes(text) + " is not a background",
                "give sky, none, white, black, or a colour as '#rrggbb' or '#rgb'");
  }
  return {Background::Kind::plain, color};
}

void add_picture_flags(CLI::App& command, RenderOptions& options) {
  const RenderOptions usual;
  for (CLI::Option* option : {
           command
               .add_option_function<std::string>(
                   "--size", [&options](const std::string& text) { parse_picture_size(text, options); },
                   fmt::format("In pixels (default: {}x{})", usual.width, usual.height))
               ->type_name("WxH"),
           add_number(command, "--supersample", {1, max_supersampling, true},
                      store_as<int>(options.supersampling),
                      fmt::format("Samples along each side of a pixel (default: {})", usual.supersampling)),
           add_enum<RenderMode>(command, "--mode", render_mode_names, options.mode, "What the colours show"),
           add_enum<DayTime>(command, "--time", day_time_names, options.time, "Whether the sun shines"),
           command
               .add_option_function<std::string>(
                   "--background",
                   [&options](const std::string& text) { options.background = parse_background(text); },
                   "sky, none for a clear one, white, black or '#rrggbb' (default: sky)")
               ->type_name("COLOUR"),
           add_number(command, "--cut", {-max_coordinate, max_coordinate, true},
                      store_as<int64_t>(options.cut), "Leave out the blocks above this height")
               ->type_name("Y"),
       }) {
    option->group("Picture");
  }
}

void add_camera_flags(CLI::App& command, View& view) {
  const auto add_angle = [&](const std::string& flag, FlagRange range, double& angle, std::string_view help) {
    return add_number(command, flag, range, store_as<double>(angle),
                      fmt::format("{} (default: {})", help, angle))
        ->type_name("DEGREES");
  };
  for (CLI::Option* option : {
           add_angle("--yaw", {-360, 360}, view.yaw, "0 looks along -z, and 90 along -x"),
           add_angle("--pitch", {-90, 90}, view.pitch, "0 looks level, and 90 straight down"),
           add_angle("--fov", {1, 150}, view.fov, "The field of view, from bottom to top"),
           command.add_flag("--ortho", view.is_orthographic,
                            "No perspective: all is as large as at the target"),
           command
               .add_option_function<std::string>(
                   "--target",
                   [&view](const std::string& text) { view.target = parse_position(text, "--target"); },
                   "The block to look at (default: the middle)")
               ->type_name("X,Y,Z"),
           add_number(command, "--distance", {0, 1e13}, store_as<double>(view.distance),
                      "From the target (default: far enough to see everything)")
               ->type_name("BLOCKS"),
           add_number(command, "--zoom", {0.001, 1e6}, store_as<double>(view.zoom),
                      "Come this many times nearer"),
       }) {
    option->group("Camera");
  }
}

}  // namespace

void add_render_flags(CLI::App& command, RenderOptions& options) {
  add_picture_flags(command, options);
  add_camera_flags(command, options.view);
  add_number(command, "--frames", {1, max_frames, true}, store_as<int>(options.frames),
             "Circle the target in this many frames; {frame} in the file's name saves each")
      ->group("Pool");
  add_number(command, "--pool", {1, max_pool_buckets, true}, store_as<uint32_t>(options.pool),
             fmt::format("The buckets that the GPU holds at once (default: {})", default_pool_buckets))
      ->group("Pool");
}

}  // namespace mesher
