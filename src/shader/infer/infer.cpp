#include "shader/infer/infer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "shader/infer/steps.h"
#include "shader/source/common_names.h"

namespace mesher {
namespace {

Layout bare_layout(const std::vector<DraftAttribute>& attributes, const std::string& place) {
  Layout layout{.stride = 4};
  for (const auto& [attribute, grounds] : attributes) {
    layout.attributes.push_back(attribute);
    layout.stride = (attribute.offset + attribute.bytes() + 3) / 4 * 4;
  }
  if (layout.stride > max_stride) {
    throw Error(
        place,
        fmt::format("its inputs take {} bytes, but a record has at most {}", layout.stride, max_stride),
        "say which are narrower, or not in the buffer, with --attribute");
  }
  layout.streams = {layout.stride};
  return layout;
}

/// One try at a layout, for one idea of what the inputs are.
class Attempt {
 public:
  Attempt(const VertexShader& shader, const InferOptions& options, const InputFacts& facts)
      : draft_{.attributes = options.engine.storage.empty()
                                 ? attributes_for(shader, options.attributes, facts)
                                 : std::vector<DraftAttribute>()},
        rig_(shader, bare_layout(draft_.attributes, shader.source().name()), options.engine) {
    if (rig_.columns().empty() || (draft_.attributes.empty() && rig_.shader_run().storage().empty())) {
      throw Error(shader.source().name(),
                  rig_.columns().empty() ? "it has no outputs"
                                         : "it has no input and no storage buffer that could get vertices",
                  "give the vertex shader that draws your chunks");
    }
    const Drawing drawing = find_drawing(rig_);
    draft_.keys = {{"stride", std::to_string(drawing.stride), drawing.stride_grounds},
                   {"draw", fmt::format("\"{}\"", name_of(drawing.draw)), drawing.draw_grounds}};
    slots_ = slots_of(rig_.layout(), drawing.float_words);
    const std::vector<size_t> candidates = position_columns();
    if (!candidates.empty()) freed_ = free_position(rig_, slots_, candidates.front());
    plain_ = std::make_unique<Influence>(rig_, slots_);
    for (size_t i = 0; i < candidates.size() && !position_; ++i) {
      position_ = find_position(rig_, slots_, *plain_, candidates[i]);
    }
  }

  /// Adds what this try has shown of the inputs. Returns whether there was anything.
  bool learn(InputFacts& facts) const {
    if (!position_) return false;
    const size_t before = facts.without_w.size() + facts.not_in_record.size();
    const std::vector<Attribute>& attributes = rig_.layout().attributes;
    bool is_second_buffer = false;
    for (size_t i = 0; i < attributes.size(); ++i) {
      if (is_homogeneous(attributes[i])) facts.without_w.insert(attributes[i].name);
      const bool is_offset = only_shifts(attributes[i]);
      // After a gap in the locations, what follows an offset is most likely in its buffer.
      is_second_buffer =
          is_second_buffer || (is_offset && i > 0 && attributes[i].location > attributes[i - 1].location + 1);
      if (is_offset || is_second_buffer) facts.not_in_record.insert(attributes[i].name);
    }
    return facts.without_w.size() + facts.not_in_record.size() > before;
  }

  Inference finish(const InputFacts& facts) {
    if (position_) add_position(*position_);
    if (const std::optional<DraftField> face = find_face(rig_, slots_, *plain_, draft_)) {
      draft_.fields.push_back(*face);
    }
    if (position_) read_quad_shape(rig_, slots_, *plain_, *position_, draft_);
    liven_up(rig_);
    guess_sources(rig_, open_spans(rig_, slots_, *plain_, Influence(rig_, slots_), draft_), draft_);
    if (draft_.fields.empty()) {
      throw Error(rig_.shader().source().name(), "no output depends on the vertices",
                  "set the uniforms that it needs with --uniform");
    }
    if (!facts.not_in_record.empty()) {
      draft_.remarks.push_back(fmt::format(
          "A guess leaves out {}, as not in the vertex buffer: such an input only moves all vertices alike.",
          fmt::join(facts.not_in_record, ", ")));
    }
    return {draft_, position_.has_value(), rig_.shader_run().engine().warnings()};
  }

 private:
  /// The first columns of `gl_Position`, and of the outputs that are named like a position.
  std::vector<size_t> position_columns() const {
    std::vector<size_t> columns;
    const std::vector<Variable>& outputs = rig_.shader().outputs();
    for (size_t output = 0; output < outputs.size(); ++output) {
      const std::optional<size_t> column = rig_.first_column(output);
      if (!column || std::ranges::count(sources_named(outputs[output].name, outputs[output].type.width()),
                                        Source::position_x) == 0) {
        continue;
      }
      columns.insert(outputs[output].name == "gl_Position" ? columns.begin() : columns.end(), *column);
    }
    return columns;
  }

