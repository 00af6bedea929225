#include "shader/infer/steps.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "shader/source/common_names.h"
#include "shader/vertices/reference.h"

namespace mesher {
namespace {

struct Guess {
  Source source;
  std::string reason;
  bool is_passed_on = false;  ///< Whether the span's linear column is taken to be the source itself.
};

/// Whether the field is about as wide as engines make one for the source.
bool suits(const Field& field, Source source) {
  const Domain domain = info_of(source).domain;
  if (!field.is_integer()) return source != Source::flip && source != Source::corner;
  if (is_sort(source, sort::id)) return field.bits >= 4;
  if (source == Source::flip || source == Source::corner) return field.mask() == domain.highest;
  if (is_sort(source, sort::uv)) return field.bits == 1 || field.bits >= 4;
  if (is_among(source, Source::color_r, Source::color_a)) return field.bits >= 2 && field.bits <= 16;
  return domain.whole ? field.mask() >= domain.highest : field.bits >= 2;
}

/// A level fills its field if the field or the output makes a fraction of it.
void scale_level(const OpenSpan& span, Field& field) {
  constexpr double least_own_step = 0.02;
  const double highest = info_of(field.source).domain.highest;
  const double step = span.linear ? std::abs(span.linear->slope) : 1;
  if (field.is_integer() && span.linear && std::abs(span.linear->range() - 1) < 0.01) {
    field.scale = number_range(field).highest / highest;
  } else if (!field.is_integer()) {
    field.scale = (field.type == FieldType::floating && step < least_own_step ? 1 / step : 1) / highest;
  }
  if (span.darkens) std::tie(field.scale, field.bias) = std::pair(-field.scale, field.scale * highest);
}

/// How the source becomes the stored number.
void set_scale(const OpenSpan& span, const Guess& guess, Field& field) {
  const Domain domain = info_of(field.source).domain;
  if (info_of(field.source).channel != Channel::none) {
    scale_level(span, field);
  } else if (field.is_integer() && is_among(field.source, Source::color_r, Source::color_a)) {
    field.scale = number_range(field).highest;
  } else if (!domain.whole && guess.is_passed_on && span.linear && std::isfinite(span.at_zero)) {
    field.scale = 1 / span.linear->slope;
    field.bias = rounded_offset(-span.at_zero * field.scale);
  }
  const bool has_fractions = !domain.whole || field.scale != std::trunc(field.scale);
  if (field.is_integer() && has_fractions) field.round = Rounding::nearest;
}

class Guesser {
 public:
  Guesser(const Rig& rig, LayoutDraft& draft) : rig_(rig), draft_(draft) {}

  /// The better clues go first, since each source is given once.
  void guess(std::vector<OpenSpan> spans) {
    // "uv" is likelier to be the UVs than "max_uv" is.
    std::ranges::stable_sort(spans, {}, [&](const OpenSpan& span) {
      return span.linear ? rig_.columns()[span.linear->column].name.size() : SIZE_MAX;
    });
    for (const auto clues : {&Guesser::by_linear_output<false>, &Guesser::by_linear_output<true>,
                             &Guesser::by_input, &Guesser::by_other_outputs, &Guesser::by_width}) {
      std::erase_if(spans, [&](const OpenSpan& span) {
        for (const Guess& one : (this->*clues)(span)) {
          if (!is_free(one.source) || !suits(span.field, one.source)) continue;
          add(span, one);
          return true;
        }
        return false;
      });
    }
    for (const OpenSpan& span : spans) add(span, {Source::constant});
  }

 private:
  const Variable& output(size_t index) const { return rig_.shader().outputs()[index]; }

  bool is_free(Source source) const {
    const bool is_in_formula =
        source == Source::face && std::ranges::count(draft_.keys, "tables", &DraftKey::name) != 0;
    const bool is_of_vertex = source == Source::corner || source == Source::ao;
    return !draft_.stores(source) && !is_in_formula && !is_sort(source, sort::place) &&
           !(is_of_vertex && rig_.layout().is_pulled());
  }

  /// The sources for one component of a variable. A layer may follow the UVs.
  static std::vector<Guess> by_name(const Variable& variable, int component, bool is_passed_on,
                                    bool takes_hints) {
    std::vector<Guess> guesses;
    for (const Source source : sources_named(variable.name, variable.type.width(), takes_hints)) {
      const bool is_layer = source == Source::uv_u && component == 2;
      if (component >= std::ssize(components_of(source)) && !is_layer) continue;
      guesses.push_back({is_layer ? Source::texture : source + component, "from the name " + variable.name,
                         is_passed_on && !is_layer});
    }
    return guesses;
  }

  template <bool TakesHints>
  std::vector<Guess> by_linear_output(const OpenSpan& span) const {
    if (!span.linear) return {};
    const OutputColumn& column = rig_.columns()[span.linear->column];
    return by_name(output(column.output), column.component, true, TakesHints);
  }

