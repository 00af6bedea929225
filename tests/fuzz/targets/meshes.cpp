#include <libdeflate.h>
#include <mesher_blob.h>

#include "core/byte_reader.h"
#include "core/decompress.h"
#include "diff/surface_diff.h"
#include "export/decode.h"
#include "export/export_model.h"
#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "inspect/inspect.h"
#include "layout/layout_bytes.h"
#include "layout/vertex_order.h"
#include "validate/validate.h"

namespace mesher::fuzz {
namespace {

// Larger meshes are within the limits, but would leave time for few inputs.
constexpr size_t most_bytes_to_decode = size_t{1} << 18;
constexpr uint64_t most_quads_to_inspect = 256;
constexpr uint64_t most_faces_to_cut = 4096;

// Places in a blob's header, from docs/blob.md.
constexpr size_t frame_size_at = 4;
constexpr size_t raw_size_at = 64;
constexpr size_t stored_size_at = 68;
constexpr size_t body_checksum_at = 72;

Bytes zstd_frame(ByteSpan content) {
  Bytes frame(ZSTD_compressBound(content.size()));
  frame.resize(ZSTD_compress(frame.data(), frame.size(), content.data(), content.size(), 1));
  return frame;
}

/// Makes the header's sizes and checksums right for `body`, and returns what the loader reads of it.
mesher_blob seal_header(Bytes& header, ByteSpan body) {
  store_le<uint32_t>(&header[stored_size_at], header.size() + body.size());
  store_le<uint32_t>(&header[body_checksum_at], libdeflate_adler32(1, body.data(), body.size()));
  const size_t covered = header.size() - 4;
  store_le<uint32_t>(&header[covered], libdeflate_adler32(1, header.data(), covered));
  mesher_blob blob;
  mesher_blob_read_header(&blob, header.data(), header.size());
  return blob;
}

/// The blob with right sizes and checksums. A body that is not zstd is cut or padded to size, and compressed.
Bytes sealed_blob(ByteSpan input) {
  if (input.size() < MESHER_BLOB_FIXED_HEADER_SIZE) return {input.begin(), input.end()};
  const size_t header_size = size_t{load_le<uint32_t>(&input[frame_size_at])} + 8;
  if (header_size < MESHER_BLOB_FIXED_HEADER_SIZE || header_size > input.size())
    return {input.begin(), input.end()};
  Bytes header(input.data(), input.data() + header_size);
  Bytes body(input.data() + header_size, input.data() + input.size());

  const mesher_blob_section last = seal_header(header, body).commands;
  store_le<uint32_t>(&header[raw_size_at], last.offset + last.size);
  if (detect_compression(body) != Compression::zstd) {
    const mesher_blob blob = seal_header(header, body);
    body.resize(std::min<uint64_t>(mesher_blob_content_size_(&blob), most_bytes_to_decode), 0);
    body = zstd_frame(body);
  }
  seal_header(header, body);
  append(header, body);
  return {header.begin(), header.end()};  // With no spare room, so that a read past the end is seen.
}

void throw_unless_ok(mesher_blob_status status) {
  if (status != MESHER_BLOB_OK) throw Error(input_name, mesher_blob_status_text(status), "bake it again");
}

/// Decodes into buffers of exactly the sizes asked for, which start out as `fill`.
Bytes load_exactly(const mesher_blob& blob, uint8_t fill) {
  static const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> zstd(ZSTD_createDCtx(), ZSTD_freeDCtx);
  Bytes scratch(blob.scratch_size, fill);
  Bytes out(blob.raw_size, fill);
  throw_unless_ok(
      mesher_blob_decode(&blob, zstd.get(), scratch.data(), scratch.size(), out.data(), out.size()));
  return out;
}

bool is_too_large(ByteSpan bytes) {
  mesher_blob blob;
  return mesher_blob_open(&blob, bytes.data(), bytes.size()) == MESHER_BLOB_OK &&
         std::max(blob.raw_size, blob.scratch_size) > most_bytes_to_decode;
}

void load_twice(ByteSpan bytes) {
  if (is_too_large(bytes)) return;
  mesher_blob blob;
  throw_unless_ok(mesher_blob_open(&blob, bytes.data(), bytes.size()));
  require(load_exactly(blob, 0) == load_exactly(blob, 0xff), "the old contents of buffers do not matter");
}

void check_encoding_again(const Blob& blob) {
  const Layout& layout = *blob.header.layout;
  if (layout.draw == Draw::triangles) return;  // Their six records need not be those of four corners.
  const size_t record_count = blob.header.quad_count() * records_per_quad(layout.draw);
  const Records records = {interleave(layout, blob.bytes, record_count), blob.header.quads,
                           Bytes(has_own_order(layout) ? blob.header.quad_count() : 0, 0)};
  Bytes expected;
  arrange(layout, records, expected);
  BlobEncoder encoder(layout);
  require(decode_blob(encoder.encode(blob.header, records).bytes, input_name).bytes == expected,
          "any records come back from a blob");
}

void export_with_varied_flags(const Path& file, const Recipe& recipe, uint64_t choice) {
  const asset::ExportOptions flags{.recipe = recipe,
                                   .is_watertight = choice % 5 != 0,
                                   .drops_hidden = choice % 2 == 1,
                                   .coloring = static_cast<asset::Coloring>(choice % 3),
                                   .max_texture = 32,
                                   .tile_weight = 256};
  const TemporaryFolder folder;
  export_model(file, folder.path() / "model.glb", flags);
}

/// Does what `validate`, `inspect`, `decode`, `export` and `diff` do.
void inspect_meshes(const Path& file, const Recipe& recipe) {
  validate_path(file, recipe);
  const MeshFiles meshes = open_mesh_files(file, recipe);
  const MeshStats stats = measure_meshes(meshes);
  const ExportSink discard = [](std::string_view) {};
  asset::write_records_csv(meshes, discard);
  asset::write_records_json(meshes, discard);
  accepts([&] {
    const std::unique_ptr<Surface> surface = mesh_surface(meshes);
    for (const asset::Format format : {asset::Format::obj, asset::Format::glb}) {
      Output output(discard);
      asset::write_as_drawn(*surface, {.format = format, .is_compressed = stats.quads % 2 == 1}, output);
    }
    if (stats.faces > most_faces_to_cut) return;
    asset::write_faces_csv(*surface, discard);
    export_with_varied_flags(file, recipe, stats.quads);
    require(diff_surfaces(*surface, *surface, {}).differing == 0, "a surface equals itself");
  });
}

}  // namespace

void fuzz_loader(ByteSpan input) {
  accepts([&] { load_twice(input); });
  load_twice(sealed_blob(input));
}

void fuzz_blob(ByteSpan input) {
  const Bytes bytes = sealed_blob(input);
  if (is_too_large(bytes) || parse_blob_header(bytes, input_name).quad_count() > most_quads_to_inspect)
    return;
  const Blob blob = decode_blob(bytes, input_name);
  must_accept([&] { check_encoding_again(blob); });
  inspect_meshes(scratch_file("blob.bin", bytes), {});
}

void fuzz_dump(ByteSpan input) {
  ByteReader reader(input, input_name);
  const Layout layout = decode_layout(reader.take(reader.le<uint16_t>()), input_name);
  const Path file = scratch_file("dump_-1_0_2.vbo", reader.take(reader.remaining()));
  inspect_meshes(file, {.layout = layout, .chunk_size = Extent{16, 16, 16}});
}

}  // namespace mesher::fuzz
