#include "shader/judge/judge.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include "shader/judge/diagnose.h"
#include "shader/judge/expectation.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

bool is_misreading(std::string_view code) {
  return is_one_of(code, {"input-type", "wrong-shift", "wrong-word", "narrow-mask", "wide-mask", "lost-sign",
                          "extra-sign", "swapped-entries"});
}

glm::dvec4 point_at(const Values& values, size_t row) {
  return {values[row][0], values[row][1], values[row][2], values[row][3]};
}

bool is_constant(const Values& values) {
  for (size_t row = 1; row < values.size(); ++row) {
    const bool is_finite =
        std::ranges::all_of(values[row], [](double number) { return std::isfinite(number); });
    if (is_finite && !is_same_value(values[row], values[0])) return false;
  }
  return true;
}

/// Whether one matrix, which loses no axis, takes each expected point to within half a block of the actual
/// one.
bool is_behind_camera(const Values& actual, const Values& expected) {
  constexpr double slack = 0.45;
  glm::dmat4 products(0);
  glm::dmat4 squares(0);
  for (size_t row = 0; row < actual.size(); ++row) {
    products += glm::outerProduct(point_at(actual, row), point_at(expected, row));
    squares += glm::outerProduct(point_at(expected, row), point_at(expected, row));
  }
  const glm::dmat4 camera = products * glm::inverse(squares);  // By least squares.
  const double step = std::min({glm::length(camera[0]), glm::length(camera[1]), glm::length(camera[2])});
  for (size_t row = 0; row < actual.size(); ++row) {
    if (!(glm::length(camera * point_at(expected, row) - point_at(actual, row)) < slack * step)) return false;
  }
  return step > 1e-6;
}

/// An engine that stores a few bits of the chunk's index counts from the corner of a group of chunks.
bool is_off_by_chunks(const Failure& failure) {
  if (!uses(failure.layout, Source::chunk_x, Source::chunk_z)) return false;
  return std::ranges::all_of(failure.comparison.wrong, [&](uint32_t row) {
    return std::ranges::all_of(std::array{0, 1, 2}, [&](int axis) {
      const double difference = failure.actual[row][axis] - failure.expected[row][axis];
      return std::abs(std::remainder(difference, failure.batch.chunk_size[axis])) <= failure.tolerance;
    });
  });
}

std::optional<std::string> doubt_about_position(const Failure& failure, std::string_view code,
                                                const Circumstances& circumstances) {
  if (is_misreading(code)) return std::nullopt;
  if (circumstances.has_unset_uniforms && is_constant(failure.actual)) {
    return "it is constant while the uniforms are 0: give --uniform";
  }
  if (is_off_by_chunks(failure)) return "it is the position plus whole chunks";
  if (!code.empty() && !circumstances.has_given_uniforms) return std::nullopt;
  if (!is_behind_camera(failure.actual, failure.expected)) return std::nullopt;
  return "it follows the position, but the shader moves it";
}

/// An output that was only paired by a common name may differ because it holds something else: a shade for
/// `ao`, or a position behind a camera. If that may be so, this says why it counts as not checked. If the
/// difference shows a mistake, it gives nothing.
std::optional<std::string> doubt_about(const Expectation& expectation, const Failure& failure,
                                       const std::optional<Cause>& cause,
                                       const Circumstances& circumstances) {
  if (expectation.claim == Claim::firm) return std::nullopt;
  const std::string_view code = cause ? std::string_view(cause->code) : "";
  if (expectation.label == "gl_Position") return doubt_about_position(failure, code, circumstances);
  const bool is_of_order =
      failure.is_by_vertex_number && is_one_of(code, {"vertex-order", "uv-axes", "stretched-uv"});
  if (expectation.claim == Claim::watch) {
    if (code == "vertex-order") return std::nullopt;
    return is_of_order ? cause->message : "it depends on the order of a quad's vertices, and is not uv";
  }
  const bool is_normal = failure.expression.terms().front().first == Source::normal_x;
  if (is_of_order || is_misreading(code) || (is_normal && code == "wrong-entry")) return std::nullopt;
  return fmt::format("it is not just {}", failure.expression.text());
}

