#include "cli/each/search.h"

#include <fmt/format.h>

#include "blob/manifest_folder.h"
#include "cli/console/terminal.h"
#include "core/file_record.h"
#include "platform/folder.h"
#include "surface/path_kind.h"
#include "world/formats.h"

namespace mesher {
namespace {

/// By the name first, so that a damaged model is an error and not passed over. Null for any other file.
const Format* format_in_search(const Path& file) {
  const std::string extension = to_lower(file.extension().string());
  const auto named = std::ranges::find(formats(), extension, &Format::files);
  if (!extension.empty() && named != formats().end()) return &*named;
  try {
    // Many programs' documents are zips.
    const Format* const format = format_of(file);
    return format != nullptr && format->role != Format::Role::archive ? format : nullptr;
  } catch (const Error&) {
    return nullptr;
  }
}

enum class FolderKind { plain, world, meshes };

FolderKind kind_in_search(const Path& folder, bool has_layout) {
  if (is_world(folder)) return FolderKind::world;
  const BakedListing listing = list_baked_folder(folder);
  // Among assets, a manifest.json may be another program's, and a model may be named as a dump is.
  const auto is_dump = [](const Path& file) {
    return chunk_of_dump_name(file.filename().string()) && is_regular(file) && !is_world(file);
  };
  const bool has_meshes = !listing.blobs.empty() || (listing.is_baked() && listing.others.empty()) ||
                          (has_layout && std::ranges::any_of(listing.others, is_dump));
  return has_meshes ? FolderKind::meshes : FolderKind::plain;
}

class InputSearch {
 public:
  explicit InputSearch(const EachPlan& plan) : plan_(plan) {}

  /// None if `folder` is an input itself. As in an archive, pictures count only if there is nothing else:
  /// beside models they are textures and previews.
  std::vector<EachTask> below(const Path& folder) && {
    visit_folder(folder, plan_.folder);
    if (models_.empty()) return std::move(pictures_);
    if (!pictures_.empty()) {
      print_warning({fmt::format("{}: left out {}, such as {}", folder.string(),
                                 counted(pictures_.size(), "picture"), pictures_.front().input.string()),
                     "to take pictures as sprites, name them, or a folder that holds no other models"});
    }
    return std::move(models_);
  }

 private:
  /// Returns false if the folder is to be taken as one input.
  bool visit_folder(const Path& folder, const Path& mirror) {
    // A link may lead back up.
    const Path real = resolved(folder);
    if (std::ranges::any_of(above_, [&](const Path& entered) { return lies_within(entered, real); }))
      return true;
    std::vector<Path> entries;
    try {
      const FolderKind kind = kind_in_search(folder, plan_.recipe.layout.has_value());
      if (kind != FolderKind::plain) return kind == FolderKind::meshes && !plan_.takes_meshes;
      entries = list_folder(folder);
    } catch (const Error&) {
      return false;  // Its own task reports that.
    }
    above_.push_back(real);
    for (const Path& entry : entries) visit(entry, mirror);
    above_.pop_back();
    return true;
  }

  void visit(const Path& entry, const Path& mirror) {
    if (is_passed_over(entry)) return;
    const Format* format = nullptr;
    if (is_folder(entry)) {
      if (visit_folder(entry, mirror / entry.filename())) return;
    } else if (format = format_in_search(entry); format == nullptr) {
      return;
    }
    EachTask task{entry, mirror / (output_stem(entry) + plan_.ending)};
    // Where outputs lie among the inputs, this is one of an earlier run.
    if (platform::is_same_file(task.input, task.output)) return;
    const bool is_picture = format != nullptr && format->role == Format::Role::picture;
    (is_picture ? pictures_ : models_).push_back(std::move(task));
  }

  bool is_passed_over(const Path& entry) const {
    const auto is_entry = [&](const Path& other) { return platform::is_same_file(entry, other); };
    return is_stray_name(entry.filename().string()) || to_lower(entry.extension().string()) == ".baked" ||
           is_entry(plan_.folder) || std::ranges::any_of(plan_.recipe.input.packs, is_entry);
  }

  const EachPlan& plan_;
  std::vector<Path> above_;  ///< The folders that have been entered, resolved.
  std::vector<EachTask> models_, pictures_;
};

}  // namespace

std::string output_stem(const Path& input) {
  const std::string stem = stem_of(input);
  return stem.empty() || stem == "." || stem == ".." ? "world" : stem;
}

std::vector<EachTask> find_tasks(std::span<const std::string> named, const EachPlan& plan) {
  // A file that was only looked at may be written.
  const Unrecorded unrecorded;
  std::vector<EachTask> tasks;
  for (const std::string& path : named) {
    std::vector<EachTask> found;
    if (is_folder(path)) found = InputSearch(plan).below(path);
    if (found.empty()) found.push_back({path, plan.folder / (output_stem(path) + plan.ending)});
    std::ranges::move(found, std::back_inserter(tasks));
  }
  return tasks;
}

}  // namespace mesher
