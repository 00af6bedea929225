#include "shader/source/wgsl_linker.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <deque>
#include <span>

#include <string>
#include <string_view>
#include "core/embedded.h"
#include "core/text.h"
#include "core/text_file.h"
#include "platform/folder.h"
#include "shader/source/glsl_text.h"
#include "shader/source/wgsl_module.h"

namespace mesher {

std::span<const EmbeddedFile> bevy_stand_ins();

namespace {

// Each rewrite takes the text of one declaration, and turns what only some versions of naga take into what
// all take. None adds a line.

/// Whether the type that starts at `tokens[at]` is `u32`, `vec2i`, `vec3<u32>` or the like.
bool is_integer_type(const Tokens& tokens, size_t at) {
  if (at + 2 < tokens.size() && tokens[at + 1] == "<") at += 2;
  const std::string_view type = at < tokens.size() ? tokens[at] : "";
  return type == "u32" || type == "i32" ||
         (type.starts_with("vec") && (type.ends_with('u') || type.ends_with('i')));
}

/// An `override` as a `const`, with `value` or else its default or else zero. A pipeline would set it.
std::string override_as_constant(std::string_view text, std::string_view value) {
  constexpr std::string_view keyword = "override";
  const std::string_view rest = text.substr(text.find(keyword) + keyword.size());
  if (value.empty() && rest.find('=') != std::string_view::npos) return fmt::format("const{}", rest);
  const std::string_view head = rest.substr(0, rest.find_first_of("=;"));
  // As a constructor, the type makes its zero of nothing, and takes a number of any kind.
  const size_t colon = head.find(':');
  return fmt::format("const{} = {}({});", head.substr(0, colon),
                     colon == std::string_view::npos ? "" : trim(head.substr(colon + 1)), value);
}

/// `var<push_constant>`, or the later `var<immediate>`, as a uniform at a binding of its own.
std::string push_constant_as_uniform(std::string text, size_t binding) {
  const Tokens tokens = glsl_tokens(text);
  if (tokens.size() < 3 || tokens[0] != "var" || !is_one_of(tokens[2], {"push_constant", "immediate"})) {
    return text;
  }
  text.replace(tokens[2].data() - text.data(), tokens[2].size(), "uniform");
  return fmt::format("@group(99) @binding({}) {}", binding, text);
}

/// `@interpolate(flat)` for each integer at a `@location`, which older versions took for granted.
std::string with_flat_integers(std::string_view text) {
  const Tokens tokens = glsl_tokens(text);
  std::string result;
  const char* copied = text.data();
  bool has_location = false;
  bool has_interpolation = false;
  for (size_t i = 1; i < tokens.size(); ++i) {
    has_location = has_location || (tokens[i - 1] == "@" && tokens[i] == "location");
    has_interpolation = has_interpolation || (tokens[i - 1] == "@" && tokens[i] == "interpolate");
    if (tokens[i] != ":") continue;
    if (has_location && !has_interpolation && is_integer_type(tokens, i + 1)) {
      result.append(copied, tokens[i - 1].data()).append("@interpolate(flat) ");
      copied = tokens[i - 1].data();
    }
    has_location = has_interpolation = false;
  }
  return result.append(copied, text.data() + text.size());
}

constexpr std::string_view module_mark = "_mesher_module";

std::string path_text(std::span<const std::string> path) { return fmt::format("{}", fmt::join(path, "::")); }

/// The files below the folders that have a `#define_import_path`, by that path.
std::map<std::string, Path> named_modules(const std::vector<Path>& folders) {
  constexpr int depth = 6;
  constexpr std::string_view directive = "#define_import_path";
  std::map<std::string, Path> modules;
  for (const Path& folder : folders) {
    for (const Path& file : files_below(folder, depth)) {
      if (file.extension() != ".wgsl") continue;
      const std::string code = without_comments(read_text_file(file, max_shader_bytes), true);
      const size_t at = code.find(directive);
      if (at == std::string::npos) continue;
      modules.emplace(trim(split(std::string_view(code).substr(at + directive.size()), '\n').front()), file);
    }
  }
  return modules;
}

class WgslLinker {
 public:
  WgslLinker(const LocatedText& shader, TextLoader& loader) : loader_(loader) {
    modules_.emplace_back(shader, loader.files());
  }

