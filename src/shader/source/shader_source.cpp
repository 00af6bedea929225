#include "shader/source/shader_source.h"

#include "core/text.h"
#include "core/text_file.h"
#include "shader/source/glsl_text.h"
#include "shader/source/text_loader.h"
#include "shader/source/wgsl_linker.h"

namespace mesher {
namespace {

std::string version_for_opengl(const std::string& line) {
  // An engine adds the version. This one takes old and new GLSL alike.
  if (line.empty()) return "#version 450 compatibility";
  // Shader packs use the old built-ins without naming the profile that has them.
  const Tokens tokens = glsl_tokens(line);
  const bool needs_profile = tokens.size() == 3 && parse_integer(tokens[2]).value_or(0) >= 150;
  return line + (needs_profile ? " compatibility" : "");
}

}  // namespace

ShaderSource ShaderSource::read(const Path& file, const SourceOptions& options) {
  Bytes bytes = read_file(file, max_shader_bytes);
  if (!is_spirv(bytes)) {
    if (options.language != ShaderLanguage::spirv && file.extension() != ".spv") {
      return {decode_text(bytes, file.string()), file, options};
    }
    throw Error(file.string(), "is not SPIR-V", "give the compiler's binary output, or the shader's source");
  }
  ShaderSource source;
  source.spirv_ = std::move(bytes);
  source.files_ = {file.string()};
  source.entry_ = options.entry;
  if (!options.defines.empty() || !options.preludes.empty() || !options.replacements.empty()) {
    source.warnings_.push_back(
        {file.string() + ": SPIR-V has no text for --define, --prelude or --replace to change",
         "give them to its compiler, or check its source"});
  }
  return source;
}

ShaderSource::ShaderSource(std::string_view text, const Path& file, const SourceOptions& options)
    : language_(options.language.value_or(language_of(text, file))), entry_(options.entry) {
  TextLoader loader(file, language_, options);
  text_ = loader.load_shader(text);
  version_ = loader.version();
  if (language_ == ShaderLanguage::wgsl) {
    LinkedWgsl linked = link_wgsl(text_, loader);
    text_ = std::move(linked.text);
    advice_ = linked.advice;
  } else if (language_ != ShaderLanguage::hlsl) {
    text_.text.insert(0, version_for_opengl(version_));
  }
  files_ = loader.files();
  warnings_ = loader.warnings();
}

std::string ShaderSource::text_for_vulkan() const {
  return (version_.empty() ? "#version 450" : version_) + text().substr(text().find('\n'));
}

std::string ShaderSource::locate(std::string_view log) const {
  return without_module_marks(text_.locate(log, files_)) + (advice_.empty() ? "" : '\n' + advice_);
}

}  // namespace mesher