[[noreturn]] void fail_unpaired(const std::string& place, const CheckReport& report,
                                const std::vector<Term>& terms) {
  std::vector<std::string> outputs;
  std::string reasons;
  for (const UncheckedOutput& output : report.unchecked) {
    outputs.push_back(output.type.name() + ' ' + output.name);
    if (!output.reason.empty()) reasons += fmt::format("{}: {}\n", output.name, output.reason);
  }
  throw Error(
      place, "no output could be paired with a source or a field by its name, so nothing was checked",
      fmt::format("its outputs: {}\n{}the layout's values: {}\npair them with --expect 'OUTPUT=EXPRESSION'",
                  fmt::join(outputs, ", "), reasons, fmt::join(names_of(terms), ", ")));
}

[[noreturn]] void fail_uncompared(const Expectation& expectation) {
  const std::vector<Term>& terms = expectation.readings.front().terms();
  const auto unknown = std::ranges::find(terms, false, &Term::is_stored);
  throw Error(
      "--expect " + expectation.label, "the expression is NaN at every vertex",
      unknown == terms.end()
          ? "look for a division by zero"
          : fmt::format("if the records do not tell {}, use raw.FIELD, or leave --data out", unknown->name));
}

/// A wrong output is still held against the reading that it means. The earlier ones are likelier, so a later
/// one must be clearly nearer.
size_t nearest_score(const std::vector<Score>& scores) {
  constexpr double clearly = 0.8;
  const auto mean = [](const Score& score) {
    return score.compared == 0 ? HUGE_VAL : score.distance / static_cast<double>(score.compared);
  };
  size_t nearest = 0;
  for (size_t i = 0; i < scores.size(); ++i) {
    if (scores[i].compared > 0 && scores[i].wrong == 0) return i;
    if (mean(scores[i]) < clearly * mean(scores[nearest])) nearest = i;
  }
  return nearest;
}

}  // namespace

Judge::Judge(const Layout& layout, std::vector<Variable> outputs,
             const std::vector<std::string>& expectations, double tolerance, Circumstances circumstances)
    : layout_(layout),
      outputs_(std::move(outputs)),
      tolerance_(tolerance),
      circumstances_(std::move(circumstances)),
      terms_(terms_of(layout)) {
  for (const std::string& text : expectations) add_trial(parse_expectation(text, outputs_, terms_));
  if (expectations.empty()) {
    for (Expectation& pair : pair_by_name(layout, outputs_, terms_, circumstances_.has_shader)) {
      add_trial(std::move(pair));
    }
  }
  const std::vector<size_t> needed = needed_outputs();
  for (size_t output = 0; output < outputs_.size(); ++output) {
    if (!circumstances_.is_by_vertex_number(output) || std::ranges::count(needed, output) != 0) continue;
    if (std::optional<Expectation> watch = watch_uv(output, outputs_, terms_)) add_trial(std::move(*watch));
  }
}

void Judge::add_trial(Expectation expectation) {
  for (Expression& reading : expectation.readings) {
    reading.compile_on_gl(terms_);
    std::ranges::copy_if(reading.terms(), std::back_inserter(used_terms_), [&](const Term& term) {
      return std::ranges::count(used_terms_, term.name, &Term::name) == 0;
    });
  }
  std::vector<Score> scores(expectation.readings.size());
  trials_.push_back({std::move(expectation), std::move(scores)});
}

std::vector<size_t> Judge::needed_outputs() const {
  std::set<size_t> needed;
  for (const Trial& trial : trials_) needed.insert(trial.expectation.output);
  return {needed.begin(), needed.end()};
}

bool Judge::needs_quads() const { return !std::ranges::all_of(used_terms_, &Term::is_stored); }

