#include "world/vox/vox_file.h"

#include <fmt/format.h>

#include <utility>

#include "core/byte_reader.h"
#include "core/error.h"
#include "core/numbers.h"
#include "core/text.h"
#include "world/vox/vox_blocks.h"

namespace mesher::vox {
namespace {

[[noreturn]] void fail_damaged(const ByteReader& reader, const std::string& cause) {
  throw Error(reader.place(), cause, "open the file in MagicaVoxel, and save it again");
}

/// A count of things of at least `bytes_each` bytes, which must all lie ahead.
size_t read_count(ByteReader& reader, size_t bytes_each) {
  const size_t count = reader.le<uint32_t>();
  if (count > reader.remaining() / bytes_each) {
    fail_damaged(reader, fmt::format("claims {} but holds {}", counted(count, "item"),
                                     counted(reader.remaining(), "byte")));
  }
  return count;
}

/// Keys and values, which stay in the file's bytes.
class Dictionary {
 public:
  explicit Dictionary(ByteReader& reader) : start_(reader.take(0).data()), reader_(reader) {
    const size_t from = reader.offset();
    for (size_t texts = 2 * read_count(reader, 8); texts > 0; --texts) read_text(reader);
    size_ = reader.offset() - from;
  }

  std::optional<std::string_view> find(std::string_view key) const {
    ByteReader reader({start_, size_}, "");
    for (size_t pairs = reader.le<uint32_t>(); pairs > 0; --pairs) {
      const bool is_wanted = read_text(reader) == key;
      const std::string_view value = read_text(reader);
      if (is_wanted) return trim(value);
    }
    return std::nullopt;
  }

  bool is_set(std::string_view key) const { return find(key) == "1"; }

  /// The `count` whole numbers of a value, or none if the key is missing.
  std::vector<int32_t> integers(std::string_view key, size_t count) const {
    constexpr size_t longest_value = 256;
    const std::optional<std::string_view> value = find(key);
    if (!value) return {};
    if (value->size() > longest_value) fail_value(key);
    std::vector<int32_t> numbers;
    for (const std::string_view word : split(*value, ' ')) {
      if (word.empty()) continue;
      const int64_t number = parse_integer(word).value_or(INT64_MAX);
      if (!std::in_range<int32_t>(number)) fail_value(key);
      numbers.push_back(number);
    }
    if (numbers.size() != count) fail_value(key);
    return numbers;
  }

  /// The first of `keys` whose value starts with a number, or else 0.
  double number(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
      const std::string_view value = find(key).value_or("");
      const std::string_view start = value.substr(0, value.find_first_not_of("0123456789+-.eE"));
      for (const std::string_view text : {value, start}) {
        if (const std::optional<double> number = parse_real(text)) return *number;
      }
    }
    return 0;
  }

  [[noreturn]] void fail_value(std::string_view key) const {
    fail_damaged(reader_,
                 fmt::format("{} is not a valid value of {}", in_quotes(find(key).value_or("")), key));
  }

 private:
  static std::string_view read_text(ByteReader& reader) {
    return chars_of(reader.take(reader.le<uint32_t>()));
  }

  const uint8_t* start_;
  size_t size_ = 0;
  const ByteReader& reader_;
};

Transform parse_transform(const Dictionary& frame) {
  Transform transform;
  if (const auto t = frame.integers("_t", 3); !t.empty()) transform.offset = {t[0], t[1], t[2]};
  if (const auto r = frame.integers("_r", 1); !r.empty()) {
    const int first = r[0] & 3;
    const int second = r[0] >> 2 & 3;
    if (r[0] < 0 || r[0] > 127 || first == 3 || second == 3 || first == second) frame.fail_value("_r");
    transform.axis = {first, second, 3 - first - second};
    for (int row = 0; row < 3; ++row) transform.sign[row] = (r[0] >> (4 + row) & 1) != 0 ? -1 : 1;
  }
  return transform;
}

/// Keyframes without numbers follow one another.
int32_t frame_number(const Dictionary& frame, size_t place_in_list) {
  const std::vector<int32_t> number = frame.integers("_f", 1);
  return number.empty() ? static_cast<int32_t>(place_in_list) : number[0];
}

/// NaN becomes 0.
double limited(double value, double highest) { return value > 0 ? std::min(value, highest) : 0; }

class FileParser {
 public:
  File file;

