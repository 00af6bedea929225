#include "world/block_overrides.h"

#include <fmt/format.h>

#include <set>

#include "voxel/block_json.h"

namespace mesher {
namespace {

/// Tables often list air. One that lists anything else under id 0 would bake without that block.
void check_air_entry(const JsonValue& entry) {
  Block block = default_block(air);
  apply_block_entry(entry, block);
  constexpr std::array<std::string_view, 5> air_names = {"air", "empty", "none", "nothing", "void"};
  const std::string_view name = std::string_view(block.name).substr(block.name.find(':') + 1);
  if (block.shape != Shape::none || !(entry.find("shape") || find_word(name, air_names))) {
    entry.fail("id 0 is always air", "remove this entry, and number the blocks from 1");
  }
}

std::optional<BlockId> id_of_entry(const JsonValue& entry) {
  const std::optional<JsonValue> id = entry.find("id");
  if (!id) return std::nullopt;
  return id->integer(0, block_id_count - 1);
}

class TableEditor {
 public:
  TableEditor(BlockTable& table, const NewBlockId& new_id, const Path& folder)
      : table_(table), new_id_(new_id), folder_(folder) {}

  void apply(const std::vector<JsonValue>& entries) {
    // Names come first, so that an entry may refer to a block that is listed after it.
    name_ids(entries);
    for (const BlockId id : table_.ids()) names_[table_.find(id)->name].push_back(id);
    for (const JsonValue& entry : entries) {
      const std::optional<BlockId> id = id_of_entry(entry);
      if (!id) {
        apply_by_name(entry);
      } else if (*id == air) {
        check_air_entry(entry);
      } else {
        Block block = table_.get(*id);
        apply_entry(entry, block);
        table_.set(*id, std::move(block));
      }
    }
    check_fluids(entries);
  }

 private:
  void apply_entry(const JsonValue& entry, Block& block) const {
    apply_block_entry(entry, block, names_, folder_);
    if (block.shape == Shape::model && entry.find("shape") && !entry.find("model")) {
      entry.at("shape").fail("the block has no model", R"(add "model", such as "tree.obj")");
    }
  }

  void name_ids(const std::vector<JsonValue>& entries) {
    std::set<BlockId> seen;
    for (const JsonValue& entry : entries) {
      const std::optional<BlockId> id = id_of_entry(entry);
      if (!id) continue;
      if (!seen.insert(*id).second) {
        entry.fail(fmt::format("id {} has an earlier entry too", *id), "join the two, or change one id");
      }
      Block block = table_.get(*id);
      if (const auto name = entry.find("name")) block.name = parse_block_name(*name);
      table_.set(*id, std::move(block));
    }
  }

  void apply_by_name(const JsonValue& entry) {
    const std::optional<JsonValue> name_value = entry.find("name");
    if (!name_value) {
      Block scratch;
      apply_block_entry(entry, scratch, names_);  // A misspelt key is the likelier mistake.
      entry.fail(R"(the entry has neither "id" nor "name")", "add one, to say which block it describes");
    }
    const std::string name = parse_block_name(*name_value);
    const std::optional<JsonValue> state_value = entry.find("state");
    const std::string state = state_value ? parse_block_state(*state_value) : "";
    if (new_id_) add_if_new(name, state);

    const std::span<const BlockId> ids = ids_named(names_, name);
    if (ids.empty()) fail_unknown_block(*name_value, name, names_);
    if ((changes_ += ids.size()) > max_block_changes) {
      entry.fail(
          fmt::format("the entries reach more than the limit of {} states", with_commas(max_block_changes)),
          "join the entries that give the same name");
    }
    bool matched = false;
    for (const BlockId id : ids) {
      const Block& old = *table_.find(id);
      if (!has_state(old.state, state)) continue;
      Block block = old;
      apply_entry(entry, block);
      block.name = old.name;
      block.state = old.state;
      table_.set(id, std::move(block));
      matched = true;
    }
    if (matched) return;
    const std::string& example = table_.find(ids.front())->state;
    entry.fail(fmt::format("{} has no state with {}", in_quotes(name), in_quotes(state)),
               example.empty() ? R"(it has no states; remove "state")"
                               : "one of its states is " + in_quotes(example));
  }

  /// A new name gets a block without a state, and each state of it starts as a copy of that block.
  void add_if_new(const std::string& name, const std::string& state) {
    if (ids_named(names_, name).empty()) add(name, "");
    if (added_.contains({name, ""}) && !added_.contains({name, state})) add(name, state);
  }

  void add(const std::string& name, const std::string& state) {
    const BlockId id = new_id_(name);
    std::vector<BlockId>& ids = names_[name];
    Block block = ids.empty() ? default_block(id) : table_.get(ids.front());
    block.name = name;
    block.state = state;
    table_.set(id, std::move(block));
    ids.push_back(id);
    added_.insert({name, state});
  }

  void check_fluids(const std::vector<JsonValue>& entries) const {
    for (const JsonValue& entry : entries) {
      const std::optional<JsonValue> value = entry.find("waterlogged");
      if (!value) continue;
      Block block{.boxes = {ShapeBox{}}};
      apply_block_entry(entry, block, names_);
      const Block fluid = table_.get(block.waterlogged);
      if (block.waterlogged != air && !fluid.fluid) {
        value->fail(fmt::format("block {} is not a fluid", in_quotes(fluid.name)),
                    R"(name the fluid that shares the cell, and give that block "fluid": true)");
      }
    }
  }

  BlockTable& table_;
  const NewBlockId& new_id_;
  const Path& folder_;
  IdsByName names_;
  std::set<std::pair<std::string, std::string>> added_;
  size_t changes_ = 0;
};

}  // namespace

bool has_state(std::string_view state, std::string_view wanted) {
  if (wanted.empty()) return true;
  const std::vector<std::string_view> pairs = split(state, ',');
  return std::ranges::all_of(split(wanted, ','),
                             [&](auto pair) { return find_word(pair, pairs).has_value(); });
}

void apply_block_overrides(const JsonValue& document, BlockTable& table, const NewBlockId& new_id,
                           const Path& folder) {
  const JsonValue list = document.is_object() ? document.at("blocks") : document;
  const std::vector<JsonValue> entries = list.items();
  if (entries.size() > max_block_entries) {
    list.fail(fmt::format("{} entries, but the limit is {}", with_commas(entries.size()),
                          with_commas(max_block_entries)),
              "give each block one entry");
  }
  TableEditor(table, new_id, folder).apply(entries);
}

void apply_block_overrides(const std::optional<Path>& file, BlockTable& table, const NewBlockId& new_id) {
  if (file) apply_block_overrides(JsonValue::read(*file), table, new_id, file->parent_path());
}

}  // namespace mesher