  std::vector<Guess> by_input(const OpenSpan& span) const {
    const Attribute* attribute = span.first->attribute;
    if (attribute == nullptr || span.field.bits != 8 * bytes_in(attribute->type)) return {};
    return by_name({attribute->name, {Scalar::real, attribute->count}}, span.first->component, false, true);
  }

  /// An index reaches the output of its table.
  std::vector<Guess> by_other_outputs(const OpenSpan& span) const {
    std::vector<Guess> guesses;
    for (const size_t index : span.outputs) {
      const auto add_all = [&](std::initializer_list<Source> sources) {
        for (const Source source : sources) {
          guesses.push_back({source, "from its width and the name " + output(index).name});
        }
      };
      for (const Source named : sources_named(output(index).name, output(index).type.width())) {
        if (named == Source::uv_u && rig_.shader().reads("gl_VertexID")) add_all({Source::flip});
        if (named == Source::uv_u && span.field.is_integer()) add_all({Source::corner, Source::texture});
        if (named == Source::normal_x && span.field.bits <= 8) add_all({Source::face});
        if (named == Source::color_r && span.field.bits > 4 && span.field.is_integer()) {
          add_all({Source::block});
        }
        if (components_of(named).size() == 1) add_all({named});
      }
    }
    return guesses;
  }

  // NOLINTNEXTLINE(*-to-static): it stands in a list of members.
  std::vector<Guess> by_width(const OpenSpan& span) const {
    constexpr std::array<std::pair<int, Source>, 4> usual = {
        {{2, Source::ao}, {3, Source::face}, {4, Source::sky}, {4, Source::light}}};
    if (!span.field.is_integer()) return {};
    std::vector<Guess> guesses;
    for (const auto& [bits, source] : usual) {
      if (bits == span.field.bits) guesses.push_back({source, "from its width"});
    }
    if (span.field.bits >= 7 && span.field.bits <= 16) {
      guesses = {{Source::block, "from its width"}, {Source::texture, "from its width"}};
    }
    return guesses;
  }

  void add_key(const DraftKey& key) {
    if (std::ranges::count(draft_.keys, key.name, &DraftKey::name) == 0) draft_.keys.push_back(key);
  }

  /// UVs that reach no further than 1 count over one face if they are a bit each. Otherwise they count over
  /// an atlas, whose last edge may lie just past them.
  void fit_uvs(Field& field) {
    if (field.bits == 1) {
      return add_key(
          {"rules", R"({"merge": "none"})", {"", "UVs of one bit cannot repeat over a merged quad"}});
    }
    const double top = number_range(field).highest;
    if (field.type == FieldType::floating || top / field.scale > 1) return;
    field.scale = top;
    add_key({"atlas", "16", {"", "the UVs end at 1, so they lie in an atlas, here of 16 by 16 cells"}});
  }

  void add(const OpenSpan& span, const Guess& guess) {
    DraftField draft{span.field};
    Field& field = draft.field;
    field.source = guess.source;
    field.name = guess.source == Source::constant ? fmt::format("unknown_{}", field.offset)
                                                  : std::string(name_of(guess.source));
    std::ranges::replace(field.name, '.', '_');
    if (guess.source != Source::constant) set_scale(span, guess, field);
    if (is_sort(field.source, sort::uv)) fit_uvs(field);

    std::vector<std::string_view> outputs;
    outputs.reserve(span.outputs.size());
    for (const size_t index : span.outputs) outputs.emplace_back(output(index).name);
    draft.grounds.found = span.linear
                              ? fmt::format("{} grows by {:.6g} for each 1 here",
                                            rig_.columns()[span.linear->column].name, span.linear->slope)
                              : fmt::format("it changes {}", fmt::join(outputs, ", "));
    draft.grounds.guess = guess.source == Source::constant
                              ? "none, so it is left 0"
                              : fmt::format("{}, {}", name_of(guess.source), guess.reason);
    if (field.scale < 0 && info_of(field.source).channel != Channel::none) {
      draft.grounds.guess += ". The outputs fall as it rises, so 0 is bright";
    }
    if (guess.source == Source::face) {
      draft.grounds.guess += R"(. Its numbers are those of -x +x -y +y -z +z unless you add a "map")";
    }
    if (!span.linear && span.first->is_bit() && field.bits > 4) {
      draft.grounds.guess += ". These bits may be several numbers";
    }
    draft_.fields.push_back(draft);
  }

  const Rig& rig_;
  LayoutDraft& draft_;
};

}  // namespace

void guess_sources(const Rig& rig, const std::vector<OpenSpan>& spans, LayoutDraft& draft) {
  Guesser(rig, draft).guess(spans);
}

}  // namespace mesher