  void read_chunk(std::string_view id, ByteReader& content) {
    if (id == "SIZE") read_size(content);
    if (id == "XYZI") read_voxels(content);
    if (id == "RGBA") read_palette(content);
    if (id == "IMAP") palette_order_ = content.take(std::min<size_t>(content.remaining(), 256));
    if (id == "MATL") read_material(content);
    if (id == "MATT") read_old_material(content);
    if (id == "LAYR") read_layer(content);
    if (id == "nTRN") read_transform(content, add_node(content));
    if (id == "nGRP") read_group(content, add_node(content));
    if (id == "nSHP") read_shape(content, add_node(content));
    if (id == "PACK") promised_models_ = content.le<uint32_t>();
  }

  void finish(const ByteReader& reader) {
    if (size_) fail_without_voxels(reader);
    if (promised_models_ > file.models.size()) {
      fail_damaged(reader, fmt::format("PACK announces {}, but the file holds {}",
                                       counted(promised_models_, "model"), file.models.size()));
    }
    if (colorless_ != 0) {
      file.warnings.push_back({fmt::format("{}: left out {} of colour index 0, which means air",
                                           reader.place(), counted(colorless_, "voxel")),
                               "the program that wrote the file should number colours from 1 to 255"});
    }
    if (palette_order_ && !reorder_palette(*palette_order_, file)) {
      file.warnings.push_back(
          {reader.place() + ": the IMAP chunk does not list each colour once, and is ignored",
           "colours are right, but block ids may not be the editor's colour indices"});
    }
  }

 private:
  [[noreturn]] static void fail_without_voxels(const ByteReader& reader) {
    fail_damaged(reader, "a model has no XYZI chunk, as in Teardown's variant of the format");
  }

  size_t count_items(const ByteReader& reader, size_t count) {
    if ((items_ += count) <= max_items) return count;
    throw Error(reader.place(),
                fmt::format("more than the limit of {} models, nodes, children and keyframes",
                            with_commas(max_items)),
                "split the scene into several files");
  }

  void read_size(ByteReader& reader) {
    if (size_) fail_without_voxels(reader);
    Extent size;
    for (int axis = 0; axis < 3; ++axis) {
      size[axis] = reader.le<int32_t>();
      if (size[axis] < 0 || size[axis] > max_model_side) {
        fail_damaged(reader, fmt::format("a model's side is {}, but the limit is {}", size[axis],
                                         with_commas(max_model_side)));
      }
    }
    size_ = size;
  }

  void read_voxels(ByteReader& reader) {
    if (!size_) fail_damaged(reader, "no SIZE chunk comes before it");
    count_items(reader, 1);
    Model& model = file.models.emplace_back(Model{.size = *size_});
    size_.reset();
    const size_t count = read_count(reader, sizeof(Voxel));
    model.voxels.reserve(count);
    for (size_t i = 0; i < count; ++i) {
      const auto voxel = reader.le<Voxel>();
      if (voxel.x >= model.size.x || voxel.y >= model.size.y || voxel.z >= model.size.z) {
        fail_damaged(reader,
                     fmt::format("the voxel at {},{},{} lies outside its model", voxel.x, voxel.y, voxel.z));
      }
      if (voxel.color != 0) model.voxels.push_back(voxel);
    }
    colorless_ += count - model.voxels.size();
  }

  void read_palette(ByteReader& reader) {
    auto& palette = file.palette.emplace();
    for (size_t index = 1; index < palette.size(); ++index) palette[index] = reader.le<Color>();
  }

  void set_material(uint32_t index, const Material& material) {
    if (index >= file.materials.size()) return;
    file.materials[index] = {material.kind,
                             limited(material.amount, 1),
                             limited(material.power, 4),
                             limited(material.metal, 1),
                             limited(material.roughness, 1),
                             1 + limited(material.ior - 1, 2)};
  }

  /// The editor leaves out keys whose value is 0. Older versions name a material's main value `_weight`.
  void read_material(ByteReader& reader) {
    const auto index = reader.le<uint32_t>();
    const Dictionary keys(reader);
    const std::string_view type = keys.find("_type").value_or("");
    Material material{.roughness = keys.number({"_rough"}),
                      .ior = keys.find("_ri") ? keys.number({"_ri"}) : 1 + keys.number({"_ior"})};
    if (type == "_glass" || type == "_blend" || type == "_media") {
      material.kind = Material::clear;
      material.amount = keys.number({"_trans", "_alpha", "_weight"});
      if (type == "_blend") material.metal = keys.number({"_metal"});
    } else if (type == "_emit") {
      material.kind = Material::glowing;
      material.amount = keys.number({"_emit", "_weight"});
      material.power = keys.number({"_flux"});
    } else if (type == "_metal") {
      material.kind = Material::metallic;
      material.metal = keys.number({"_metal", "_weight"});
    }
    set_material(index, material);
  }