  bool is_homogeneous(const Attribute& attribute) const {
    const auto w = std::ranges::find_if(
        slots_, [&](const RecordSlot& slot) { return slot.attribute == &attribute && slot.component == 3; });
    const size_t column = position_ ? position_->column + 3 : SIZE_MAX;
    return w != slots_.end() && !w->is_bit() && column < rig_.columns().size() &&
           rig_.columns()[column].component == 3 &&
           plain_->effect(w - slots_.begin(), column).slope.has_value();
  }

  /// Whether the attribute has no part of the position, and changes only outputs that the position changes.
  bool only_shifts(const Attribute& attribute) const {
    const LayoutDraft position{.fields = position_ ? position_->fields : std::vector<DraftField>()};
    std::set<size_t> own;
    std::set<size_t> of_position;
    bool is_linear = false;
    for (size_t slot = 0; slot < slots_.size(); ++slot) {
      const bool is_position = position.covers(slots_[slot].field.offset);
      const bool is_own = slots_[slot].attribute == &attribute;
      if (is_own && is_position) return false;
      for (size_t column = 0; column < rig_.columns().size() && (is_own || is_position); ++column) {
        const Effect& effect = plain_->effect(slot, column);
        if (effect.largest > 0) (is_own ? own : of_position).insert(rig_.columns()[column].output);
        is_linear = is_linear || (is_own && effect.slope && position_ && column - position_->column < 3);
      }
    }
    return is_linear && std::ranges::includes(of_position, own);
  }

  void add_position(const PositionFields& position) {
    draft_.fields = position.fields;
    for (auto& [field, grounds] : draft_.fields) {
      const auto add_guess = [&guess = grounds.guess](const std::string& text) {
        guess += (guess.empty() ? "" : "; ") + text;
      };
      if (!freed_.empty()) add_guess(fmt::format("the scale, which holds if {} is 1", freed_));
      if (field.type == FieldType::floating && field.source == Source::position_x) {
        add_guess(
            R"(x, y and z count from the chunk's corner. If from the world's origin, use "world.x" and so on)");
      }
    }
    if (std::ranges::count(position.chunk_sides, 0) == 0) {
      draft_.keys.push_back({"chunk_size",
                             fmt::format("[{:g}]", fmt::join(position.chunk_sides, ", ")),
                             {"", "the steps of the fields that seem to hold the chunk's index"}});
    }
    if (position.face_digit.empty()) return;
    std::vector<double> numbers;
    numbers.reserve(position.face_digit.size());
    for (const MapEntry& entry : position.face_digit) numbers.push_back(entry.number);
    draft_.keys.push_back({"tables",
                           fmt::format(R"({{"side": [{:g}]}})", fmt::join(numbers, ", ")),
                           {"the digit of each face, from -x to +z"}});
  }

  LayoutDraft draft_;
  Rig rig_;
  std::vector<RecordSlot> slots_;
  std::string freed_;  ///< The uniform that had to be 1 for the position to show.
  std::unique_ptr<Influence> plain_;
  std::optional<PositionFields> position_;
};

}  // namespace

Inference infer_layout(const ShaderSource& source, const InferOptions& options) {
  const VertexShader shader(source, true);
  InputFacts facts;
  auto attempt = std::make_unique<Attempt>(shader, options, facts);
  if (attempt->learn(facts)) attempt = std::make_unique<Attempt>(shader, options, facts);
  Inference inference = attempt->finish(facts);

  LayoutDraft& draft = inference.draft;
  const std::string stem = printable(stem_of(source.name()));
  draft.name = stem.empty() || stem.size() > max_layout_name_bytes ? "inferred" : stem;
  draft.remarks.insert(
      draft.remarks.begin(),
      fmt::format(
          "mesher has inferred this layout by running {}, with its matrices as the identity and one unit of "
          "the position taken for one block. What is found, the shader has shown. Check each guess against "
          "your engine.",
          Path(source.name()).filename().string()));
  make_valid(draft);
  std::ranges::copy(source.warnings(), std::back_inserter(inference.warnings));
  if (!inference.has_position) {
    draft.remarks.emplace_back("The position was not found.");
    inference.warnings.push_back(
        {source.name() + ": the position was not found",
         "set the uniforms that it depends on with --uniform, or give its fields their sources by hand"});
  }
  return inference;
}

}  // namespace mesher