  LinkedWgsl link() {
    for (const Declaration& declaration : modules_.front().declarations) {
      if (is_one_of(declaration.keyword, {"enable", "requires", "diagnostic"})) use({0, &declaration});
    }
    use({0, &entry_point()});
    // The list grows while it is walked.
    for (size_t done = 0; done != used_.size();) write(used_[done++]);
    if (missing_.empty()) return {std::move(out_)};
    return {std::move(out_),
            fmt::format("no module was found for {}\nname the folder of its source with -I, or "
                        "declare what it stands for in a --prelude file",
                        fmt::join(missing_, ", "))};
  }

 private:
  using Declaration = WgslModule::Declaration;
  struct Item {
    size_t module;
    const Declaration* declaration;
    bool operator==(const Item&) const = default;
  };

  const Declaration& entry_point() const {
    std::vector<std::string_view> names;
    for (const Declaration& declaration : modules_.front().declarations) {
      if (declaration.is_vertex_entry) names.push_back(declaration.name);
    }
    return *modules_.front().find(choose_entry(names, loader_.options().entry, loader_.files().front()));
  }

  /// Has the item written, and returns its name in the result.
  std::string use(Item item) {
    if (std::ranges::count(used_, item) == 0) used_.push_back(item);
    return item.module == 0 ? std::string(item.declaration->name)
                            : fmt::format("{}{}{}", item.declaration->name, module_mark, item.module);
  }

  std::optional<Path> file_of(const std::string& module) {
    if (module.starts_with('"')) {
      const std::vector<Path> found =
          loader_.finder().find(module.substr(1, module.size() - 2), loader_.files().front());
      return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
    }
    if (!named_) {
      std::vector<Path> folders = loader_.options().include_folders;
      folders.push_back(Path(loader_.files().front()).parent_path());
      named_ = named_modules(folders);
    }
    const auto found = named_->find(module);
    return found == named_->end() ? std::nullopt : std::optional(found->second);
  }

  std::optional<Item> find_in(const std::string& module, std::string_view name) {
    const std::optional<Path> file = file_of(module);
    if (!file) return std::nullopt;
    const auto [place, is_new] = loaded_.emplace(platform::real_path(*file), modules_.size());
    if (is_new) modules_.emplace_back(loader_.load_module(*file), loader_.files());
    return declared_in(place->second, name);
  }

  std::optional<Item> declared_in(size_t module, std::string_view name) const {
    const Declaration* declaration = modules_[module].find(name);
    return declaration == nullptr ? std::nullopt : std::optional<Item>({module, declaration});
  }

  /// What a name or a path means in a module. Nothing for a local or a built-in name.
  std::optional<Item> resolve(size_t module, WgslPath path) {
    if (const auto own = declared_in(module, path.front()); own && path.size() == 1) return own;
    const auto& imports = modules_[module].imports;
    if (const auto import = imports.find(path.front()); import != imports.end()) {
      path.erase(path.begin());
      path.insert(path.begin(), import->second.begin(), import->second.end());
    }
    if (path.size() == 1) return find_in_whole_files(module, path.front());
    std::optional<Item> item = find_in(path_text(std::span(path).first(path.size() - 1)), path.back());
    if (!item) item = declared_in(0, path.back());
    if (!item && path.front().starts_with("bevy_")) item = find_in_stand_ins(path.back());
    if (!item) missing_.insert(path_text(path));
    return item;
  }

