#pragma once

#include "shader/report.h"

namespace mesher {

/// What is known of how the outputs came about.
struct Circumstances {
  bool has_shader = false;             ///< Or else they were captured.
  bool has_unset_uniforms = false;     ///< Whether it reads numbers that are 0 here and not in its engine.
  bool has_given_uniforms = false;     ///< Whether the user has set any, which may move the vertices.
  std::vector<bool> by_vertex_number;  ///< For each output or none: whether it depends on `gl_VertexID`.

  bool is_by_vertex_number(size_t output) const {
    return output < by_vertex_number.size() && by_vertex_number[output];
  }
};

/// Compares outputs with their expectations, batch after batch, and gives its verdict on them all.
class Judge {
 public:
  /// `expectations` are the values of `--expect`. With none, outputs are paired by name. `layout` must
  /// outlive it.
  Judge(const Layout& layout, std::vector<Variable> outputs, const std::vector<std::string>& expectations,
        double tolerance, Circumstances circumstances);

  /// The places of the outputs that `compare` needs.
  std::vector<size_t> needed_outputs() const;
  /// Whether `compare` needs `Batch::known`.
  bool needs_quads() const;

  void compare(const Batch& batch, const std::vector<Values>& outputs);

  /// Adds the checks and what went unchecked. A report that compared nothing must not pass, so that is an
  /// `Error`, which names `place`.
  void finish(const std::string& place, CheckReport& report) const;

 private:
  struct Trial {
    Expectation expectation;
    std::vector<Score> scores;  ///< For each reading.
  };

  void add_trial(Expectation expectation);
  /// Adds the trial's check, or returns why it makes none.
  std::optional<std::string> conclude(const Trial& trial, CheckReport& report) const;
  void list_unchecked(size_t output, const std::vector<int>& checked, std::string reason,
                      CheckReport& report) const;

  const Layout& layout_;
  std::vector<Variable> outputs_;
  double tolerance_;
  Circumstances circumstances_;
  std::vector<Term> terms_, used_terms_;
  std::vector<Trial> trials_;
  uint64_t vertices_ = 0;
};

}  // namespace mesher