void Judge::compare(const Batch& batch, const std::vector<Values>& outputs) {
  vertices_ += batch.vertices.size();
  // Each vertex is unpacked once, for all expectations.
  const std::vector<Values> reference = reference_values(layout_, used_terms_, batch);
  for (auto& [expectation, scores] : trials_) {
    const Values actual = expectation.part_of(outputs[expectation.output]);
    for (size_t i = 0; i < scores.size(); ++i) {
      std::vector<Values> inputs;
      for (const Term& term : expectation.readings[i].terms()) {
        inputs.push_back(
            reference[std::ranges::find(used_terms_, term.name, &Term::name) - used_terms_.begin()]);
      }
      scores[i].add(batch, actual, expectation.readings[i].evaluate(inputs, actual.size()), tolerance_);
    }
  }
}

std::optional<std::string> Judge::conclude(const Trial& trial, CheckReport& report) const {
  const auto& [expectation, scores] = trial;
  const size_t nearest = nearest_score(scores);
  const Score* score = &scores[nearest];
  const Expression& reading = expectation.readings[nearest];
  if (score->compared == 0 && expectation.claim != Claim::firm) return "";
  if (score->compared == 0) fail_uncompared(expectation);
  OutputCheck check{{expectation.label, expectation.type}, reading.text(), score->compared, score->wrong};
  if (score->first) {
    const auto [batch, actual, expected] = score->witnesses();
    const Comparison comparison(actual, expected, tolerance_);
    const Failure failure{
        layout_,  reading,    batch,      actual,
        expected, comparison, tolerance_, circumstances_.is_by_vertex_number(expectation.output)};
    const auto faulty =
        std::ranges::find_if(report.inputs, [](const InputBinding& input) { return !input.fault.empty(); });
    check.first = {*score->first,
                   faulty != report.inputs.end() ? Cause{"input-type", faulty->fault} : diagnose(failure)};
    if (auto doubt = doubt_about(expectation, failure, check.first->cause, circumstances_)) return doubt;
  }
  report.checks.push_back(std::move(check));
  return std::nullopt;
}

void Judge::list_unchecked(size_t output, const std::vector<int>& checked, std::string reason,
                           CheckReport& report) const {
  const Variable& variable = outputs_[output];
  const bool is_by_number = circumstances_.is_by_vertex_number(output) && !layout_.is_pulled();
  if (checked.empty()) {
    if (reason.empty() && is_by_number) reason = "it depends on the order of a quad's vertices";
    report.unchecked.push_back({variable, reason});
    return;
  }
  std::string rest;
  for (int component = 0; variable.type.columns == 1 && component < variable.type.rows; ++component) {
    if (std::ranges::count(checked, component) == 0) rest += "xyzw"[component];
  }
  // The w of a position is no news.
  if (rest.empty() || (rest == "w" && variable.name == "gl_Position")) return;
  report.unchecked.push_back(
      {{variable.name + '.' + rest, {variable.type.scalar, static_cast<int>(rest.size())}}});
}

void Judge::finish(const std::string& place, CheckReport& report) const {
  report.vertices = vertices_;
  if (vertices_ == 0 && !trials_.empty()) {
    throw Error(circumstances_.has_shader ? "--data" : place, "there are no vertices to check",
                "give --data that has some, or none");
  }
  std::vector<std::vector<int>> checked(outputs_.size());
  std::vector<std::string> reasons(outputs_.size());
  for (const Trial& trial : trials_) {
    const size_t output = trial.expectation.output;
    if (const std::optional<std::string> reason = conclude(trial, report)) {
      reasons[output] = *reason;
    } else {
      std::ranges::copy(trial.expectation.components, std::back_inserter(checked[output]));
    }
  }
  for (size_t output = 0; output < outputs_.size(); ++output) {
    list_unchecked(output, checked[output], reasons[output], report);
  }
  if (report.checks.empty() && report.passed()) fail_unpaired(place, report, terms_);
}

}  // namespace mesher
