#include "shader/judge/expectation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "shader/source/common_names.h"

namespace mesher {
namespace {

/// Whether an output's name is `name`, but for letter case, underscores and the marks that outputs often
/// bear.
bool is_named(const Variable& output, std::string_view name) {
  const auto bare = [](std::string_view word) {
    std::string letters = to_lower(word);
    std::erase(letters, '_');
    return letters;
  };
  const std::string own = bare(member_name(output.name));
  // "uv" is not a "v" with a prefix, so a prefix needs a longer name after it.
  return std::ranges::any_of(std::array{"", "v", "vs", "out", "frag"}, [&](const std::string& prefix) {
    return own == prefix + bare(name) && (prefix.empty() || name.size() > 1);
  });
}

const Term* term_holding(Source source, const std::vector<Term>& terms) {
  const auto found = std::ranges::find_if(terms, [&](const Term& term) {
    return !term.field && is_among(source, term.first, term.first + (term.type.rows - 1));
  });
  return found == terms.end() ? nullptr : &*found;
}

/// Collects the ways in which one output may hold what it is named after.
class Pairing {
 public:
  Pairing(const Layout& layout, const std::vector<Term>& terms, bool may_use_gl)
      : layout_(layout), terms_(terms), may_use_gl_(may_use_gl) {}

  Expectation pair(size_t output, const std::vector<Variable>& outputs) {
    const Variable& variable = outputs[output];
    pair_ = select_start(output, outputs, variable.type.width());
    if (variable.name == "gl_Position") {
      pair_.claim = Claim::likely;
      if (may_use_gl_) add_clip_positions();
      if (may_use_gl_) add_stored_point();
      return pair_;
    }
    for (const Term& term : terms_) {
      if (!term.is_stored || term.type.rows != variable.type.width() ||
          !is_named(variable, member_name(term.name))) {
        continue;
      }
      add_term(term);
      if (term.type.rows == 1) add_scalar(term.field ? layout_.fields[*term.field].source : term.first);
    }
    if (!pair_.readings.empty()) return pair_;
    for (const Source source : sources_named(variable.name, variable.type.width())) {
      add_common(source, outputs);
    }
    pair_.claim = Claim::likely;
    return pair_;
  }

 private:
  Expression reading(const std::string& text) const { return {text, pair_.type, terms_, pair_.label}; }

  void add(const Expression& expression) {
    if (std::ranges::count(pair_.readings, expression.text(), &Expression::text) == 0) {
      pair_.readings.push_back(expression);
    }
  }

  void add_term(const Term& term) {
    add(reading(term.name));
    if (may_use_gl_ && term.name == "normal") add(reading("normalize(normal)"));
  }

  void add_scalar(Source source) {
    const Term* term = term_holding(source, terms_);
    if (term == nullptr) return;
    const Expression value = reading(
        term->type.rows == 1 ? term->name : fmt::format("{}.{}", term->name, "xyzw"[component_of(source)]));
    add(value);
    const double highest = info_of(source).domain.highest;
    if (pair_.type.is_real() && (info_of(source).channel == Channel::ao || highest == max_level)) {
      add(value.scaled(fmt::format("float({}) / {:.1f}", value.text(), highest), {1 / highest}, {0}));
    }
  }

  void add_common(Source source, const std::vector<Variable>& outputs) {
    const Term* term = term_holding(source, terms_);
    if (term == nullptr) return;
    // The first vector decides which components are compared: a layer may follow the UVs.
    if (pair_.readings.empty()) {
      pair_ = select_start(pair_.output, outputs, std::min(pair_.type.rows, term->type.rows));
    }
    if (term->type.rows < pair_.type.rows) return;
    add_term(*term);
    if (term->type.rows > 1) return;
    add_scalar(source);
    for (const Term& raw : terms_) {
      if (raw.field && layout_.fields[*raw.field].source == source) add_term(raw);
    }
  }

  /// With identity matrices. Shaders for Vulkan and Direct3D may also turn y over, and bring z between 0
  /// and 1.
  void add_clip_positions() {
    const bool has_world =
        uses(layout_, Source::world_x, Source::world_z) || uses(layout_, Source::chunk_x, Source::chunk_z);
    for (const std::string name : {"world", "position"}) {
      if (std::ranges::count(terms_, name, &Term::name) == 0 || (name == "world" && !has_world)) continue;
      const Expression point = reading(name + ".xyzz");
      add(point.scaled(fmt::format("vec4({}, 1)", name), {1, 1, 1, 0}, {0, 0, 0, 1}));
      add(point.scaled(fmt::format("vec4({} * vec3(1, -1, 1), 1)", name), {1, -1, 1, 0}, {0, 0, 0, 1}));
      for (const double y : {1, -1}) {
        add(point.scaled(fmt::format("vec4({} * vec3(1, {}, 0.5) + vec3(0, 0, 0.5), 1)", name, y),
                         {1, y, 0.5, 0}, {0, 0, 0.5, 1}));
      }
    }
  }

  /// Floats are in the engine's own units, such as tenths of a block from a block's centre, and need no
  /// undoing.
  void add_stored_point() {
    std::vector<std::string_view> names;
    for (const Term& term : terms_) {
      const Field* field = term.field ? &layout_.fields[*term.field] : nullptr;
      if (field != nullptr && field->type == FieldType::floating &&
          (parts_of(layout_, *field) & part::position) != 0) {
        names.emplace_back(term.name);
      }
    }
    if (names.size() == 3) add(reading(fmt::format("vec4({}, 1)", fmt::join(names, ", "))));
  }

  const Layout& layout_;
  const std::vector<Term>& terms_;
  bool may_use_gl_;
  Expectation pair_{};
};

}  // namespace

std::vector<Expectation> pair_by_name(const Layout& layout, const std::vector<Variable>& outputs,
                                      const std::vector<Term>& terms, bool may_use_gl) {
  Pairing pairing(layout, terms, may_use_gl);
  std::vector<Expectation> pairs;
  for (size_t output = 0; output < outputs.size(); ++output) {
    if (outputs[output].type.columns > 1) continue;
    Expectation pair = pairing.pair(output, outputs);
    if (!pair.readings.empty()) pairs.push_back(std::move(pair));
  }
  return pairs;
}

std::optional<Expectation> watch_uv(size_t output, const std::vector<Variable>& outputs,
                                    const std::vector<Term>& terms) {
  const Variable& variable = outputs[output];
  if (variable.type.columns > 1 || term_holding(Source::uv_u, terms) == nullptr ||
      std::ranges::count(sources_named(variable.name, variable.type.rows), Source::uv_u) == 0) {
    return std::nullopt;
  }
  Expectation pair = select_start(output, outputs, 2);
  pair.readings.emplace_back("uv", pair.type, terms, pair.label);
  pair.claim = Claim::watch;
  return pair;
}

}  // namespace mesher
