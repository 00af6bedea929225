#include "view/page.h"

#include <fmt/format.h>
#include <libdeflate.h>

#include <set>

#include "core/embedded.h"
#include "core/text.h"
#include "render/shader_text.h"

namespace mesher {

std::span<const EmbeddedFile> page_files();

namespace {

constexpr std::array shared_shaders = {"common.glsl",   "vertices.glsl", "textures.glsl", "surface.glsl",
                                       "backdrop.glsl", "quad.vert",     "quad.frag",     "compose.vert"};

std::string inert_script(std::string_view id, std::string_view text) {
  return fmt::format("<script type=\"text/plain\" id=\"{}\">{}</script>\n", id, text);
}

std::string_view page_file(std::string_view name) {
  return std::ranges::find(page_files(), name, &EmbeddedFile::name)->contents;
}

/// A page that is opened from a file cannot import modules, so they become one, each after those that it
/// imports. For that, their top-level names differ, and each import is one line.
void join_module(std::string_view name, std::set<std::string_view>& joined, std::string& text) {
  if (!joined.insert(name).second) return;
  for (const std::string_view line : split(page_file(name), '\n')) {
    if (line.starts_with("import ")) {
      const std::string_view file = line.substr(line.rfind('/') + 1);
      join_module(file.substr(0, file.find('\'')), joined, text);
    } else {
      text.append(line) += '\n';
    }
  }
}

std::string shader_scripts() {
  std::string text;
  for (const std::string_view name : shared_shaders) text += inert_script(name, render_shader(name));
  for (const auto& [name, contents] : page_files()) {
    if (name.ends_with(".glsl") || name.ends_with(".vert") || name.ends_with(".frag"))
      text += inert_script(name, contents);
  }
  return text;
}

}  // namespace

std::string page_text_of(ByteSpan bytes) {
  constexpr int level = 7;
  thread_local const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  Bytes deflated(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()));
  deflated.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), deflated.data(),
                                           deflated.size()));
  return base64(chars_of(deflated));
}

size_t Page::add_text(std::string_view page_text) {
  blocks_ += inert_script(fmt::format("data-{}", count_), page_text);
  return count_++;
}

std::string Page::html(const Json& scene, const Json& marks) const {
  std::set<std::string_view> joined;
  std::string script;
  join_module("main.js", joined, script);
  const std::string data = inert_script("data-scene", page_text_of(bytes_of(json_line(scene)))) +
                           inert_script("data-marks", page_text_of(bytes_of(json_line(marks)))) + blocks_;
  return fmt::format(fmt::runtime(page_file("page.html")),
                     fmt::arg("style", fmt::format("{}{}", page_file("page.css"), page_file("panels.css"))),
                     fmt::arg("shaders", shader_scripts()), fmt::arg("script", script),
                     fmt::arg("data", data));
}

}  // namespace mesher