  void read_old_material(ByteReader& reader) {
    constexpr std::array kinds = {Material::plain, Material::metallic, Material::clear, Material::glowing};
    const auto index = reader.le<uint32_t>();
    const auto type = reader.le<uint32_t>();
    const auto weight = reader.le<float>();
    if (type >= kinds.size()) return;
    // A bit for each value that follows: plastic, roughness, specular, index of refraction, and more.
    const uint32_t present = reader.remaining() >= 4 ? reader.le<uint32_t>() : 0;
    std::array<float, 4> values{};
    for (size_t bit = 0; bit < values.size() && reader.remaining() >= 4; ++bit) {
      if ((present >> bit & 1) != 0) values[bit] = reader.le<float>();
    }
    Material material{.kind = kinds[type], .roughness = values[1], .ior = 1 + values[3]};
    (material.kind == Material::metallic ? material.metal : material.amount) = weight;
    set_material(index, material);
  }

  void read_layer(ByteReader& reader) {
    count_items(reader, 1);
    const auto id = reader.le<int32_t>();
    if (Dictionary(reader).is_set("_hidden") && id != -1) file.hidden_layers.insert(id);
  }

  Node& add_node(ByteReader& reader) {
    count_items(reader, 1);
    const auto id = reader.le<int32_t>();
    const auto [entry, is_new] = file.nodes.try_emplace(id);
    if (!is_new) fail_damaged(reader, fmt::format("node {} is defined twice", id));
    Node& node = entry->second;
    const Dictionary keys(reader);
    node.hidden = keys.is_set("_hidden");
    node.loops = keys.is_set("_loop");
    node.name = keys.find("_name").value_or("");
    return node;
  }

  void read_transform(ByteReader& reader, Node& node) {
    node.children.push_back(reader.le<int32_t>());
    reader.take(4);  // Reserved.
    node.layer = reader.le<int32_t>();
    const size_t count = count_items(reader, read_count(reader, 4));
    for (size_t i = 0; i < count; ++i) {
      const Dictionary frame(reader);
      node.transforms.emplace(frame_number(frame, i), parse_transform(frame));
    }
  }

  void read_group(ByteReader& reader, Node& node) {
    node.children.resize(count_items(reader, read_count(reader, 4)));
    for (int32_t& child : node.children) child = reader.le<int32_t>();
  }

  void read_shape(ByteReader& reader, Node& node) {
    const size_t count = count_items(reader, read_count(reader, 8));
    for (size_t i = 0; i < count; ++i) {
      const auto model = reader.le<int32_t>();
      node.models.emplace(frame_number(Dictionary(reader), i), model);
    }
  }

  std::optional<Extent> size_;  ///< Of the model whose voxels come next.
  size_t promised_models_ = 0;
  size_t items_ = 0;
  uint64_t colorless_ = 0;
  std::optional<ByteSpan> palette_order_;
};

}  // namespace

File parse_file(ByteSpan bytes, const std::string& place) {
  ByteReader reader(bytes, place);
  FileParser parser;
  const bool has_magic = chars_of(reader.take(magic.size())) == magic;
  parser.file.version = reader.le<int32_t>();
  if (!has_magic || chars_of(reader.take(4)) != "MAIN") {
    fail_damaged(reader, "not a MagicaVoxel file: it has no MAIN chunk");
  }
  const auto own_bytes = reader.le<uint32_t>();
  const auto child_bytes = reader.le<uint32_t>();
  reader.take(own_bytes);
  if (child_bytes > reader.remaining()) reader.take(child_bytes);  // Reports the file as cut short.

  // Some exporters understate the size of MAIN, so its chunks are read to the end of the file.
  constexpr size_t chunk_header_bytes = 12;
  const size_t stated_end = reader.offset() + child_bytes;
  while (reader.offset() < stated_end || reader.remaining() >= chunk_header_bytes) {
    const size_t start = reader.offset();
    const std::string_view id = chars_of(reader.take(4));
    const auto content_bytes = reader.le<uint32_t>();
    const auto nested_bytes = reader.le<uint32_t>();
    ByteReader content(reader.take(content_bytes),
                       fmt::format("{}: chunk {} at byte {}", place, printable(id), start));
    reader.take(nested_bytes);
    parser.read_chunk(id, content);
  }
  parser.finish(reader);
  return std::move(parser.file);
}

}  // namespace mesher::vox
