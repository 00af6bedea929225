#include "diff/diff_scope.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "layout/expression/analysis.h"
#include "layout/expression/parse.h"

namespace mesher {
namespace {

constexpr std::array channels_by_weight = {Change::block, Change::ao, Change::sky, Change::light};

std::string_view group_of(std::string_view name) { return name.substr(0, name.find('.')); }

/// Two formats may each count texture coordinates in a way of their own, with the same picture in mind.
/// Within one format, other axes or another atlas are a change.
bool count_uv_alike(const SurfaceInfo& a, const SurfaceInfo& b) {
  if (a.layout == nullptr || b.layout == nullptr || a.layout->fields == b.layout->fields) return true;
  return a.layout->uv_axes == b.layout->uv_axes && a.layout->atlas.has_value() == b.layout->atlas.has_value();
}

/// Fields of one name in two layouts may be worked out in other ways.
bool mean_the_same(const Detail& a, const Detail& b) {
  if (a.raw == nullptr) return true;
  Field moved = *b.raw;
  moved.offset = a.raw->offset;
  return moved == *a.raw && a.layout->properties == b.layout->properties;
}

/// Why a detail that both sides have is not compared, or "".
std::string reason_to_leave(const Detail& detail, const Detail& twin, const SurfaceInfo& a,
                            const SurfaceInfo& b, const IgnoredSources& ignored) {
  const auto is_ignored = [&](Source source) { return ignored.has(spelling_of(*detail.layout, source)); };
  if (ignored.has(detail.name) || ignored.has(detail.group())) return "ignored";
  if (detail.raw != nullptr && std::ranges::any_of(sources_in(sources_of(*detail.raw)), is_ignored))
    return "one of its sources is ignored";
  if ((detail.follows_cut || twin.follows_cut) && (a.cut != b.cut || a.cut.empty()))
    return "it depends on chunks and merging, which may differ";
  // A world stores only the block, and the rest comes with it.
  if (a.is_world && b.is_world && ignored.has("block") && detail.kind == Detail::Kind::of_block)
    return "with block";
  if ((detail.follows_uv_axes && !count_uv_alike(a, b)) || detail.width() != twin.width())
    return "the layouts count it in other ways";
  const bool shade_alike = (a.channels ^ b.channels).reset(index_of(SurfaceChannel::block)).none();
  return detail.kind == Detail::Kind::diagonal && !shade_alike ? "the layouts shade in other ways" : "";
}

}  // namespace

void IgnoredSources::add(std::string_view name) {
  if (name.starts_with("raw.") || name.starts_with("property.")) {
    names_.emplace(name);
    return;
  }
  const std::vector<std::string_view> sources = spelt_source_names();
  std::vector<std::string_view> known = {"raw", "property", "light_color"};
  for (const std::string_view source : sources) {
    if (std::ranges::count(known, group_of(source)) == 0) known.push_back(group_of(source));
  }
  const size_t groups = known.size();
  known.insert(known.end(), sources.begin(), sources.end());
  const std::optional<size_t> found = find_word(name, known);
  if (!found) {
    throw Error("", "unknown source " + in_quotes(name),
                suggest(name, group_of(name) == name ? Words(known).first(groups) : Words(known)));
  }
  names_.emplace(known[*found]);
}

bool IgnoredSources::has(std::string_view name) const {
  return names_.contains(name) || names_.contains(group_of(name));
}

DiffScope::DiffScope(const SurfaceInfo& a, const SurfaceInfo& b, const IgnoredSources& ignored)
    : names(surface_channel_names.begin(), surface_channel_names.end()) {
  names.insert(names.end(), {"only_a", "only_b"});
  for (const Change change : channels_by_weight) {
    const int index = index_of(change);
    const bool is_ignored = ignored.has(names[index]);
    channels[index] = a.channels[index] && b.channels[index] && !is_ignored;
    if (channels[index]) continue;
    left_out.emplace_back(names[index], is_ignored          ? "ignored"
                                        : a.channels[index] ? "not in B"
                                        : b.channels[index] ? "not in A"
                                                            : "in neither");
  }
  for (const Detail& detail : a.details) {
    const auto twin = std::ranges::find(b.details, detail.name, &Detail::name);
    if (twin == b.details.end() || !mean_the_same(detail, *twin)) continue;
    const std::string reason = reason_to_leave(detail, *twin, a, b, ignored);
    const bool is_alone = reason == "ignored" && !ignored.has(detail.group());
    const std::string name(is_alone ? detail.name : detail.group());
    if (reason.empty()) {
      add_detail(detail, *twin);
    } else if (left_out.empty() || left_out.back().first != name) {
      left_out.emplace_back(name, reason);
    }
  }
}

void DiffScope::add_detail(const Detail& a, const Detail& b) {
  if (names.back() != a.group()) names.emplace_back(a.group());
  // Sides that round alike must agree exactly, or a change of one step would pass.
  shared.push_back(
      {static_cast<Change>(names.size() - 1), row_width, a.error == b.error ? 0 : a.error + b.error});
  details[0].push_back(a);
  details[1].push_back(b);
  row_width += a.width();
}

std::vector<Change> DiffScope::by_weight() const {
  std::vector<Change> changes = {Change::only_a, Change::only_b};
  for (const Change change : channels_by_weight) {
    if (channels[index_of(change)]) changes.push_back(change);
  }
  for (size_t index = index_of(Change::first_detail); index < names.size(); ++index) {
    changes.push_back(static_cast<Change>(index));
  }
  return changes;
}

std::string DiffScope::summary() const {
  std::vector<std::string> compared = {"shape"};
  for (const Change change : by_weight()) {
    if (change != Change::only_a && change != Change::only_b) compared.push_back(printable(name_of(change)));
  }
  std::vector<std::string> skipped;
  skipped.reserve(left_out.size());
  for (const auto& [name, reason] : left_out)
    skipped.push_back(fmt::format("{} ({})", printable(name), reason));
  return fmt::format("Compared: {}.{}", fmt::join(compared, ", "),
                     skipped.empty() ? "" : fmt::format(" Left out: {}.", fmt::join(skipped, ", ")));
}

}  // namespace mesher
