#include "shader/translate/translators.h"

#include <fmt/format.h>

#include "core/atomic_file.h"
#include "core/embedded.h"
#include "core/temporary.h"
#include "core/text.h"
#include "platform/folder.h"
#include "platform/process.h"
#include "platform/programs.h"

namespace mesher {

std::span<const EmbeddedFile> naga_script();

namespace {

using Arguments = std::vector<std::string>;

/// One run of a translator, from a file to a file in a folder of its own.
class TranslatorRun {
 public:
  TranslatorRun(ByteSpan input, std::string_view input_extension, std::string_view output_extension)
      : input_(add_file(fmt::format("{}{}", translator_input_name, input_extension), input)),
        output_((folder_.path() / "output").concat(output_extension).string()) {}

  const std::string& input() const { return input_; }
  const std::string& output() const { return output_; }

  std::string add_file(std::string_view name, ByteSpan bytes) const {
    write_atomically(folder_.path() / name, bytes, NamedBy::bake);
    return (folder_.path() / name).string();
  }

  /// Returns whether it worked. If not, `log()` says why.
  bool run(const Path& program, const Arguments& arguments) {
    const Path log_file = folder_.path() / "log";
    const std::optional<int> status = platform::run_program(program, arguments, log_file);
    if (!status) throw file_error(program, "run");
    const Bytes log = read_start(log_file, size_t{1} << 16);
    log_.assign(log.begin(), log.end());
    if (trim(log_).empty()) log_ = fmt::format("{} ended with status {}", program.string(), *status);
    return status == 0 && platform::exists(output_);
  }

  const std::string& log() const { return log_; }
  Bytes result() const { return read_file(output_, 4 * max_shader_bytes); }

 private:
  TemporaryFolder folder_;
  std::string input_, output_, log_;
};

Path require_program(std::initializer_list<const char*> names, std::string_view package,
                     const std::string& place) {
  for (const char* name : names) {
    if (const std::optional<Path> program = platform::find_program(name)) return *program;
  }
  throw Error(
      place, fmt::format("it needs the program {}, which is not on the PATH", *names.begin()),
      fmt::format("on Debian and Ubuntu: apt install {}\nit is also part of the Vulkan SDK", package));
}

/// Where the project's scripts put the package, where an installation does, and where `npm install -g` does.
std::optional<Path> find_naga_package(const Path& node) {
  const Path prefix = platform::own_program().parent_path().parent_path();
  std::vector<Path> folders = platform::folders_in_variable("NODE_PATH");
  folders.insert(folders.end(),
                 {prefix / "naga/node_modules", prefix / "share/mesher/node_modules",
                  node.parent_path() / "../lib/node_modules",
                  platform::real_path(node).parent_path() / "../lib/node_modules",
                  "/usr/local/lib/node_modules", platform::own_program().parent_path() / "node_modules"});
  if (const auto windows_user = platform::environment_variable("APPDATA")) {
    folders.push_back(Path(*windows_user) / "npm/node_modules");
  }
  for (const Path& folder : folders) {
    if (platform::exists(folder / "naga-wasm/dist/node.js")) {
      return platform::real_path(folder / "naga-wasm");
    }
  }
  return std::nullopt;
}

bool run_naga(TranslatorRun& job, const std::string& place) {
  if (const std::optional<Path> naga = platform::find_program("naga")) {
    return job.run(*naga, {"--keep-coordinate-space", "-g", job.input(), job.output()});
  }
  const std::optional<Path> node = platform::find_program("node");
  const std::optional<Path> package = node ? find_naga_package(*node) : std::nullopt;
  if (!node || !package) {
    throw Error(place, "WGSL needs naga, and neither the program naga nor Node.js with naga-wasm was found",
                "with Rust: cargo install naga-cli\nor with Node.js: npm install -g naga-wasm@30");
  }
  const EmbeddedFile& script = naga_script().front();
  return job.run(*node, {job.add_file(script.name, bytes_of(script.contents)), package->string(), job.input(),
                         job.output()});
}

bool run_glslang(TranslatorRun& job, const ShaderSource& source, bool is_hlsl) {
  Arguments arguments = {"-V", "-S",        "vert", "--auto-map-locations", "--auto-map-bindings",
                         "-o", job.output()};
  if (is_hlsl) {
    const std::string entry =
        source.entry().empty() ? hlsl_vertex_entry(source.text(), source.name()) : source.entry();
    arguments.insert(arguments.end(), {"-D", "-e", entry});
    if (is_for_direct3d_9(source.text())) arguments.emplace_back("--hlsl-dx9-compatible");
  } else {
    arguments.insert(arguments.end(), {"--target-env", "vulkan1.1"});
  }
  arguments.push_back(job.input());
  // For a missing entry point, glslang only warns, and writes an empty shader.
  return job.run(require_program({"glslangValidator", "glslang"}, "glslang-tools", source.name()),
                 arguments) &&
         job.log().find("Entry point not found") == std::string::npos;
}

}  // namespace

Bytes compile_to_spirv(const ShaderSource& source, ShaderLanguage language) {
  if (language == ShaderLanguage::spirv) return source.spirv();
  const bool is_wgsl = language == ShaderLanguage::wgsl;
  const bool is_hlsl = language == ShaderLanguage::hlsl;
  const std::string text = is_wgsl   ? source.text()
                           : is_hlsl ? with_system_position(source.text())
                                     : source.text_for_vulkan();
  TranslatorRun job(bytes_of(text), is_wgsl ? ".wgsl" : ".vert", ".spv");
  if (is_wgsl ? run_naga(job, source.name()) : run_glslang(job, source, is_hlsl)) return job.result();
  throw Error(source.name(),
              fmt::format("does not compile as a vertex shader in {}", is_wgsl   ? "WGSL"
                                                                       : is_hlsl ? "HLSL"
                                                                                 : "Vulkan's GLSL"),
              source.locate(job.log()));
}

std::string spirv_to_glsl(ByteSpan spirv, const std::string& entry, const std::string& place) {
  const Path program = require_program({"spirv-cross"}, "spirv-cross", place);
  TranslatorRun job(spirv, ".spv", ".glsl");
  Arguments arguments = {job.input(), "--output", job.output(), "--no-es", "--version",
                         "450",       "--stage",  "vert",       "--entry", entry};
  if (!job.run(program, arguments)) {
    // OpenGL's blocks cannot have all of HLSL's packings. Plain uniforms have no packing.
    arguments.emplace_back("--glsl-emit-ubo-as-plain-uniforms");
    if (!job.run(program, arguments)) {
      throw Error(
          place, "SPIRV-Cross cannot translate it for OpenGL",
          std::string(trim(job.log())) + "\nrun it in your engine, and check its outputs with --capture");
    }
  }
  const Bytes glsl = job.result();
  return {glsl.begin(), glsl.end()};
}

}  // namespace mesher
