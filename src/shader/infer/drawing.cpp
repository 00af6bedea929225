#include "shader/infer/steps.h"

#include <fmt/format.h>

#include <random>

namespace mesher {
namespace {

/// Two quads of six ids, or three of four.
constexpr uint32_t tried_ids = 12;
constexpr int tried_bases = 6;

bool differ(const Response& a, size_t a_id, const Response& b, size_t b_id, size_t first = 0,
            size_t count = SIZE_MAX) {
  count = std::min(count, a.columns);
  return !is_same_value(std::span(a.numbers).subspan(a_id * a.columns + first, count),
                        std::span(b.numbers).subspan(b_id * b.columns + first, count));
}

/// Words that are modest as floats, and have random low bits as integers; or, for odd `base`, any bits.
RecordWords random_words(size_t count, int base) {
  std::mt19937 random(base);
  RecordWords words(count);
  for (uint32_t& word : words) word = base % 2 == 0 ? 0x3f800000 | (random() & 0x7fffff) : random();
  return words;
}

/// For each word of a storage block, the first vertex that reads it, or `tried_ids`. The list ends with the
/// first word of the second record, if there is one.
std::vector<uint32_t> first_readers(Rig& rig) {
  constexpr size_t tried_words = size_t{2} * max_record_words;
  const std::array bases = {random_words(tried_words * tried_ids, 0),
                            random_words(tried_words * tried_ids, 1)};
  const std::array before = {rig.run_raw(bases[0], tried_ids), rig.run_raw(bases[1], tried_ids)};
  std::vector<uint32_t> readers;
  while (readers.size() < tried_words && (readers.empty() || readers.back() % tried_ids == 0)) {
    uint32_t reader = tried_ids;
    for (size_t base = 0; base < bases.size(); ++base) {
      RecordWords changed = bases[base];
      changed[readers.size()] ^= 0x3f7fffff;
      const Response after = rig.run_raw(changed, tried_ids);
      for (uint32_t id = 0; id < reader; ++id) {
        if (differ(before[base], id, after, id)) reader = id;
      }
    }
    readers.push_back(reader);
  }
  return readers;
}

std::set<int> float_words_of(ShaderRun& run, int stride) {
  std::set<int> words;
  for (const Resource& variable : run.engine().uniforms().variables()) {
    const GlslType type = variable.type().value_or(GlslType{});
    if (!run.holds_records(variable) || type.scalar != Scalar::real) continue;
    const bool is_plain_array = variable.get(GL_ARRAY_SIZE) == 0;
    const int count = is_plain_array ? stride / 4 : type.width() * variable.element_count();
    for (int word = 0; word < count; ++word) {
      words.insert((variable.get(GL_OFFSET) / 4 + word) % (stride / 4));
    }
  }
  return words;
}

/// Four ids a quad show four places, and six come back to two of them.
uint32_t ids_of_instance(const Response& quad, size_t position) {
  for (size_t later = 1; later < 4; ++later) {
    for (size_t earlier = 0; earlier < later; ++earlier) {
      if (!differ(quad, earlier, quad, later, position, 3)) return 6;
    }
  }
  return 4;
}

struct VertexNumberUse {
  uint32_t period = 1;    ///< After how many vertices of one record the outputs repeat; 0 if not within six.
  uint32_t quad_ids = 0;  ///< If the position moves with the vertex's number.
};

VertexNumberUse use_of_vertex_number(Rig& rig) {
  const std::vector<Variable>& outputs = rig.shader().outputs();
  const std::optional<size_t> position =
      rig.first_column(std::ranges::find(outputs, "gl_Position", &Variable::name) - outputs.begin());
  std::set<uint32_t> periods = {1, 4, 6};
  VertexNumberUse use;
  for (int base = 0; base < 2 * tried_bases; base += 2) {
    const RecordWords record = random_words(rig.layout().words(), base + (base < tried_bases ? 0 : 1));
    RecordWords words;
    for (uint32_t copy = 0; copy < tried_ids; ++copy) std::ranges::copy(record, std::back_inserter(words));
    const Response response = rig.run_raw(words, tried_ids);
    for (uint32_t id = 0; id < tried_ids; ++id) {
      std::erase_if(periods, [&](uint32_t period) { return differ(response, id, response, id % period); });
    }
    // An invalid face may make a quad collapse, which looks like six ids.
    if (position && differ(response, 0, response, 1, *position, 3) && use.quad_ids != 4) {
      use.quad_ids = ids_of_instance(response, *position);
    }
  }
  use.period = periods.empty() ? 0 : *periods.begin();
  if (use.quad_ids != 0 && use.period == 6) use.quad_ids = 6;
  return use;
}

/// `may_be_instance` is false where each vertex is known to have a record of its own.
void settle_draw_mode(Rig& rig, bool may_be_instance, Drawing& drawing) {
  const auto [period, quad_ids] =
      rig.shader().reads("gl_VertexID") ? use_of_vertex_number(rig) : VertexNumberUse{};
  if (quad_ids != 0 && may_be_instance) {
    drawing.draw = Draw::pulled;
    drawing.ids = quad_ids;
    drawing.draw_grounds = {fmt::format("the shader makes a quad's corners from {} ids", quad_ids),
                            "each quad is an instance, with one record"};
  } else if (period == 4 || period == 6) {
    drawing.draw = period == 6 ? Draw::triangles : Draw::quads;
    drawing.ids = period;
    drawing.draw_grounds.found =
        fmt::format("outputs depend on the vertex's number, and repeat after {}", period);
    drawing.draw_grounds.guess =
        R"(the default order of a quad's vertices. If your engine has another, add its "vertex_order")";
  } else {
    drawing.draw_grounds.guess =
        R"(four vertices a quad, with indices. If your engine writes six, use "triangles")";
  }
}

/// No vertex reads a further record, so each instance may.
Drawing find_instance_drawing(Rig& rig, const std::vector<uint32_t>& readers, int element) {
  ShaderRun& run = rig.shader_run();
  const auto words = static_cast<int>(readers.rend() - std::find(readers.rbegin(), readers.rend(), 0));
  Drawing drawing{.stride = std::max((4 * words + element - 1) / element, 1) * element};
  drawing.stride_grounds = {fmt::format("the first instance reads {} of {}", counted(drawing.stride, "byte"),
                                        run.storage().front()),
                            "the next record follows at once"};
  rig.set_form(drawing.stride, Draw::quads, 1);
  settle_draw_mode(rig, true, drawing);
  run.pull_by_instance();
  return drawing;
}

Drawing find_storage_drawing(Rig& rig) {
  const std::string& block = rig.shader_run().storage().front();
  const auto fail = [&](const std::string& cause) {
    throw Error(rig.shader().source().name(), cause,
                "if another block holds the records, name it with --storage\n"
                "if uniforms give a quad its directions, set them by face: --uniform 'up=face < 4 ? vec3(0, "
                "0, 1) : vec3(0, 1, 0)'");
  };
  const int element = std::clamp(rig.shader_run().element_bytes(), 4, max_stride);
  rig.set_form(4, Draw::quads, 1);
  const std::vector<uint32_t> readers = first_readers(rig);
  const auto first = std::ranges::find(readers, 0);
  const auto next = std::find_if(first, readers.end(), [](uint32_t id) { return id > 0 && id < tried_ids; });
  if (first == readers.end()) fail("the first vertex takes nothing from the start of " + in_quotes(block));
  if (next == readers.end()) {
    Drawing drawing = find_instance_drawing(rig, readers, element);
    if (rig.shader().reads("gl_Instance") && drawing.draw == Draw::pulled) return drawing;
  }
  if (next == readers.end() || (*next != 1 && *next != 4 && *next != 6)) {
    fail(fmt::format("a record of {} makes neither one vertex nor one quad", in_quotes(block)));
  }
  Drawing drawing{.stride = static_cast<int>(4 * (next - first)),
                  .draw = *next == 1 ? Draw::quads : Draw::pulled,
                  .ids = *next};
  drawing.stride_grounds.found = fmt::format("the records of {} lie so far apart", block);
  rig.set_form(drawing.stride, Draw::quads, 1);
  if (*next == 1) settle_draw_mode(rig, false, drawing);
  if (*next != 1) drawing.draw_grounds.found = fmt::format("{} ids share a record", *next);
  return drawing;
}

}  // namespace

Drawing find_drawing(Rig& rig) {
  Drawing drawing;
  if (rig.layout().attributes.empty()) {
    drawing = find_storage_drawing(rig);
    drawing.float_words = float_words_of(rig.shader_run(), drawing.stride);
  } else {
    drawing.stride = rig.layout().stride;
    drawing.stride_grounds.guess =
        "the attributes below lie side by side in one buffer, and it holds nothing else";
    settle_draw_mode(rig, true, drawing);
  }
  rig.set_form(drawing.stride, drawing.draw, drawing.ids);
  return drawing;
}

}  // namespace mesher