  std::optional<Item> find_in_stand_ins(std::string_view name) {
    if (!stand_ins_) {
      LocatedText text;
      const std::string code = without_comments(bevy_stand_ins().front().contents, true);
      for (const std::string_view line : split(code, '\n')) text.add_line(line, {.file = 0, .line = 1});
      stand_ins_ = modules_.size();
      modules_.emplace_back(text, loader_.files());
    }
    return declared_in(*stand_ins_, name);
  }

  /// Simpler loaders than naga_oil paste an imported file in, so its names need no path.
  std::optional<Item> find_in_whole_files(size_t module, std::string_view name) {
    for (const auto& [alias, path] : modules_[module].imports) {
      if (path.size() != 1 || !path.front().starts_with('"')) continue;
      if (!file_of(path.front())) missing_.insert(path.front());
      if (const std::optional<Item> item = find_in(path.front(), name)) return item;
    }
    return std::nullopt;
  }

  /// Whether the token may name a declaration, and not a member, an attribute or a built-in value.
  static bool is_reference(std::span<const std::string_view> tokens, size_t i, bool in_struct) {
    const auto at = [&](size_t index) { return index < tokens.size() ? tokens[index] : ""; };
    const bool is_member = at(i - 1) == "." || (in_struct && at(i + 1) == ":" && at(i + 2) != ":");
    const bool is_attribute =
        at(i - 1) == "@" || (at(i - 3) == "@" && is_one_of(at(i - 2), {"builtin", "interpolate"}));
    return is_glsl_name(tokens[i]) && !is_member && !is_attribute;
  }

  /// The declaration's text, with each name as the result has it.
  std::string renamed(size_t module, std::span<const std::string_view> tokens, bool is_struct) {
    std::string text;
    const char* copied = tokens.front().data();
    for (size_t i = 0; i < tokens.size(); ++i) {
      if (!is_reference(tokens, i, is_struct)) continue;
      const char* start = tokens[i].data();
      WgslPath path = {std::string(tokens[i])};
      while (i + 3 < tokens.size() && tokens[i + 1] == ":" && tokens[i + 2] == ":") {
        path.emplace_back(tokens[i += 3]);
      }
      const std::optional<Item> item = resolve(module, path);
      if (!item) continue;
      text.append(copied, start).append(use(*item));
      copied = tokens[i].data() + tokens[i].size();
    }
    return text.append(copied, tokens.back().data() + tokens.back().size());
  }

  void write(Item item) {
    const WgslModule& module = modules_[item.module];
    const Declaration& declaration = *item.declaration;
    const auto tokens =
        std::span(module.tokens).subspan(declaration.first, declaration.end - declaration.first);
    std::string text = renamed(item.module, tokens, declaration.keyword == "struct");
    const auto given = module.macros.find(declaration.name);
    if (declaration.keyword == "override") {
      text = override_as_constant(text, given == module.macros.end() ? "" : given->second);
    }
    text = with_flat_integers(push_constant_as_uniform(text, out_.origins.size()));
    size_t line = std::count(module.code.text.data(), tokens.front().data(), '\n');
    for (const std::string_view part : split(text, '\n')) out_.add_line(part, module.code.origins[line++]);
  }

  TextLoader& loader_;
  std::deque<WgslModule> modules_;  ///< The shader is the first.
  std::map<Path, size_t> loaded_;
  std::optional<std::map<std::string, Path>> named_;
  std::optional<size_t> stand_ins_;  ///< The module that stands in for Bevy, once it is needed.
  std::vector<Item> used_;
  std::set<std::string> missing_;
  LocatedText out_;
};

}  // namespace

LinkedWgsl link_wgsl(const LocatedText& shader, TextLoader& loader) {
  return WgslLinker(shader, loader).link();
}

std::string without_module_marks(std::string_view text) {
  std::string plain;
  for (size_t mark = 0; (mark = text.find(module_mark)) != std::string_view::npos;) {
    plain += text.substr(0, mark);
    text.remove_prefix(
        std::min(text.find_first_not_of("0123456789", mark + module_mark.size()), text.size()));
  }
  return plain.append(text);
}

}  // namespace mesher
