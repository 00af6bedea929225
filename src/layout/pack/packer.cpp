#include "layout/packer.h"

#include "layout/pack/strategies.h"
#include "layout/placed_values.h"
#include "layout/vertex_order.h"

namespace mesher {
namespace {

// These bound the memory of a packer that meets ever new models and tints. It then starts afresh.
constexpr size_t most_placed_shapes = 1 << 16;
constexpr size_t most_sparse_keys = 1 << 17;

}  // namespace

std::array<SourceValues, 4> QuadRun::values_of(size_t index) const {
  if (is_placed()) return corner_values(layout, blocks.get(placed[index].quad.block), placed[index], place);
  return corner_values(layout, blocks.get(quads[index].block), quads[index],
                       {place, colors_of<false>(index)});
}

void QuadRun::pack_plainly(size_t index, uint32_t* out) const {
  const std::span<uint32_t> records(out, static_cast<size_t>(layout.words()) * records_per_quad(layout.draw));
  if (is_placed()) {
    pack_placed(layout, blocks.get(placed[index].quad.block), placed[index], place, records);
  } else {
    pack_quad(layout, blocks.get(quads[index].block), quads[index], records,
              {place, colors_of<false>(index)});
  }
}

/// Takes each range through the passes of "strategies.h".
struct Packer::State {
  State(const Layout& layout, const BlockTable& blocks)
      : tables(layout, blocks),
        shapes(tables),
        linear(tables),
        flip_rule(layout),
        mixed(layout, tables.pieces().mixed()),
        needs_flips(layout.flip || has_own_order(layout) || !mixed.empty()) {
    for (const bool is_placed : {false, true}) {
      run_functions[is_placed] = {run_function(tables, Face::neg_x, is_placed),
                                  run_function(tables, Face::none, is_placed)};
    }
  }

  /// Packs a run whose first quad has the number `first` in its mesh.
  void pack_run(QuadRun run, size_t first, Records& records) {
    const size_t quad_words = run.layout.words() * records_per_quad(run.layout.draw);
    uint32_t* const out = &records.words[first * quad_words];
    uint8_t* const flips = records.flips.empty() ? nullptr : &records.flips[first];
    const RunFunction from_tables = run_functions[run.is_placed()][run.face() == Face::none];
    if (run.is_placed()) shapes.find(tables, run);
    if (flips != nullptr) flip_rule.find(run, flips);
    for (size_t done = 0; done < run.size(); ++done) {
      if (flips == nullptr) done = linear.pack(tables, run, done, out);
      if (done < run.size()) done = from_tables(tables, run, done, flips, out);
      if (done < run.size()) pack_and_learn(run, done, out + done * quad_words);
    }
    mixed.add(run, flips, out);
  }

  void pack_and_learn(const QuadRun& run, size_t index, uint32_t* out) {
    if (!run.is_placed()) return tables.pack_and_learn(run.quads[index], out, run.colors_of<false>(index));
    run.pack_plainly(index, out);
    tables.learn_place(run.placed[index].quad);
  }

  PackTables tables;
  PlacedShapes shapes;
  LinearPacker linear;
  FlipRule flip_rule;
  MixedFields mixed;
  bool needs_flips;
  std::array<std::array<RunFunction, 2>, 2> run_functions{};  ///< By whether it is placed, and has no face.
};

Packer::Packer(const Layout& layout, const BlockTable& blocks)
    : state_(std::make_unique<State>(layout, blocks)) {}
Packer::Packer(Packer&&) noexcept = default;
Packer& Packer::operator=(Packer&&) noexcept = default;
Packer::~Packer() = default;

void Packer::pack(const Mesh& mesh, Records& out) {
  const Layout& layout = state_->tables.layout();
  const BlockTable& blocks = state_->tables.blocks();
  if (state_->shapes.size() > most_placed_shapes || state_->tables.sparse_count() > most_sparse_keys)
    state_ = std::make_unique<State>(layout, blocks);
  const bool has_colors =
      !std::ranges::all_of(mesh.light_colors, [](const auto& colors) { return colors.empty(); });
  out.words.clear();
  out.words.resize(mesh.quad_count() * layout.words() * records_per_quad(layout.draw));
  out.flips.resize(state_->needs_flips || has_colors ? mesh.quad_count() : 0);
  state_->tables.enter(mesh.place);
  state_->shapes.enter(mesh);
  size_t first = 0;
  for (int range = 0; range < range_count; first += out.counts[range++]) {
    const std::span<const Quad> quads = mesh.ranges[range];
    out.counts[range] = quads.size() + mesh.placed[range].size();
    if (!quads.empty())
      state_->pack_run({layout, blocks, mesh.place, quads, mesh.light_colors[range]}, first, out);
    if (!mesh.placed[range].empty())
      state_->pack_run({layout, blocks, mesh.place, {}, {}, mesh.placed[range]}, first + quads.size(), out);
  }
}

}  // namespace mesher
