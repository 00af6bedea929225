// What release 1.0 declares. scripts/freeze_headers.py wrote this, and it never changes.
#include "bake/bake.h"  // BakeOptions BakeObserver Totals totals_of BakeReport bake default_chunk_size
#include "bake/chunk_baker.h"  // Pipeline ChunkBaker
#include "bake/chunk_cache.h"  // DamagedChunk ChunkCache
#include "bake/folder_lock.h"  // FolderLock
#include "bake/grid_maker.h"  // GridMaker reach_of
#include "bake/journal.h"  // Journal read_journal
#include "bake/manifest_parts.h"  // add_chunk add_chunks sort_chunks settings_difference
#include "bake/merge.h"  // MergeReport merge_shards
#include "bake/mesh_settings.h"  // LightMode light_mode_names Border border_names ShapeMode shape_mode_names MeshSettings
#include "bake/output_folder.h"  // OutputFolder
#include "bake/plan.h"  // max_baked_chunks chunks_to_bake shard_of job_side Job jobs_of
#include "bake/reuse_keys.h"  // KeyMaker
#include "bake/scene.h"  // Scene
#include "bake/selection.h"  // Selection select_chunks
#include "bake/sky_cover.h"  // SkyCover
#include "bake/stopwatch.h"  // Stage stage_names StageSeconds Stopwatch
#include "bake/workers.h"  // worker_count run_jobs
#include "bake/world_mesher.h"  // WorldMesher
#include "bake/world_shape.h"  // WorldShape
#include "blob/blob.h"  // blob_version max_blob_bytes Filter filter_names min_zstd_level default_level max_zstd_level ChunkSummary summarize BlobHeader Blob BlobFault BlobError blob_signature_bytes is_blob parse_blob_header read_blob_header decode_blob read_blob BlobEncoder
#include "blob/filter.h"  // PlaneFilter
#include "blob/filter_kernels.h"  // filter_slack ResidualColumns write_residuals varying_bits BitMove write_plane
#include "blob/filter_model.h"  // Family Digit Slot flipped_origin FilterModel
#include "blob/frame_writer.h"  // FrameWriter
#include "blob/manifest.h"  // manifest_format manifest_version manifest_name max_manifest_bytes ReuseKeys ChunkEntry Manifest NewerManifest blob_name chunk_of_blob_name parse_manifest read_manifest TextSink write_manifest manifest_text entry_line parse_entry
#include "blob/manifest_folder.h"  // Shard max_shards shard_manifest_name journal_name BakedListing list_baked_folder
#include "core/atomic_file.h"  // AtomicFile write_atomically write_all is_draft_name
#include "core/byte_reader.h"  // ByteReader
#include "core/bytes.h"  // UnsetAllocator Buffer Bytes ByteSpan bytes_of chars_of load_le load_be store_le append append_le
#include "core/decompress.h"  // Compression detect_compression decompress_into decompress
#include "core/embedded.h"  // EmbeddedFile
#include "core/error.h"  // Error Warning
#include "core/files.h"  // Path file_error Descriptor InputFile read_file read_start is_stray_name list_folder stem_of lies_within
#include "core/hash.h"  // hash_bytes hash_text Hasher
#include "core/json.h"  // Json max_json_depth max_json_keys JsonValue json_line json_text
#include "core/json_document.h"
#include "core/text.h"  // Words to_lower trim split parse_integer parse_sides with_commas counted size_text utf8_length printable in_quotes find_word suggest
#include "core/text_file.h"  // max_text_file_bytes decode_text read_text_file
#include "core/version.h"  // program_version
#include "layout/draw.h"  // RangeCounts quad_count quad_indices Records records_per_quad gpu_records_per_quad Section Sections sections_of Bucket buckets_of DrawCommand command_of arrange interleave
#include "layout/entities.h"  // max_properties_bytes Entities
#include "layout/field.h"  // FieldType field_type_names name_of Rounding rounding_names MapEntry Field Record read_bits write_bits stored_number number_of NumberRange number_range value_text encode_value misfit_cause misfit_remedy Decoded decode_value value_of intended_length is_reversible valid_bits
#include "layout/fit.h"  // fits check_fits largest_chunk_side holds_shape is_geometry length_fields keeps_lengths can_describe
#include "layout/glsl.h"  // GlslForm glsl_form_names glsl_unpacker GlslMember glsl_members glsl_type glsl_identifier
#include "layout/glsl_field.h"  // GlslExpression GlslFieldReader glsl_literal
#include "layout/half.h"  // to_half from_half
#include "layout/layout.h"  // max_stride max_record_words max_fields max_map_entries max_streams max_attributes max_layout_name_bytes max_atlas_side default_bucket_size max_bucket_size Draw draw_names name_of ComponentType component_type_names bytes_in is_float is_signed Binding binding_names Attribute UvAxes default_uv_axes Atlas Layout field_of uses channels_of allows_merging unused_bits StreamPlace stream_place attribute_at default_attributes
#include "layout/layout_bytes.h"  // encode_layout decode_layout
#include "layout/layout_file.h"  // max_layout_file_bytes default_layout_name built_in_layout_names load_layout parse_layout layout_json layout_report LayoutOverrides with_overrides parse_atlas check_layout
#include "layout/macros.h"  // max_macro_depth max_expansion_bytes Macros leading_word
#include "layout/pack_tables.h"  // Rows row_words TableGroup PackTables
#include "layout/packer.h"  // Packer pack_quad pack_record
#include "layout/properties.h"  // max_conditional_depth Property parse_properties some_of
#include "layout/quad_values.h"  // Vector3 Vector2 corner_values texture_of corner_uvs TangentFrame tangent_frame
#include "layout/source.h"  // Source index_of source_count is_among Domain SourceInfo info_of name_of source_names is_direction SourceValues
#include "layout/unpacker.h"  // Unpacker
#include "light/light.h"  // light_reach light_segment light_table Surroundings Lighter
#include "light/spread.h"  // LightPlanes place_sources spread_light
#include "mesh/best_merge.h"  // merge_best
#include "mesh/block_traits.h"  // shut cube fluid shaped pass_shift shut_count opaque BlockTraits
#include "mesh/cells.h"  // Cells wanted_levels
#include "mesh/cubes.h"  // mesh_cubes
#include "mesh/mesh_options.h"  // Corners corners_names Merge merge_names MeshOptions
#include "mesh/mesher.h"  // Mesher
#include "mesh/outline.h"  // outline_of
#include "mesh/rectangles.h"  // Rectangle Region fewest_rectangles
#include "mesh/shapes.h"  // ShapeMesher
#include "mesh/tile.h"  // max_tile_side padded_tile_side Tile row_number row_strides rows_in_tile Place place_strides coordinate_of ao_shift traits_shift pass submerged sloped_u sloped_v one_face FaceList FaceRow TileMemory
#include "voxel/block.h"  // BlockId air block_id_count sixteenths max_level Shape shape_names ShapeBox Block default_block hash_of BlockTable
#include "voxel/block_json.h"  // max_shape_boxes max_block_name_bytes IdsByName apply_block_entry block_entry parse_block_name parse_block_state ids_named fail_unknown_block
#include "voxel/chunk.h"  // cell_index Plane make_plane Chunk
#include "voxel/coordinates.h"  // max_coordinate max_chunk_side Triple BlockPos ChunkPos LocalPos Extent to_string volume floor_div Box box_at intersection hull chunk_of chunk_box is_within_limits
#include "voxel/face.h"  // Face face_count cube_faces face_names index_of name_of face_along axis_of is_positive sign_of u_axis_of v_axis_of corner_u corner_v winds_forward Pass pass_count pass_names range_count range_of pass_of_range face_of_range
#include "voxel/grid.h"  // IdTable grid_slack Grid translate_ids ids_in simd_name
#include "voxel/quad.h"  // Point Levels open_sky sky_of light_of Quad Mesh Channels is_whole is_flipped vertex_corners corners_of cell_of
#include "world/block_overrides.h"  // max_block_entries max_block_changes NewBlockId apply_block_overrides has_state
#include "world/cell_array.h"  // CellFormat decode_ids decode_levels extent_text hash_format hash_cells
#include "world/chunk_file.h"  // max_chunk_file_bytes ChunkArray ChunkContent unpack_chunk_file npy_chunk_size
#include "world/chunk_folder.h"  // is_chunk_folder open_chunk_folder is_chunk_file open_chunk_file
#include "world/chunk_index.h"  // max_input_chunks cut_chunk_size scene_margin check_chunk_place check_chunk_count slot_of OpenedWorld
#include "world/database.h"  // sqlite_magic max_database_value_bytes Database Query
#include "world/file_pattern.h"  // max_pattern_bytes max_pattern_depth FilePattern
#include "world/folder_listing.h"  // ChunkFiles ChunkListing list_chunk_files
#include "world/minecraft/block_data.h"  // Property Properties parse_state PropertyValues Family Kind NumberedBlock BlockData block_data
#include "world/minecraft/catalog.h"  // Catalog
#include "world/minecraft/cells.h"  // max_palette_entries max_block_properties NameCounts Cells decode_cells
#include "world/minecraft/column.h"  // section_side section_cells lowest_section highest_section max_sections SectionRange Section Column parse_column
#include "world/minecraft/indices.h"  // SectionValues index_bits long_count unpack_indices nibble_at
#include "world/minecraft/lz4_stream.h"  // decompress_lz4_stream
#include "world/minecraft/minecraft.h"  // is_minecraft open_minecraft
#include "world/minecraft/nbt.h"  // max_nbt_depth Tag damage NbtReader
#include "world/minecraft/region.h"  // region_side region_slots max_chunk_bytes max_region_index RegionPos region_of chunk_in region_named has_region_header Record decompress_record RegionFile
#include "world/minecraft/save.h"  // Dimension find_dimension is_save_folder is_level_file
#include "world/minecraft/stored_light.h"  // has_stored_light decode_light
#include "world/minecraft/survey.h"  // RegionPaths place_regions Survey survey_regions
#include "world/minecraft/warnings.h"  // survey_warnings UnknownBlocks
#include "world/npy_array.h"  // open_npy_array
#include "world/npy_header.h"  // npy_magic max_npy_header_bytes max_array_side max_array_cells NpyHeader parse_npy_header
#include "world/png.h"  // png_magic max_png_file_bytes max_image_side max_image_pixels open_png
#include "world/pyrite.h"  // open_pyrite
#include "world/unknown_input.h"  // unknown_input_error
#include "world/vox/vox.h"  // max_vox_pieces open_vox
#include "world/vox/vox_blocks.h"  // blocks_of
#include "world/vox/vox_file.h"  // magic max_file_bytes max_model_side max_items Transform Voxel Model Node Material Color File parse_file
#include "world/vox/vox_scene.h"  // max_scene_depth max_node_visits max_placed_voxels Placement last_frame place_models
#include "world/world.h"  // WorldInfo World OpenOptions open_world is_world
#include "world/world_json.h"  // max_input_chunk_side max_input_chunk_cells max_chunk_header_bytes FolderDescription parse_world_json find_world_json search_world_json describes_chunk_files is_valid_chunk_size type_name
#include "mesher_blob.h"  // mesher_blob_status mesher_blob_section mesher_blob mesher_blob_read_header mesher_blob_open mesher_blob_decode mesher_blob_status_text

namespace mesher { void use_1_0_bake_bake_h() {
static_assert(can_be<BakeOptions, by_default | moved | copied | assigned>);
USE(OpenOptions)(a<BakeOptions&>().input);
USE(Layout)(a<BakeOptions&>().layout);
USE(std::optional<Extent>)(a<BakeOptions&>().chunk_size);
USE(MeshSettings)(a<BakeOptions&>().mesh);
USE(std::optional<Entities>)(a<BakeOptions&>().entities);
USE(Filter)(a<BakeOptions&>().filter);
USE(int)(a<BakeOptions&>().level);
USE(std::optional<Box>)(a<BakeOptions&>().box);
USE(std::optional<Shard>)(a<BakeOptions&>().shard);
USE(bool)(a<BakeOptions&>().force);
USE(bool)(a<BakeOptions&>().skip_damaged);
{ using Whole = BakeOptions; IN_ORDER(input, layout, chunk_size, mesh, entities, filter, level, box, shard, force, skip_damaged); }
static_assert(can_be<BakeObserver, by_default | moved | copied | assigned>);
USE(std::function<void (size_t, size_t)>)(a<BakeObserver&>().on_progress);
USE(std::function<void ()>)(a<BakeObserver&>().on_wait);
{ using Whole = BakeObserver; IN_ORDER(on_progress, on_wait); }
static_assert(can_be<Totals, by_default | moved | copied | assigned>);
USE(uint64_t)(a<Totals&>().chunks);
USE(uint64_t)(a<Totals&>().faces);
USE(uint64_t)(a<Totals&>().quads);
USE(uint64_t)(a<Totals&>().raw_bytes);
USE(uint64_t)(a<Totals&>().stored_bytes);
{ using Whole = Totals; IN_ORDER(chunks, faces, quads, raw_bytes, stored_bytes); }
USE(Totals)(totals_of(a<const Manifest &>()));
static_assert(can_be<BakeReport, by_default | moved | copied | assigned>);
USE(Path)(a<BakeReport&>().input);
USE(Path)(a<BakeReport&>().output);
USE(std::string)(a<BakeReport&>().format);
USE(std::string)(a<BakeReport&>().layout);
USE(Draw)(a<BakeReport&>().draw);
USE(Extent)(a<BakeReport&>().chunk_size);
USE(LightMode)(a<BakeReport&>().light);
USE(std::optional<Shard>)(a<BakeReport&>().shard);
USE(Totals)(a<BakeReport&>().totals);
USE(uint64_t)(a<BakeReport&>().baked);
USE(uint64_t)(a<BakeReport&>().removed);
USE(std::vector<DamagedChunk>)(a<BakeReport&>().skipped);
USE(std::vector<Warning>)(a<BakeReport&>().warnings);
USE(std::string)(a<BakeReport&>().simd);
USE(size_t)(a<BakeReport&>().threads);
USE(StageSeconds)(a<BakeReport&>().seconds);
USE(double)(a<BakeReport&>().wall_seconds);
{ using Whole = BakeReport; IN_ORDER(input, output, format, layout, draw, chunk_size, light, shard, totals, baked, removed, skipped, warnings, simd, threads, seconds, wall_seconds); }
USE(BakeReport)(bake(a<const Path &>(), a<const Path &>(), a<const BakeOptions &>(), a<const BakeObserver &>()));
USE(BakeReport)(bake(a<const Path &>(), a<const Path &>(), a<const BakeOptions &>()));
USE(Extent)(default_chunk_size(a<const Layout &>(), a<const WorldInfo &>()));
}}

namespace mesher { void use_1_0_bake_chunk_baker_h() {
static_assert(can_be<Pipeline, moved | copied>);
USE(const Scene &)(a<Pipeline&>().scene);
USE(const KeyMaker &)(a<Pipeline&>().keys);
USE(OutputFolder &)(a<Pipeline&>().folder);
USE(const Layout &)(a<Pipeline&>().layout);
USE(Filter)(a<Pipeline&>().filter);
USE(int)(a<Pipeline&>().level);
USE(bool)(a<Pipeline&>().reuse);
USE(bool)(a<Pipeline&>().trust_sources);
{ using Whole = Pipeline; IN_ORDER(scene, keys, folder, layout, filter, level, reuse, trust_sources); }
USE(ChunkBaker)(ChunkBaker(a<const Pipeline &>()));
USE(std::vector<ChunkEntry>)(a<ChunkBaker&>().bake(a<const Job &>()));
USE(size_t)(a<const ChunkBaker&>().blobs_baked());
USE(const StageSeconds &)(a<const ChunkBaker&>().seconds());
}}

namespace mesher { void use_1_0_bake_chunk_cache_h() {
static_assert(can_be<DamagedChunk, by_default | moved | copied | assigned>);
USE(ChunkPos)(a<DamagedChunk&>().chunk);
USE(std::string)(a<DamagedChunk&>().message);
{ using Whole = DamagedChunk; IN_ORDER(chunk, message); }
USE(ChunkCache)(ChunkCache(a<const World &>(), a<bool>(), a<bool>()));
USE(std::shared_ptr<const Chunk>)(a<ChunkCache&>().get(a<ChunkPos>()));
USE(std::vector<DamagedChunk>)(a<const ChunkCache&>().damaged());
}}

namespace mesher { void use_1_0_bake_folder_lock_h() {
static_assert(can_be<FolderLock, moved | assigned>);
USE(FolderLock)(FolderLock(a<const Path &>(), a<std::optional<Shard>>(), a<const std::function<void ()> &>()));
USE(bool)(a<const FolderLock&>().made_folder());
}}

namespace mesher { void use_1_0_bake_grid_maker_h() {
USE(GridMaker)(GridMaker(a<const Scene &>(), a<Stopwatch &>()));
USE(bool)(a<const GridMaker&>().may_have_blocks(a<ChunkPos>()));
USE(void)(a<GridMaker&>().expect(a<std::span<const ChunkPos>>()));
USE(const Grid &)(a<GridMaker&>().padded_grid(a<ChunkPos>()));
USE(Box)(reach_of(a<const Scene &>(), a<ChunkPos>()));
}}

namespace mesher { void use_1_0_bake_journal_h() {
USE(Journal)(Journal(a<Path>()));
USE(void)(a<Journal&>().begin());
USE(void)(a<Journal&>().add(a<const ChunkEntry &>()));
USE(std::vector<ChunkEntry>)(read_journal(a<const Path &>()));
}}

namespace mesher { void use_1_0_bake_manifest_parts_h() {
USE(void)(add_chunk(a<ChunkEntry>(), a<const BlockTable &>(), a<Manifest &>()));
USE(void)(add_chunks(a<const Manifest &>(), a<const std::function<bool (ChunkPos)> &>(), a<Manifest &>()));
USE(void)(sort_chunks(a<Manifest &>()));
USE(std::string)(settings_difference(a<const Manifest &>(), a<const Manifest &>()));
}}

namespace mesher { void use_1_0_bake_merge_h() {
static_assert(can_be<MergeReport, by_default | moved | copied | assigned>);
USE(Path)(a<MergeReport&>().folder);
USE(int)(a<MergeReport&>().shards);
USE(Totals)(a<MergeReport&>().totals);
USE(uint64_t)(a<MergeReport&>().removed);
{ using Whole = MergeReport; IN_ORDER(folder, shards, totals, removed); }
USE(MergeReport)(merge_shards(a<const Path &>(), a<const std::function<void ()> &>()));
USE(MergeReport)(merge_shards(a<const Path &>()));
}}

namespace mesher { void use_1_0_bake_mesh_settings_h() {
static_assert(static_cast<long long>(LightMode::automatic) == 0);
static_assert(static_cast<long long>(LightMode::stored) == 1);
static_assert(static_cast<long long>(LightMode::compute) == 2);
static_assert(static_cast<long long>(LightMode::none) == 3);
(void)&light_mode_names;
static_assert(static_cast<long long>(Border::open) == 0);
static_assert(static_cast<long long>(Border::closed) == 1);
(void)&border_names;
static_assert(static_cast<long long>(ShapeMode::exact) == 0);
static_assert(static_cast<long long>(ShapeMode::cubes) == 1);
static_assert(static_cast<long long>(ShapeMode::skip) == 2);
(void)&shape_mode_names;
static_assert(can_be<MeshSettings, by_default | moved | copied | assigned>);
USE(LightMode)(a<MeshSettings&>().light);
USE(bool)(a<MeshSettings&>().smooth);
USE(bool)(a<MeshSettings&>().ao);
USE(std::optional<bool>)(a<MeshSettings&>().sky);
USE(Corners)(a<MeshSettings&>().corners);
USE(Border)(a<MeshSettings&>().border);
USE(Merge)(a<MeshSettings&>().merge);
USE(ShapeMode)(a<MeshSettings&>().shapes);
{ using Whole = MeshSettings; IN_ORDER(light, smooth, ao, sky, corners, border, merge, shapes); }
}}

namespace mesher { void use_1_0_bake_output_folder_h() {
USE(OutputFolder)(OutputFolder(a<Path>(), a<std::optional<Shard>>(), a<const std::function<void ()> &>()));
USE(const Path &)(a<const OutputFolder&>().path());
USE(const BakedListing &)(a<const OutputFolder&>().listing());
USE(const Manifest *)(a<const OutputFolder&>().last_manifest());
USE(const std::vector<ChunkEntry> &)(a<const OutputFolder&>().changed_since());
USE(const ChunkEntry *)(a<const OutputFolder&>().find_reusable(a<ChunkPos>(), a<uint64_t ReuseKeys::*>(), a<uint64_t>()));
USE(bool)(a<const OutputFolder&>().has_blob_of(a<const ChunkEntry &>()));
USE(void)(a<OutputFolder&>().add(a<const ChunkEntry &>(), a<ByteSpan>()));
USE(size_t)(a<OutputFolder&>().finish(a<const Manifest &>()));
}}

namespace mesher { void use_1_0_bake_plan_h() {
USE(const size_t)(max_baked_chunks);
USE(std::vector<ChunkPos>)(chunks_to_bake(a<const WorldInfo &>(), a<Extent>(), a<std::optional<Box>>()));
USE(std::vector<ChunkPos>)(chunks_to_bake(a<const WorldInfo &>(), a<Extent>()));
USE(std::vector<ChunkPos>)(shard_of(a<std::vector<ChunkPos>>(), a<Extent>(), a<Shard>()));
USE(const int)(job_side);
static_assert(std::same_as<Job, std::vector<ChunkPos>>);
USE(std::vector<Job>)(jobs_of(a<std::vector<ChunkPos>>(), a<Extent>()));
}}

namespace mesher { void use_1_0_bake_reuse_keys_h() {
static_assert(can_be<KeyMaker, moved | copied>);
USE(KeyMaker)(KeyMaker(a<const Scene &>(), a<const Manifest &>()));
USE(uint64_t)(a<const KeyMaker&>().sources_key(a<ChunkPos>()));
USE(uint64_t)(a<const KeyMaker&>().cells_key(a<const Grid &>(), a<bool>(), a<std::span<const BlockId>>()));
USE(uint64_t)(a<const KeyMaker&>().world_key());
}}

namespace mesher { void use_1_0_bake_scene_h() {
USE(Scene)(Scene(a<const World &>(), a<const MeshSettings &>(), a<Extent>(), a<Channels>(), a<std::optional<BlockTable>>(), a<bool>()));
USE(Scene)(Scene(a<const World &>(), a<const MeshSettings &>(), a<Extent>(), a<Channels>()));
USE(const World &)(a<const Scene&>().world());
USE(const WorldShape &)(a<const Scene&>().shape());
USE(Extent)(a<const Scene&>().chunk_size());
USE(const BlockTable &)(a<const Scene&>().blocks());
USE(const BlockTraits &)(a<const Scene&>().traits());
USE(const MeshSettings &)(a<const Scene&>().settings());
USE(const MeshOptions &)(a<const Scene&>().mesh_options());
USE(const IdTable *)(a<const Scene&>().light_table());
USE(std::shared_ptr<const Chunk>)(a<const Scene&>().source(a<size_t>()));
USE(std::vector<DamagedChunk>)(a<const Scene&>().damaged());
}}

namespace mesher { void use_1_0_bake_selection_h() {
static_assert(can_be<Selection, by_default | moved | copied | assigned>);
USE(std::vector<ChunkPos>)(a<Selection&>().chunks);
USE(std::vector<Warning>)(a<Selection&>().warnings);
{ using Whole = Selection; IN_ORDER(chunks, warnings); }
USE(Selection)(select_chunks(a<const Scene &>(), a<const std::optional<Box> &>(), a<std::optional<Shard>>(), a<const OutputFolder &>(), a<Manifest &>()));
}}

namespace mesher { void use_1_0_bake_sky_cover_h() {
static_assert(can_be<SkyCover, moved | copied>);
USE(SkyCover)(SkyCover(a<const Scene &>(), a<Lighter &>()));
USE(Bytes)(a<SkyCover&>().above(a<const Box &>(), a<const Box &>()));
}}

namespace mesher { void use_1_0_bake_stopwatch_h() {
static_assert(static_cast<long long>(Stage::read) == 0);
static_assert(static_cast<long long>(Stage::light) == 1);
static_assert(static_cast<long long>(Stage::mesh) == 2);
static_assert(static_cast<long long>(Stage::pack) == 3);
static_assert(static_cast<long long>(Stage::compress) == 4);
static_assert(static_cast<long long>(Stage::write) == 5);
(void)&stage_names;
static_assert(std::same_as<StageSeconds, std::array<double, stage_names.size()>>);
static_assert(can_be<Stopwatch, by_default | moved | copied | assigned>);
USE(void)(a<Stopwatch&>().lap(a<Stage>()));
USE(const StageSeconds &)(a<const Stopwatch&>().seconds());
}}

namespace mesher { void use_1_0_bake_workers_h() {
USE(size_t)(worker_count());
USE(void)(run_jobs(a<size_t>(), a<const std::function<void (size_t, size_t)> &>()));
}}

namespace mesher { void use_1_0_bake_world_mesher_h() {
USE(WorldMesher)(WorldMesher(a<const World &>(), a<const MeshSettings &>(), a<Extent>(), a<Channels>()));
USE(WorldMesher)(WorldMesher(a<const World &>(), a<const MeshSettings &>(), a<Extent>()));
USE(std::vector<ChunkPos>)(a<const WorldMesher&>().chunks());
USE(void)(a<const WorldMesher&>().mesh(a<ChunkPos>(), a<Mesh &>()));
}}

namespace mesher { void use_1_0_bake_world_shape_h() {
static_assert(can_be<WorldShape, moved | copied>);
USE(WorldShape)(WorldShape(a<const WorldInfo &>()));
USE(const Box &)(a<const WorldShape&>().bounds());
USE(std::vector<size_t>)(a<const WorldShape&>().chunks_in(a<const Box &>()));
USE(Box)(a<const WorldShape&>().above(a<const Box &>()));
USE(std::vector<Box>)(a<const WorldShape&>().beside_or_below(a<const Box &>()));
}}

namespace mesher { void use_1_0_blob_blob_h() {
USE(const int)(blob_version);
USE(const uint64_t)(max_blob_bytes);
static_assert(static_cast<long long>(Filter::none) == 0);
static_assert(static_cast<long long>(Filter::planes) == 1);
(void)&filter_names;
USE(const int)(min_zstd_level);
USE(const int)(default_level);
USE(const int)(max_zstd_level);
static_assert(can_be<ChunkSummary, by_default | moved | copied | assigned>);
USE(ChunkPos)(a<ChunkSummary&>().chunk);
USE(Extent)(a<ChunkSummary&>().chunk_size);
USE(Point)(a<ChunkSummary&>().min);
USE(Point)(a<ChunkSummary&>().max);
USE(RangeCounts)(a<ChunkSummary&>().quads);
USE(uint32_t)(a<ChunkSummary&>().faces);
USE(uint64_t)(a<const ChunkSummary&>().quad_count());
USE(bool)(a<const ChunkSummary &>() == a<const ChunkSummary &>());
{ using Whole = ChunkSummary; IN_ORDER(chunk, chunk_size, min, max, quads, faces); }
USE(ChunkSummary)(summarize(a<ChunkPos>(), a<Extent>(), a<const Mesh &>()));
static_assert(can_be<BlobHeader, by_default | moved | copied | assigned>);
static_assert(std::derived_from<BlobHeader, ChunkSummary>);
USE(Filter)(a<BlobHeader&>().filter);
USE(uint64_t)(a<BlobHeader&>().raw_bytes);
USE(uint64_t)(a<BlobHeader&>().stored_bytes);
USE(std::shared_ptr<const Layout>)(a<BlobHeader&>().layout);
static_assert(can_be<Blob, by_default | moved | copied | assigned>);
USE(BlobHeader)(a<Blob&>().header);
USE(Bytes)(a<Blob&>().bytes);
{ using Whole = Blob; IN_ORDER(header, bytes); }
static_assert(static_cast<long long>(BlobFault::foreign) == 0);
static_assert(static_cast<long long>(BlobFault::newer) == 1);
static_assert(static_cast<long long>(BlobFault::cut) == 2);
static_assert(static_cast<long long>(BlobFault::checksum) == 3);
static_assert(static_cast<long long>(BlobFault::structure) == 4);
static_assert(can_be<BlobError, moved | copied | assigned>);
static_assert(std::derived_from<BlobError, Error>);
USE(BlobError)(BlobError(a<BlobFault>(), a<const std::string &>(), a<const std::string &>(), a<std::string>()));
USE(BlobFault)(a<const BlobError&>().fault());
USE(const size_t)(blob_signature_bytes);
USE(bool)(is_blob(a<ByteSpan>()));
USE(BlobHeader)(parse_blob_header(a<ByteSpan>(), a<const std::string &>()));
USE(BlobHeader)(read_blob_header(a<const Path &>()));
USE(Blob)(decode_blob(a<ByteSpan>(), a<const std::string &>()));
USE(Blob)(read_blob(a<const Path &>()));
static_assert(can_be<BlobEncoder, moved | assigned>);
USE(BlobEncoder)(BlobEncoder(a<const Layout &>(), a<Filter>(), a<int>()));
USE(BlobEncoder)(BlobEncoder(a<const Layout &>()));
USE(BlobEncoder)(BlobEncoder(a<BlobEncoder &&>()));
USE(BlobEncoder &)(a<BlobEncoder&>() = a<BlobEncoder &&>());
static_assert(can_be<BlobEncoder::Encoded, by_default | moved | copied | assigned>);
USE(ByteSpan)(a<BlobEncoder::Encoded&>().bytes);
USE(uint64_t)(a<BlobEncoder::Encoded&>().raw_bytes);
{ using Whole = BlobEncoder::Encoded; IN_ORDER(bytes, raw_bytes); }
USE(BlobEncoder::Encoded)(a<BlobEncoder&>().encode(a<const ChunkSummary &>(), a<const Records &>()));
}}

namespace mesher { void use_1_0_blob_filter_h() {
static_assert(can_be<PlaneFilter, moved | copied | assigned>);
USE(PlaneFilter)(PlaneFilter(a<const Layout &>()));
static_assert(can_be<PlaneFilter::Output, by_default | moved | copied | assigned>);
USE(ByteSpan)(a<PlaneFilter::Output&>().content);
USE(size_t)(a<PlaneFilter::Output&>().recipe_bytes);
USE(size_t)(a<PlaneFilter::Output&>().plane_count);
{ using Whole = PlaneFilter::Output; IN_ORDER(content, recipe_bytes, plane_count); }
USE(PlaneFilter::Output)(a<PlaneFilter&>().apply(a<const Records &>()));
}}

namespace mesher { void use_1_0_blob_filter_kernels_h() {
USE(const size_t)(filter_slack);
static_assert(can_be<ResidualColumns, by_default | moved | copied | assigned>);
USE(uint32_t *)(a<ResidualColumns&>().first);
USE(size_t)(a<ResidualColumns&>().pitch);
USE(uint32_t *)(a<const ResidualColumns&>().operator[](a<size_t>()));
{ using Whole = ResidualColumns; IN_ORDER(first, pitch); }
USE(void)(write_residuals(a<const FilterModel &>(), a<Face>(), a<std::span<const uint32_t>>(), a<ResidualColumns>()));
USE(uint32_t)(varying_bits(a<std::span<const uint32_t>>()));
static_assert(can_be<BitMove, by_default | moved | copied | assigned>);
USE(const uint32_t *)(a<BitMove&>().column);
USE(int)(a<BitMove&>().shift);
USE(int)(a<BitMove&>().bits);
USE(int)(a<BitMove&>().plane_shift);
{ using Whole = BitMove; IN_ORDER(column, shift, bits, plane_shift); }
USE(void)(write_plane(a<std::span<const BitMove>>(), a<size_t>(), a<uint8_t *>()));
}}

namespace mesher { void use_1_0_blob_filter_model_h() {
static_assert(static_cast<long long>(Family::kind) == 0);
static_assert(static_cast<long long>(Family::step) == 1);
static_assert(static_cast<long long>(Family::size) == 2);
static_assert(static_cast<long long>(Family::ao) == 3);
static_assert(static_cast<long long>(Family::sky) == 4);
static_assert(static_cast<long long>(Family::light) == 5);
static_assert(static_cast<long long>(Family::rare) == 6);
static_assert(static_cast<long long>(Family::other) == 7);
static_assert(can_be<Digit, by_default | moved | copied | assigned>);
USE(uint8_t)(a<Digit&>().word);
USE(uint8_t)(a<Digit&>().corner);
USE(uint8_t)(a<Digit&>().shift);
USE(uint8_t)(a<Digit&>().bits);
USE(bool)(a<const Digit &>() == a<const Digit &>());
{ using Whole = Digit; IN_ORDER(word, corner, shift, bits); }
static_assert(can_be<Slot, by_default | moved | copied | assigned>);
USE(Family)(a<Slot&>().family);
USE(std::array<Digit, face_count>)(a<Slot&>().by_face);
{ using Whole = Slot; IN_ORDER(family, by_face); }
USE(int)(flipped_origin(a<Face>()));
static_assert(can_be<FilterModel, moved | copied | assigned>);
USE(FilterModel)(FilterModel(a<const Layout &>()));
USE(size_t)(a<const FilterModel&>().words());
USE(size_t)(a<const FilterModel&>().quad_words());
USE(size_t)(a<const FilterModel&>().column_of(a<size_t>(), a<int>()));
USE(size_t)(a<const FilterModel&>().flip_column());
USE(int)(a<FilterModel&>().corners);
USE(std::vector<uint32_t>)(a<FilterModel&>().tops);
USE(std::vector<uint32_t>)(a<FilterModel&>().carried);
USE(std::vector<uint32_t>)(a<FilterModel&>().positions);
USE(std::vector<Slot>)(a<FilterModel&>().slots);
}}

namespace mesher { void use_1_0_blob_frame_writer_h() {
static_assert(can_be<FrameWriter, moved | assigned>);
USE(FrameWriter)(FrameWriter(a<int>()));
USE(void)(a<FrameWriter&>().write(a<ByteSpan>(), a<Bytes &>()));
USE(void)(a<FrameWriter&>().write_plane(a<ByteSpan>(), a<Bytes &>()));
}}

namespace mesher { void use_1_0_blob_manifest_h() {
USE(const std::string_view)(manifest_format);
USE(const int)(manifest_version);
USE(const std::string_view)(manifest_name);
USE(const uint64_t)(max_manifest_bytes);
static_assert(can_be<ReuseKeys, by_default | moved | copied | assigned>);
USE(uint64_t)(a<ReuseKeys&>().sources);
USE(uint64_t)(a<ReuseKeys&>().cells);
USE(bool)(a<const ReuseKeys &>() == a<const ReuseKeys &>());
{ using Whole = ReuseKeys; IN_ORDER(sources, cells); }
static_assert(can_be<ChunkEntry, by_default | moved | copied | assigned>);
USE(ChunkPos)(a<ChunkEntry&>().chunk);
USE(uint64_t)(a<ChunkEntry&>().faces);
USE(uint64_t)(a<ChunkEntry&>().quads);
USE(uint64_t)(a<ChunkEntry&>().raw_bytes);
USE(uint64_t)(a<ChunkEntry&>().stored_bytes);
USE(uint64_t)(a<ChunkEntry&>().hash);
USE(std::vector<BlockId>)(a<ChunkEntry&>().blocks);
USE(ReuseKeys)(a<ChunkEntry&>().keys);
{ using Whole = ChunkEntry; IN_ORDER(chunk, faces, quads, raw_bytes, stored_bytes, hash, blocks, keys); }
static_assert(can_be<Manifest, by_default | moved | copied | assigned>);
USE(std::string)(a<Manifest&>().program);
USE(std::vector<std::pair<std::string, std::string>>)(a<Manifest&>().flags);
USE(Extent)(a<Manifest&>().chunk_size);
USE(Layout)(a<Manifest&>().layout);
USE(BlockTable)(a<Manifest&>().blocks);
USE(std::vector<ChunkEntry>)(a<Manifest&>().chunks);
USE(std::vector<ChunkEntry>)(a<Manifest&>().empty);
USE(uint64_t)(a<Manifest&>().world);
{ using Whole = Manifest; IN_ORDER(program, flags, chunk_size, layout, blocks, chunks, empty, world); }
static_assert(can_be<NewerManifest, moved | copied | assigned>);
static_assert(std::derived_from<NewerManifest, Error>);
USE(std::string)(blob_name(a<ChunkPos>()));
USE(std::optional<ChunkPos>)(chunk_of_blob_name(a<std::string_view>()));
USE(Manifest)(parse_manifest(a<std::string>(), a<const std::string &>()));
USE(Manifest)(read_manifest(a<const Path &>()));
static_assert(std::same_as<TextSink, std::function<void (std::string_view)>>);
USE(void)(write_manifest(a<const Manifest &>(), a<const TextSink &>()));
USE(std::string)(manifest_text(a<const Manifest &>()));
USE(std::string)(entry_line(a<const ChunkEntry &>()));
USE(ChunkEntry)(parse_entry(a<const JsonValue &>()));
}}

namespace mesher { void use_1_0_blob_manifest_folder_h() {
static_assert(can_be<Shard, by_default | moved | copied | assigned>);
USE(int)(a<Shard&>().index);
USE(int)(a<Shard&>().count);
USE(bool)(a<const Shard &>() == a<const Shard &>());
{ using Whole = Shard; IN_ORDER(index, count); }
USE(const int)(max_shards);
USE(std::string)(shard_manifest_name(a<Shard>()));
USE(std::string)(journal_name(a<std::optional<Shard>>()));
static_assert(can_be<BakedListing, by_default | moved | copied | assigned>);
USE(bool)(a<BakedListing&>().has_manifest);
USE(std::vector<ChunkPos>)(a<BakedListing&>().blobs);
USE(std::vector<Shard>)(a<BakedListing&>().shards);
USE(std::vector<Path>)(a<BakedListing&>().journals);
USE(std::vector<Path>)(a<BakedListing&>().drafts);
USE(std::vector<Path>)(a<BakedListing&>().others);
USE(bool)(a<const BakedListing&>().is_baked());
USE(bool)(a<const BakedListing&>().is_unfinished());
{ using Whole = BakedListing; IN_ORDER(has_manifest, blobs, shards, journals, drafts, others); }
USE(BakedListing)(list_baked_folder(a<const Path &>()));
}}

namespace mesher { void use_1_0_core_atomic_file_h() {
USE(AtomicFile)(AtomicFile(a<Path>()));
USE(void)(a<AtomicFile&>().write(a<ByteSpan>()));
USE(void)(a<AtomicFile&>().commit());
USE(void)(write_atomically(a<const Path &>(), a<ByteSpan>()));
USE(void)(write_all(a<const Descriptor &>(), a<ByteSpan>(), a<const Path &>()));
USE(bool)(is_draft_name(a<std::string_view>()));
}}

namespace mesher { void use_1_0_core_byte_reader_h() {
static_assert(can_be<ByteReader, moved | copied | assigned>);
USE(ByteReader)(ByteReader(a<ByteSpan>(), a<std::string>()));
USE(ByteSpan)(a<ByteReader&>().take(a<uint64_t>()));
USE(size_t)(a<const ByteReader&>().offset());
USE(size_t)(a<const ByteReader&>().remaining());
USE(const std::string &)(a<const ByteReader&>().place());
{ struct Heir : ByteReader { using ByteReader::le; }; }
{ struct Heir : ByteReader { using ByteReader::be; }; }
}}

namespace mesher { void use_1_0_core_bytes_h() {
{ using mesher::UnsetAllocator; }
static_assert(can_be<UnsetAllocator<unsigned char>, by_default | moved | copied | assigned>);
static_assert(std::derived_from<UnsetAllocator<unsigned char>, std::allocator<unsigned char>>);
{ struct Heir : UnsetAllocator<unsigned char> { using UnsetAllocator<unsigned char>::construct; }; }
{ using mesher::Buffer; }
static_assert(std::same_as<Bytes, Buffer<uint8_t>>);
static_assert(std::same_as<ByteSpan, std::span<const uint8_t>>);
USE(ByteSpan)(bytes_of(a<std::string_view>()));
USE(std::string_view)(chars_of(a<ByteSpan>()));
{ using mesher::load_le; }
{ using mesher::load_be; }
{ using mesher::store_le; }
USE(void)(append(a<Bytes &>(), a<ByteSpan>()));
{ using mesher::append_le; }
}}

namespace mesher { void use_1_0_core_decompress_h() {
static_assert(static_cast<long long>(Compression::zlib) == 0);
static_assert(static_cast<long long>(Compression::gzip) == 1);
static_assert(static_cast<long long>(Compression::zstd) == 2);
USE(std::optional<Compression>)(detect_compression(a<ByteSpan>()));
USE(std::optional<size_t>)(decompress_into(a<Compression>(), a<ByteSpan>(), a<std::span<uint8_t>>(), a<const std::string &>()));
USE(void)(decompress(a<Compression>(), a<ByteSpan>(), a<size_t>(), a<const std::string &>(), a<Bytes &>()));
}}

namespace mesher { void use_1_0_core_embedded_h() {
static_assert(can_be<EmbeddedFile, by_default | moved | copied | assigned>);
USE(std::string_view)(a<EmbeddedFile&>().name);
USE(std::string_view)(a<EmbeddedFile&>().contents);
{ using Whole = EmbeddedFile; IN_ORDER(name, contents); }
}}

namespace mesher { void use_1_0_core_error_h() {
static_assert(can_be<Error, moved | copied | assigned>);
static_assert(std::derived_from<Error, std::runtime_error>);
USE(Error)(Error(a<const std::string &>(), a<const std::string &>(), a<std::string>()));
USE(const std::string &)(a<const Error&>().remedy());
USE(Error)(a<const Error&>().within(a<const std::string &>()));
static_assert(can_be<Warning, by_default | moved | copied | assigned>);
USE(std::string)(a<Warning&>().message);
USE(std::string)(a<Warning&>().remedy);
{ using Whole = Warning; IN_ORDER(message, remedy); }
}}

namespace mesher { void use_1_0_core_files_h() {
static_assert(std::same_as<Path, std::filesystem::path>);
USE(Error)(file_error(a<const Path &>(), a<std::string_view>()));
static_assert(can_be<Descriptor, by_default | moved | assigned>);
USE(Descriptor)(Descriptor(a<int>()));
USE(Descriptor)(Descriptor());
USE(Descriptor)(Descriptor(a<Descriptor &&>()));
USE(Descriptor &)(a<Descriptor&>() = a<Descriptor &&>());
USE(int)(a<const Descriptor&>().get());
USE(int)(a<Descriptor&>().release());
USE(bool)(a<const Descriptor&>().operator bool());
static_assert(can_be<InputFile, moved | assigned>);
USE(InputFile)(InputFile(a<Path>()));
USE(const Path &)(a<const InputFile&>().path());
USE(uint64_t)(a<const InputFile&>().size());
USE(void)(a<const InputFile&>().read(a<uint64_t>(), a<std::span<uint8_t>>()));
USE(Bytes)(read_file(a<const Path &>(), a<uint64_t>()));
USE(Bytes)(read_start(a<const Path &>(), a<size_t>()));
USE(bool)(is_stray_name(a<std::string_view>()));
USE(std::vector<Path>)(list_folder(a<const Path &>()));
USE(std::string)(stem_of(a<const Path &>()));
USE(bool)(lies_within(a<const Path &>(), a<const Path &>()));
}}

namespace mesher { void use_1_0_core_hash_h() {
USE(uint64_t)(hash_bytes(a<ByteSpan>(), a<uint64_t>()));
USE(uint64_t)(hash_bytes(a<ByteSpan>()));
USE(std::string)(hash_text(a<uint64_t>()));
static_assert(can_be<Hasher, by_default | moved | copied | assigned>);
USE(Hasher &)(a<Hasher&>().add(a<ByteSpan>()));
USE(Hasher &)(a<Hasher&>().add_text(a<std::string_view>()));
USE(uint64_t)(a<const Hasher&>().value());
{ struct Heir : Hasher { using Hasher::add_value; }; }
}}

namespace mesher { void use_1_0_core_json_h() {
static_assert(std::same_as<Json, nlohmann::ordered_json>);
USE(const size_t)(max_json_depth);
USE(const size_t)(max_json_keys);
static_assert(can_be<JsonValue, moved | copied | assigned>);
USE(JsonValue)(JsonValue::parse(a<std::string>(), a<std::string>()));
USE(JsonValue)(JsonValue::read(a<const Path &>()));
USE(bool)(a<const JsonValue&>().is_object());
USE(bool)(a<const JsonValue&>().is_array());
USE(bool)(a<const JsonValue&>().is_text());
USE(bool)(a<const JsonValue&>().is_number());
USE(void)(a<const JsonValue&>().allow_keys(a<std::initializer_list<std::string_view>>()));
USE(std::optional<JsonValue>)(a<const JsonValue&>().find(a<std::string_view>()));
USE(JsonValue)(a<const JsonValue&>().at(a<std::string_view>()));
USE(std::vector<std::pair<std::string, JsonValue>>)(a<const JsonValue&>().members());
USE(std::vector<JsonValue>)(a<const JsonValue&>().items());
USE(std::vector<JsonValue>)(a<const JsonValue&>().items(a<size_t>()));
USE(bool)(a<const JsonValue&>().boolean());
USE(int64_t)(a<const JsonValue&>().integer(a<int64_t>(), a<int64_t>()));
USE(double)(a<const JsonValue&>().number());
USE(const std::string &)(a<const JsonValue&>().text());
USE(size_t)(a<const JsonValue&>().choice(a<Words>()));
USE(const Json &)(a<const JsonValue&>().raw());
USE(std::string)(a<const JsonValue&>().place());
USE(void)(a<const JsonValue&>().fail(a<const std::string &>(), a<const std::string &>()));
USE(std::string)(json_line(a<const Json &>()));
USE(std::string)(json_text(a<const Json &>()));
}}

namespace mesher { void use_1_0_core_text_h() {
static_assert(std::same_as<Words, std::span<const std::string_view>>);
USE(std::string)(to_lower(a<std::string_view>()));
USE(std::string_view)(trim(a<std::string_view>()));
USE(std::vector<std::string_view>)(split(a<std::string_view>(), a<char>()));
USE(std::optional<int64_t>)(parse_integer(a<std::string_view>()));
USE(std::optional<std::array<int, 2>>)(parse_sides(a<std::string_view>(), a<int>()));
USE(std::string)(with_commas(a<uint64_t>()));
USE(std::string)(counted(a<uint64_t>(), a<std::string_view>()));
USE(std::string)(size_text(a<uint64_t>()));
USE(size_t)(utf8_length(a<std::string_view>()));
USE(std::string)(printable(a<std::string_view>()));
USE(std::string)(in_quotes(a<std::string_view>()));
USE(std::optional<size_t>)(find_word(a<std::string_view>(), a<Words>()));
USE(std::string)(suggest(a<std::string_view>(), a<Words>()));
}}

namespace mesher { void use_1_0_core_text_file_h() {
USE(const uint64_t)(max_text_file_bytes);
USE(std::string)(decode_text(a<ByteSpan>(), a<const std::string &>()));
USE(std::string)(read_text_file(a<const Path &>(), a<uint64_t>()));
USE(std::string)(read_text_file(a<const Path &>()));
}}

namespace mesher { void use_1_0_core_version_h() {
USE(std::string_view)(program_version());
}}

namespace mesher { void use_1_0_layout_draw_h() {
static_assert(std::same_as<RangeCounts, std::array<uint32_t, range_count>>);
USE(uint64_t)(quad_count(a<const RangeCounts &>()));
(void)&quad_indices;
static_assert(can_be<Records, by_default | moved | copied | assigned>);
USE(Buffer<uint32_t>)(a<Records&>().words);
USE(RangeCounts)(a<Records&>().counts);
{ using Whole = Records; IN_ORDER(words, counts); }
USE(int)(records_per_quad(a<Draw>()));
USE(int)(gpu_records_per_quad(a<Draw>()));
static_assert(can_be<Section, by_default | moved | copied | assigned>);
USE(uint64_t)(a<Section&>().offset);
USE(uint64_t)(a<Section&>().size);
{ using Whole = Section; IN_ORDER(offset, size); }
static_assert(can_be<Sections, by_default | moved | copied | assigned>);
USE(std::vector<Section>)(a<Sections&>().streams);
USE(Section)(a<Sections&>().indices);
USE(Section)(a<Sections&>().commands);
USE(uint64_t)(a<const Sections&>().size());
{ using Whole = Sections; IN_ORDER(streams, indices, commands); }
USE(Sections)(sections_of(a<const Layout &>(), a<const RangeCounts &>()));
static_assert(can_be<Bucket, by_default | moved | copied | assigned>);
USE(int)(a<Bucket&>().range);
USE(uint32_t)(a<Bucket&>().first_quad);
USE(uint32_t)(a<Bucket&>().quads);
{ using Whole = Bucket; IN_ORDER(range, first_quad, quads); }
USE(std::vector<Bucket>)(buckets_of(a<const Layout &>(), a<const RangeCounts &>()));
static_assert(can_be<DrawCommand, by_default | moved | copied | assigned>);
USE(uint32_t)(a<DrawCommand&>().index_count);
USE(uint32_t)(a<DrawCommand&>().instance_count);
USE(uint32_t)(a<DrawCommand&>().first_index);
USE(uint32_t)(a<DrawCommand&>().base_vertex);
USE(uint32_t)(a<DrawCommand&>().first_instance);
USE(bool)(a<const DrawCommand &>() == a<const DrawCommand &>());
{ using Whole = DrawCommand; IN_ORDER(index_count, instance_count, first_index, base_vertex, first_instance); }
USE(DrawCommand)(command_of(a<const Bucket &>()));
USE(void)(arrange(a<const Layout &>(), a<const Records &>(), a<Bytes &>()));
USE(Buffer<uint32_t>)(interleave(a<const Layout &>(), a<ByteSpan>(), a<size_t>()));
}}

namespace mesher { void use_1_0_layout_entities_h() {
USE(const uint64_t)(max_properties_bytes);
static_assert(can_be<Entities, by_default | moved | copied | assigned>);
USE(Entities)(Entities::parse(a<std::string_view>(), a<const std::string &>(), a<const std::vector<std::string> &>()));
USE(Entities)(Entities::read(a<const Path &>(), a<const std::vector<std::string> &>()));
USE(int32_t)(a<const Entities&>().entity_of(a<const Block &>()));
USE(void)(a<const Entities&>().apply(a<BlockTable &>()));
USE(const std::vector<Warning> &)(a<const Entities&>().warnings());
}}

namespace mesher { void use_1_0_layout_field_h() {
static_assert(static_cast<long long>(FieldType::uint) == 0);
static_assert(static_cast<long long>(FieldType::sint) == 1);
static_assert(static_cast<long long>(FieldType::unorm) == 2);
static_assert(static_cast<long long>(FieldType::snorm) == 3);
static_assert(static_cast<long long>(FieldType::floating) == 4);
(void)&field_type_names;
USE(std::string_view)(name_of(a<FieldType>()));
static_assert(static_cast<long long>(Rounding::nearest) == 0);
static_assert(static_cast<long long>(Rounding::trunc) == 1);
static_assert(static_cast<long long>(Rounding::unset) == 2);
(void)&rounding_names;
static_assert(can_be<MapEntry, by_default | moved | copied | assigned>);
USE(int64_t)(a<MapEntry&>().value);
USE(double)(a<MapEntry&>().number);
USE(bool)(a<const MapEntry &>() == a<const MapEntry &>());
{ using Whole = MapEntry; IN_ORDER(value, number); }
static_assert(can_be<Field, by_default | moved | copied | assigned>);
USE(std::string)(a<Field&>().name);
USE(Source)(a<Field&>().source);
USE(int)(a<Field&>().offset);
USE(int)(a<Field&>().bits);
USE(FieldType)(a<Field&>().type);
USE(Rounding)(a<Field&>().round);
USE(double)(a<Field&>().scale);
USE(double)(a<Field&>().bias);
USE(std::vector<MapEntry>)(a<Field&>().map);
USE(int)(a<const Field&>().word());
USE(int)(a<const Field&>().shift());
USE(uint32_t)(a<const Field&>().mask());
USE(bool)(a<const Field&>().crosses_words());
USE(bool)(a<const Field&>().is_signed());
USE(bool)(a<const Field&>().is_integer());
USE(bool)(a<const Field &>() == a<const Field &>());
{ using Whole = Field; IN_ORDER(name, source, offset, bits, type, round, scale, bias, map); }
static_assert(std::same_as<Record, std::span<const uint32_t>>);
USE(uint32_t)(read_bits(a<const Field &>(), a<Record>()));
USE(void)(write_bits(a<const Field &>(), a<uint32_t>(), a<std::span<uint32_t>>()));
USE(double)(stored_number(a<const Field &>(), a<uint32_t>()));
USE(double)(number_of(a<const Field &>(), a<uint32_t>()));
static_assert(can_be<NumberRange, by_default | moved | copied | assigned>);
USE(double)(a<NumberRange&>().lowest);
USE(double)(a<NumberRange&>().highest);
{ using Whole = NumberRange; IN_ORDER(lowest, highest); }
USE(NumberRange)(number_range(a<const Field &>()));
USE(std::string)(value_text(a<Source>(), a<double>()));
USE(std::optional<uint32_t>)(encode_value(a<const Field &>(), a<double>()));
USE(std::string)(misfit_cause(a<const Field &>(), a<double>()));
USE(std::string)(misfit_remedy(a<const Field &>(), a<double>()));
static_assert(can_be<Decoded, by_default | moved | copied | assigned>);
USE(double)(a<Decoded&>().value);
USE(bool)(a<Decoded&>().valid);
{ using Whole = Decoded; IN_ORDER(value, valid); }
USE(Decoded)(decode_value(a<const Field &>(), a<uint32_t>()));
USE(double)(value_of(a<const Field &>(), a<uint32_t>()));
USE(double)(intended_length(a<const Field &>(), a<double>()));
USE(bool)(is_reversible(a<const Field &>()));
USE(std::vector<uint32_t>)(valid_bits(a<const Field &>()));
}}

namespace mesher { void use_1_0_layout_fit_h() {
USE(bool)(fits(a<const Layout &>(), a<Extent>()));
USE(void)(check_fits(a<const Layout &>(), a<Extent>(), a<const std::string &>()));
USE(int)(largest_chunk_side(a<const Layout &>(), a<int>()));
USE(int)(largest_chunk_side(a<const Layout &>()));
USE(bool)(holds_shape(a<const Layout &>(), a<const Block &>()));
USE(bool)(is_geometry(a<Source>()));
USE(std::vector<const Field *>)(length_fields(a<const Layout &>()));
USE(bool)(keeps_lengths(a<const Layout &>(), a<Extent>()));
USE(bool)(can_describe(a<const Layout &>(), a<const Quad &>()));
}}

namespace mesher { void use_1_0_layout_glsl_h() {
static_assert(static_cast<long long>(GlslForm::attributes) == 0);
static_assert(static_cast<long long>(GlslForm::std430) == 1);
(void)&glsl_form_names;
USE(std::string)(glsl_unpacker(a<const Layout &>(), a<GlslForm>()));
static_assert(can_be<GlslMember, by_default | moved | copied | assigned>);
USE(std::string)(a<GlslMember&>().name);
USE(std::string)(a<GlslMember&>().type);
USE(Source)(a<GlslMember&>().first);
USE(int)(a<GlslMember&>().count);
{ using Whole = GlslMember; IN_ORDER(name, type, first, count); }
USE(std::vector<GlslMember>)(glsl_members(a<const Layout &>()));
USE(std::string)(glsl_type(a<const Attribute &>()));
USE(std::string)(glsl_identifier(a<std::string_view>()));
}}

namespace mesher { void use_1_0_layout_glsl_field_h() {
static_assert(can_be<GlslExpression, by_default | moved | copied | assigned>);
USE(std::string)(a<GlslExpression&>().text);
USE(std::string_view)(a<GlslExpression&>().type);
USE(bool)(a<GlslExpression&>().is_atom);
{ using Whole = GlslExpression; IN_ORDER(text, type, is_atom); }
static_assert(can_be<GlslFieldReader, moved | copied | assigned>);
USE(GlslFieldReader)(GlslFieldReader(a<std::vector<Attribute>>(), a<bool>()));
USE(GlslExpression)(a<GlslFieldReader&>().value(a<const Field &>(), a<std::string_view>()));
USE(GlslExpression)(a<GlslFieldReader&>().stored(a<const Field &>()));
USE(const std::string &)(a<const GlslFieldReader&>().functions());
USE(GlslExpression)(glsl_literal(a<double>(), a<std::string_view>()));
}}

namespace mesher { void use_1_0_layout_half_h() {
USE(std::optional<uint16_t>)(to_half(a<double>(), a<bool>()));
USE(std::optional<uint16_t>)(to_half(a<double>()));
USE(double)(from_half(a<uint16_t>()));
}}

namespace mesher { void use_1_0_layout_layout_h() {
USE(const int)(max_stride);
USE(const int)(max_record_words);
USE(const size_t)(max_fields);
USE(const size_t)(max_map_entries);
USE(const size_t)(max_streams);
USE(const size_t)(max_attributes);
USE(const size_t)(max_layout_name_bytes);
USE(const int)(max_atlas_side);
USE(const int)(default_bucket_size);
USE(const int)(max_bucket_size);
static_assert(static_cast<long long>(Draw::triangles) == 0);
static_assert(static_cast<long long>(Draw::quads) == 1);
static_assert(static_cast<long long>(Draw::buckets) == 2);
static_assert(static_cast<long long>(Draw::pulled) == 3);
(void)&draw_names;
USE(std::string_view)(name_of(a<Draw>()));
static_assert(static_cast<long long>(ComponentType::u8) == 0);
static_assert(static_cast<long long>(ComponentType::i8) == 1);
static_assert(static_cast<long long>(ComponentType::u16) == 2);
static_assert(static_cast<long long>(ComponentType::i16) == 3);
static_assert(static_cast<long long>(ComponentType::u32) == 4);
static_assert(static_cast<long long>(ComponentType::i32) == 5);
static_assert(static_cast<long long>(ComponentType::f16) == 6);
static_assert(static_cast<long long>(ComponentType::f32) == 7);
(void)&component_type_names;
USE(std::string_view)(name_of(a<ComponentType>()));
USE(int)(bytes_in(a<ComponentType>()));
USE(bool)(is_float(a<ComponentType>()));
USE(bool)(is_signed(a<ComponentType>()));
static_assert(static_cast<long long>(Binding::integer) == 0);
static_assert(static_cast<long long>(Binding::normalized) == 1);
static_assert(static_cast<long long>(Binding::floating) == 2);
(void)&binding_names;
USE(std::string_view)(name_of(a<Binding>()));
static_assert(can_be<Attribute, by_default | moved | copied | assigned>);
USE(std::string)(a<Attribute&>().name);
USE(int)(a<Attribute&>().location);
USE(int)(a<Attribute&>().offset);
USE(ComponentType)(a<Attribute&>().type);
USE(int)(a<Attribute&>().count);
USE(Binding)(a<Attribute&>().as);
USE(int)(a<const Attribute&>().bytes());
USE(bool)(a<const Attribute &>() == a<const Attribute &>());
{ using Whole = Attribute; IN_ORDER(name, location, offset, type, count, as); }
static_assert(can_be<UvAxes, by_default | moved | copied | assigned>);
USE(Face)(a<UvAxes&>().u);
USE(Face)(a<UvAxes&>().v);
USE(bool)(a<const UvAxes &>() == a<const UvAxes &>());
{ using Whole = UvAxes; IN_ORDER(u, v); }
(void)&default_uv_axes;
static_assert(can_be<Atlas, by_default | moved | copied | assigned>);
USE(int)(a<Atlas&>().columns);
USE(int)(a<Atlas&>().rows);
USE(bool)(a<const Atlas &>() == a<const Atlas &>());
{ using Whole = Atlas; IN_ORDER(columns, rows); }
static_assert(can_be<Layout, by_default | moved | copied | assigned>);
USE(std::string)(a<Layout&>().name);
USE(std::string)(a<Layout&>().description);
USE(int)(a<Layout&>().stride);
USE(Draw)(a<Layout&>().draw);
USE(std::optional<Extent>)(a<Layout&>().chunk_size);
USE(int)(a<Layout&>().bucket_size);
USE(std::vector<Field>)(a<Layout&>().fields);
USE(std::array<UvAxes, 6>)(a<Layout&>().uv_axes);
USE(std::optional<Atlas>)(a<Layout&>().atlas);
USE(std::vector<int>)(a<Layout&>().streams);
USE(std::vector<Attribute>)(a<Layout&>().attributes);
USE(int)(a<const Layout&>().words());
USE(bool)(a<const Layout&>().is_pulled());
USE(bool)(a<const Layout &>() == a<const Layout &>());
{ using Whole = Layout; IN_ORDER(name, description, stride, draw, chunk_size, bucket_size, fields, uv_axes, atlas, streams, attributes); }
USE(const Field *)(field_of(a<const Layout &>(), a<Source>()));
USE(bool)(uses(a<const Layout &>(), a<Source>(), a<Source>()));
USE(bool)(uses(a<const Layout &>(), a<Source>()));
USE(Channels)(channels_of(a<const Layout &>()));
USE(bool)(allows_merging(a<const Layout &>()));
USE(std::vector<uint32_t>)(unused_bits(a<const Layout &>()));
static_assert(can_be<StreamPlace, by_default | moved | copied | assigned>);
USE(int)(a<StreamPlace&>().stream);
USE(int)(a<StreamPlace&>().offset);
{ using Whole = StreamPlace; IN_ORDER(stream, offset); }
USE(StreamPlace)(stream_place(a<const Layout &>(), a<int>()));
USE(const Attribute *)(attribute_at(a<const std::vector<Attribute> &>(), a<int>()));
USE(std::vector<Attribute>)(default_attributes(a<const std::vector<int> &>()));
}}

namespace mesher { void use_1_0_layout_layout_bytes_h() {
USE(Bytes)(encode_layout(a<const Layout &>()));
USE(Layout)(decode_layout(a<ByteSpan>(), a<const std::string &>()));
}}

namespace mesher { void use_1_0_layout_layout_file_h() {
USE(const uint64_t)(max_layout_file_bytes);
USE(const std::string_view)(default_layout_name);
USE(std::vector<std::string_view>)(built_in_layout_names());
USE(Layout)(load_layout(a<const std::string &>()));
USE(Layout)(parse_layout(a<const JsonValue &>()));
USE(Json)(layout_json(a<const Layout &>()));
USE(Json)(layout_report(a<const Layout &>()));
static_assert(can_be<LayoutOverrides, by_default | moved | copied | assigned>);
USE(std::optional<Draw>)(a<LayoutOverrides&>().draw);
USE(std::optional<Atlas>)(a<LayoutOverrides&>().atlas);
USE(std::optional<int>)(a<LayoutOverrides&>().bucket_size);
{ using Whole = LayoutOverrides; IN_ORDER(draw, atlas, bucket_size); }
USE(Layout)(with_overrides(a<Layout>(), a<const LayoutOverrides &>()));
USE(Atlas)(parse_atlas(a<std::string_view>()));
USE(void)(check_layout(a<const Layout &>(), a<const std::string &>()));
}}

namespace mesher { void use_1_0_layout_macros_h() {
USE(const int)(max_macro_depth);
USE(const size_t)(max_expansion_bytes);
static_assert(can_be<Macros, by_default | moved | copied | assigned>);
USE(void)(a<Macros&>().define(a<std::string_view>(), a<std::string_view>()));
USE(void)(a<Macros&>().undefine(a<std::string_view>()));
USE(bool)(a<const Macros&>().is_defined(a<std::string_view>()));
USE(std::string)(a<Macros&>().expand(a<std::string_view>()));
USE(bool)(a<Macros&>().holds(a<std::string_view>()));
USE(const std::set<std::string> &)(a<const Macros&>().missing());
USE(std::string_view)(leading_word(a<std::string_view>()));
}}

namespace mesher { void use_1_0_layout_pack_tables_h() {
static_assert(std::same_as<Rows, Buffer<uint32_t>>);
USE(size_t)(row_words(a<size_t>()));
static_assert(static_cast<long long>(TableGroup::by_position) == 1);
static_assert(static_cast<long long>(TableGroup::by_shading) == 2);
static_assert(static_cast<long long>(TableGroup::by_size) == 4);
static_assert(static_cast<long long>(TableGroup::by_corner) == 8);
static_assert(static_cast<long long>(TableGroup::by_corner_levels) == 16);
static_assert(can_be<PackTables, moved | copied | assigned>);
USE(PackTables)(PackTables(a<const Layout &>(), a<const BlockTable &>()));
USE(const size_t)(PackTables::flag_rows);
USE(const size_t)(PackTables::level_rows);
USE(const size_t)(PackTables::ao_rows);
USE(const size_t)(PackTables::corner_level_rows);
static_assert(can_be<PackTables::Direction, by_default | moved | copied | assigned>);
USE(std::array<Rows, 2>)(a<PackTables::Direction&>().sizes);
USE(std::array<unsigned int, 2>)(a<PackTables::Direction&>().longest);
USE(std::vector<uint32_t>)(a<PackTables::Direction&>().blocks);
{ using Whole = PackTables::Direction; IN_ORDER(sizes, longest, blocks); }
USE(const Layout &)(a<const PackTables&>().layout());
USE(unsigned int)(a<const PackTables&>().groups_in(a<size_t>(), a<size_t>()));
USE(const uint32_t *)(a<const PackTables&>().shading());
USE(const uint32_t *)(a<const PackTables&>().coordinates(a<int>()));
USE(size_t)(a<const PackTables&>().last_coordinate(a<int>()));
USE(const PackTables::Direction &)(a<const PackTables&>().direction(a<Face>()));
USE(const uint32_t *)(a<const PackTables&>().learnt());
USE(uint32_t)(a<const PackTables&>().shape(a<const Quad &>()));
USE(void)(a<PackTables&>().pack_and_learn(a<const Quad &>(), a<uint32_t *>()));
}}

namespace mesher { void use_1_0_layout_packer_h() {
static_assert(can_be<Packer, moved | assigned>);
USE(Packer)(Packer(a<const Layout &>(), a<const BlockTable &>()));
USE(Packer)(Packer(a<Packer &&>()));
USE(Packer &)(a<Packer&>() = a<Packer &&>());
USE(void)(a<Packer&>().pack(a<const Mesh &>(), a<Records &>()));
USE(void)(pack_quad(a<const Layout &>(), a<const Block &>(), a<const Quad &>(), a<std::span<uint32_t>>()));
USE(void)(pack_record(a<const Layout &>(), a<const SourceValues &>(), a<std::span<uint32_t>>()));
}}

namespace mesher { void use_1_0_layout_properties_h() {
USE(const size_t)(max_conditional_depth);
static_assert(can_be<Property, by_default | moved | copied | assigned>);
USE(std::string)(a<Property&>().key);
USE(std::string)(a<Property&>().value);
USE(size_t)(a<Property&>().line);
{ using Whole = Property; IN_ORDER(key, value, line); }
USE(std::vector<Property>)(parse_properties(a<std::string_view>(), a<const std::string &>(), a<const std::vector<std::string> &>(), a<std::vector<Warning> &>()));
USE(std::string)(some_of(a<const std::vector<std::string> &>()));
}}

namespace mesher { void use_1_0_layout_quad_values_h() {
static_assert(std::same_as<Vector3, std::array<double, 3>>);
static_assert(std::same_as<Vector2, std::array<double, 2>>);
USE(std::array<SourceValues, 4>)(corner_values(a<const Layout &>(), a<const Block &>(), a<const Quad &>()));
USE(uint32_t)(texture_of(a<const Block &>(), a<Face>()));
USE(std::array<Vector2, 4>)(corner_uvs(a<const Layout &>(), a<Face>(), a<Vector3>(), a<Vector2>()));
static_assert(can_be<TangentFrame, by_default | moved | copied | assigned>);
USE(Vector3)(a<TangentFrame&>().normal);
USE(Vector3)(a<TangentFrame&>().tangent);
USE(double)(a<TangentFrame&>().handedness);
{ using Whole = TangentFrame; IN_ORDER(normal, tangent, handedness); }
USE(TangentFrame)(tangent_frame(a<const std::array<Vector3, 4> &>(), a<const std::array<Vector2, 4> &>()));
}}

namespace mesher { void use_1_0_layout_source_h() {
static_assert(static_cast<long long>(Source::position_x) == 0);
static_assert(static_cast<long long>(Source::position_y) == 1);
static_assert(static_cast<long long>(Source::position_z) == 2);
static_assert(static_cast<long long>(Source::face) == 3);
static_assert(static_cast<long long>(Source::rotation) == 4);
static_assert(static_cast<long long>(Source::normal_x) == 5);
static_assert(static_cast<long long>(Source::normal_y) == 6);
static_assert(static_cast<long long>(Source::normal_z) == 7);
static_assert(static_cast<long long>(Source::tangent_x) == 8);
static_assert(static_cast<long long>(Source::tangent_y) == 9);
static_assert(static_cast<long long>(Source::tangent_z) == 10);
static_assert(static_cast<long long>(Source::tangent_w) == 11);
static_assert(static_cast<long long>(Source::uv_u) == 12);
static_assert(static_cast<long long>(Source::uv_v) == 13);
static_assert(static_cast<long long>(Source::mid_uv_u) == 14);
static_assert(static_cast<long long>(Source::mid_uv_v) == 15);
static_assert(static_cast<long long>(Source::mid_block_x) == 16);
static_assert(static_cast<long long>(Source::mid_block_y) == 17);
static_assert(static_cast<long long>(Source::mid_block_z) == 18);
static_assert(static_cast<long long>(Source::block) == 19);
static_assert(static_cast<long long>(Source::texture) == 20);
static_assert(static_cast<long long>(Source::entity) == 21);
static_assert(static_cast<long long>(Source::emission) == 22);
static_assert(static_cast<long long>(Source::fluid) == 23);
static_assert(static_cast<long long>(Source::color_r) == 24);
static_assert(static_cast<long long>(Source::color_g) == 25);
static_assert(static_cast<long long>(Source::color_b) == 26);
static_assert(static_cast<long long>(Source::color_a) == 27);
static_assert(static_cast<long long>(Source::ao) == 28);
static_assert(static_cast<long long>(Source::sky) == 29);
static_assert(static_cast<long long>(Source::light) == 30);
static_assert(static_cast<long long>(Source::flip) == 31);
static_assert(static_cast<long long>(Source::submerged) == 32);
static_assert(static_cast<long long>(Source::corner) == 33);
static_assert(static_cast<long long>(Source::constant) == 34);
static_assert(static_cast<long long>(Source::size_u) == 35);
static_assert(static_cast<long long>(Source::size_v) == 36);
static_assert(static_cast<long long>(Source::ao_0) == 37);
static_assert(static_cast<long long>(Source::ao_1) == 38);
static_assert(static_cast<long long>(Source::ao_2) == 39);
static_assert(static_cast<long long>(Source::ao_3) == 40);
static_assert(static_cast<long long>(Source::sky_0) == 41);
static_assert(static_cast<long long>(Source::sky_1) == 42);
static_assert(static_cast<long long>(Source::sky_2) == 43);
static_assert(static_cast<long long>(Source::sky_3) == 44);
static_assert(static_cast<long long>(Source::light_0) == 45);
static_assert(static_cast<long long>(Source::light_1) == 46);
static_assert(static_cast<long long>(Source::light_2) == 47);
static_assert(static_cast<long long>(Source::light_3) == 48);
USE(int)(index_of(a<Source>()));
USE(const int)(source_count);
USE(Source)(a<Source>() + a<int>());
USE(bool)(is_among(a<Source>(), a<Source>(), a<Source>()));
static_assert(can_be<Domain, by_default | moved | copied | assigned>);
USE(double)(a<Domain&>().lowest);
USE(double)(a<Domain&>().highest);
USE(bool)(a<Domain&>().whole);
{ using Whole = Domain; IN_ORDER(lowest, highest, whole); }
static_assert(can_be<SourceInfo, by_default | moved | copied | assigned>);
USE(std::string_view)(a<SourceInfo&>().name);
USE(Domain)(a<SourceInfo&>().domain);
USE(std::string_view)(a<SourceInfo&>().meaning);
{ using Whole = SourceInfo; IN_ORDER(name, domain, meaning); }
USE(const SourceInfo &)(info_of(a<Source>()));
USE(std::string_view)(name_of(a<Source>()));
USE(Words)(source_names());
USE(bool)(is_direction(a<Source>()));
static_assert(can_be<SourceValues, by_default | moved | copied | assigned>);
USE(std::array<double, source_count>)(a<SourceValues&>().values);
USE(double &)(a<SourceValues&>().operator[](a<Source>()));
USE(double)(a<const SourceValues&>().operator[](a<Source>()));
USE(bool)(a<const SourceValues &>() == a<const SourceValues &>());
{ using Whole = SourceValues; IN_ORDER(values); }
}}

namespace mesher { void use_1_0_layout_unpacker_h() {
static_assert(can_be<Unpacker, moved | copied | assigned>);
USE(Unpacker)(Unpacker(a<const Layout &>()));
USE(bool)(a<const Unpacker&>().stores(a<Source>()));
USE(bool)(a<const Unpacker&>().gives(a<Source>()));
USE(SourceValues)(a<const Unpacker&>().unpack(a<Record>()));
USE(std::array<SourceValues, 4>)(a<const Unpacker&>().expand(a<Record>(), a<Face>()));
USE(std::array<SourceValues, 4>)(a<const Unpacker&>().expand(a<Record>()));
USE(std::array<SourceValues, 4>)(a<const Unpacker&>().expand_values(a<SourceValues>(), a<Face>()));
}}

namespace mesher { void use_1_0_light_light_h() {
USE(const int)(light_reach);
USE(const int)(light_segment);
USE(std::unique_ptr<IdTable>)(light_table(a<const BlockTable &>()));
static_assert(can_be<Surroundings, by_default | moved | copied | assigned>);
USE(bool)(a<Surroundings&>().sky);
USE(Bytes)(a<Surroundings&>().covered);
USE(std::vector<Box>)(a<Surroundings&>().outside);
{ using Whole = Surroundings; IN_ORDER(sky, covered, outside); }
static_assert(can_be<Lighter, moved | copied>);
USE(Lighter)(Lighter(a<const IdTable &>()));
USE(void)(a<Lighter&>().light(a<Grid &>(), a<const Surroundings &>()));
USE(bool)(a<Lighter&>().cover(a<const Grid &>(), a<const Box &>(), a<Bytes &>()));
}}

namespace mesher { void use_1_0_light_spread_h() {
static_assert(can_be<LightPlanes, by_default | moved | copied | assigned>);
USE(Extent)(a<LightPlanes&>().size);
USE(const uint8_t *)(a<LightPlanes&>().optics);
USE(uint8_t *)(a<LightPlanes&>().sky);
USE(uint8_t *)(a<LightPlanes&>().light);
{ using Whole = LightPlanes; IN_ORDER(size, optics, sky, light); }
USE(void)(place_sources(a<const LightPlanes &>(), a<uint8_t *>()));
USE(void)(spread_light(a<const LightPlanes &>(), a<bool>(), a<Bytes &>()));
}}

namespace mesher { void use_1_0_mesh_best_merge_h() {
USE(void)(merge_best(a<Buffer<Quad> &>()));
}}

namespace mesher { void use_1_0_mesh_block_traits_h() {
static_assert(can_be<BlockTraits, moved>);
USE(BlockTraits)(BlockTraits(a<const BlockTable &>()));
USE(const BlockTable &)(a<const BlockTraits&>().blocks());
USE(const IdTable &)(a<const BlockTraits&>().bytes());
USE(const BlockId *)(a<const BlockTraits&>().cubes());
USE(bool)(a<const BlockTraits&>().hides(a<BlockId>(), a<BlockId>()));
USE(bool)(a<const BlockTraits&>().has_variants());
}}

namespace mesher::trait { void use_1_0_mesh_block_traits_h() {
USE(const uint8_t)(shut);
USE(const uint8_t)(cube);
USE(const uint8_t)(fluid);
USE(const uint8_t)(shaped);
USE(const int)(pass_shift);
USE(const uint8_t)(shut_count);
USE(const uint8_t)(opaque);
}}

namespace mesher { void use_1_0_mesh_cells_h() {
static_assert(can_be<Cells, by_default | moved | copied | assigned>);
USE(const uint8_t *)(a<Cells&>().low);
USE(const uint8_t *)(a<Cells&>().high);
USE(const uint8_t *)(a<Cells&>().levels);
USE(const uint8_t *)(a<Cells&>().traits);
USE(std::array<ptrdiff_t, 3>)(a<Cells&>().strides);
USE(Extent)(a<Cells&>().size);
USE(BlockId)(a<const Cells&>().id(a<ptrdiff_t>()));
USE(ptrdiff_t)(a<const Cells&>().index_of(a<LocalPos>()));
USE(ptrdiff_t)(a<const Cells&>().step(a<Face>()));
{ using Whole = Cells; IN_ORDER(low, high, levels, traits, strides, size); }
USE(Levels)(wanted_levels(a<Channels>()));
}}

namespace mesher { void use_1_0_mesh_cubes_h() {
USE(void)(mesh_cubes(a<const Cells &>(), a<const BlockTraits &>(), a<const MeshOptions &>(), a<TileMemory &>(), a<Mesh &>(), a<std::vector<LocalPos> &>()));
}}

namespace mesher { void use_1_0_mesh_mesh_options_h() {
static_assert(static_cast<long long>(Corners::sealed) == 0);
static_assert(static_cast<long long>(Corners::open) == 1);
(void)&corners_names;
static_assert(static_cast<long long>(Merge::greedy) == 0);
static_assert(static_cast<long long>(Merge::best) == 1);
static_assert(static_cast<long long>(Merge::none) == 2);
(void)&merge_names;
static_assert(can_be<MeshOptions, by_default | moved | copied | assigned>);
USE(Channels)(a<MeshOptions&>().channels);
USE(bool)(a<MeshOptions&>().smooth);
USE(Corners)(a<MeshOptions&>().corners);
USE(Merge)(a<MeshOptions&>().merge);
{ using Whole = MeshOptions; IN_ORDER(channels, smooth, corners, merge); }
}}

namespace mesher { void use_1_0_mesh_mesher_h() {
static_assert(can_be<Mesher, moved>);
USE(Mesher)(Mesher(a<const BlockTraits &>(), a<const MeshOptions &>()));
USE(Mesher)(Mesher(a<Mesher &&>()));
USE(void)(a<Mesher&>().mesh(a<const Grid &>(), a<Mesh &>()));
}}

namespace mesher { void use_1_0_mesh_outline_h() {
USE(std::vector<Quad>)(outline_of(a<std::span<const ShapeBox>>()));
}}

namespace mesher { void use_1_0_mesh_rectangles_h() {
static_assert(can_be<Rectangle, by_default | moved | copied | assigned>);
USE(int)(a<Rectangle&>().u);
USE(int)(a<Rectangle&>().v);
USE(int)(a<Rectangle&>().width);
USE(int)(a<Rectangle&>().height);
{ using Whole = Rectangle; IN_ORDER(u, v, width, height); }
static_assert(can_be<Region, moved | copied | assigned>);
USE(Region)(Region(a<int>(), a<int>()));
USE(int)(a<const Region&>().width());
USE(int)(a<const Region&>().height());
USE(void)(a<Region&>().add(a<int>(), a<int>()));
USE(bool)(a<const Region&>().has(a<int>(), a<int>()));
USE(std::vector<Rectangle>)(fewest_rectangles(a<const Region &>()));
}}

namespace mesher { void use_1_0_mesh_shapes_h() {
static_assert(can_be<ShapeMesher, moved | copied>);
USE(ShapeMesher)(ShapeMesher(a<const BlockTraits &>(), a<const MeshOptions &>()));
USE(void)(a<ShapeMesher&>().add(a<const Cells &>(), a<LocalPos>(), a<Mesh &>()));
}}

namespace mesher { void use_1_0_mesh_tile_h() {
USE(const int)(max_tile_side);
USE(const int)(padded_tile_side);
static_assert(can_be<Tile, moved | copied>);
USE(Cells)(a<Tile&>().cells);
USE(LocalPos)(a<Tile&>().origin);
USE(const BlockTraits &)(a<Tile&>().blocks);
USE(const MeshOptions &)(a<Tile&>().options);
{ using Whole = Tile; IN_ORDER(cells, origin, blocks, options); }
USE(int)(row_number(a<int>(), a<int>()));
(void)&row_strides;
USE(const int)(rows_in_tile);
static_assert(std::same_as<Place, uint32_t>);
(void)&place_strides;
USE(uint32_t)(coordinate_of(a<Place>(), a<int>()));
USE(const uint32_t)(one_face);
// Edited: release 1.1 gave the arrays of these two structs other types and another order, and `rows` another
// meaning. No header can suit both releases in that, so this keeps what they share.
static_assert(can_be<FaceList, by_default | moved>);
USE(const size_t)(FaceList::room);
USE(uint32_t)(a<FaceList&>().end);
USE(Place&)(a<FaceList&>().places[0]);
USE(uint32_t&)(a<FaceList&>().levels[0]);
USE(uint32_t&)(a<FaceList&>().looks[0]);
USE(Buffer<uint32_t>)(a<FaceList&>().next_u);
USE(Buffer<uint32_t>)(a<FaceList&>().next_v);
USE(uint32_t&)(a<FaceList&>().sizes[0]);
USE(uint32_t&)(a<FaceList&>().chosen[0]);
static_assert(can_be<FaceRow, by_default | moved | copied | assigned>);
USE(uint64_t)(a<FaceRow&>().faces);
USE(Place)(a<FaceRow&>().first);
{ using Whole = FaceRow; IN_ORDER(faces, first); }
static_assert(can_be<TileMemory, by_default | moved>);
USE(Buffer<uint64_t>)(a<TileMemory&>().shut);
USE(Buffer<uint64_t>)(a<TileMemory&>().cubes);
USE(std::vector<int>)(a<TileMemory&>().busy_layers);
USE(FaceList)(a<TileMemory&>().faces);
}}

namespace mesher::look { void use_1_0_mesh_tile_h() {
USE(const int)(ao_shift);
USE(const int)(traits_shift);
USE(const uint32_t)(pass);
USE(const uint32_t)(submerged);
USE(const uint32_t)(sloped_u);
USE(const uint32_t)(sloped_v);
}}

namespace c { void use_1_0_mesher_blob_h() {
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_OK) == 0);
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_FOREIGN) == 1);
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_NEWER) == 2);
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_CUT) == 3);
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_CHECKSUM) == 4);
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_STRUCTURE) == 5);
static_assert(static_cast<long long>(mesher_blob_status::MESHER_BLOB_NO_ROOM) == 6);
static_assert(std::same_as<mesher_blob_status, enum mesher_blob_status>);
static_assert(can_be<mesher_blob_section, by_default | moved | copied | assigned>);
USE(size_t)(a<mesher_blob_section&>().offset);
USE(size_t)(a<mesher_blob_section&>().size);
{ using Whole = mesher_blob_section; IN_ORDER(offset, size); }
static_assert(std::same_as<mesher_blob_section, struct mesher_blob_section>);
static_assert(can_be<mesher_blob, by_default | moved | copied | assigned>);
USE(uint32_t)(a<mesher_blob&>().version);
USE(uint32_t)(a<mesher_blob&>().filter);
USE(uint32_t)(a<mesher_blob&>().draw);
USE(int64_t[3])(a<mesher_blob&>().chunk);
USE(uint16_t[3])(a<mesher_blob&>().chunk_size);
USE(uint16_t[3])(a<mesher_blob&>().min);
USE(uint16_t[3])(a<mesher_blob&>().max);
USE(uint32_t)(a<mesher_blob&>().face_count);
USE(uint32_t)(a<mesher_blob&>().quad_count);
USE(uint32_t[21])(a<mesher_blob&>().range_quads);
USE(uint32_t)(a<mesher_blob&>().records_per_quad);
USE(uint32_t)(a<mesher_blob&>().stride);
USE(uint32_t)(a<mesher_blob&>().stream_count);
USE(uint32_t[8])(a<mesher_blob&>().stream_widths);
USE(uint32_t)(a<mesher_blob&>().bucket_size);
USE(mesher_blob_section[8])(a<mesher_blob&>().streams);
USE(mesher_blob_section)(a<mesher_blob&>().indices);
USE(mesher_blob_section)(a<mesher_blob&>().commands);
USE(size_t)(a<mesher_blob&>().header_size);
USE(size_t)(a<mesher_blob&>().stored_size);
USE(size_t)(a<mesher_blob&>().raw_size);
USE(size_t)(a<mesher_blob&>().scratch_size);
USE(const uint8_t *)(a<mesher_blob&>().layout);
USE(size_t)(a<mesher_blob&>().layout_size);
static_assert(std::same_as<mesher_blob, struct mesher_blob>);
USE(mesher_blob_status)(mesher_blob_read_header(a<mesher_blob *>(), a<const void *>(), a<size_t>()));
USE(mesher_blob_status)(mesher_blob_open(a<mesher_blob *>(), a<const void *>(), a<size_t>()));
USE(mesher_blob_status)(mesher_blob_decode(a<const mesher_blob *>(), a<ZSTD_DCtx *>(), a<void *>(), a<size_t>(), a<void *>(), a<size_t>()));
USE(const char *)(mesher_blob_status_text(a<mesher_blob_status>()));
}}

namespace mesher { void use_1_0_voxel_block_h() {
static_assert(std::same_as<BlockId, uint16_t>);
USE(const BlockId)(air);
USE(const size_t)(block_id_count);
USE(const int)(sixteenths);
USE(const int)(max_level);
static_assert(static_cast<long long>(Shape::cube) == 0);
static_assert(static_cast<long long>(Shape::cross) == 1);
static_assert(static_cast<long long>(Shape::boxes) == 2);
static_assert(static_cast<long long>(Shape::none) == 3);
(void)&shape_names;
static_assert(can_be<ShapeBox, by_default | moved | copied | assigned>);
USE(std::array<uint8_t, 3>)(a<ShapeBox&>().min);
USE(std::array<uint8_t, 3>)(a<ShapeBox&>().max);
USE(bool)(a<const ShapeBox &>() == a<const ShapeBox &>());
{ using Whole = ShapeBox; IN_ORDER(min, max); }
static_assert(can_be<Block, by_default | moved | copied | assigned>);
USE(std::string)(a<Block&>().name);
USE(std::string)(a<Block&>().state);
USE(Shape)(a<Block&>().shape);
USE(std::vector<ShapeBox>)(a<Block&>().boxes);
USE(Pass)(a<Block&>().pass);
USE(bool)(a<Block&>().fluid);
USE(BlockId)(a<Block&>().waterlogged);
USE(uint8_t)(a<Block&>().emission);
USE(uint8_t)(a<Block&>().damping);
USE(Face)(a<Block&>().rotation);
USE(std::array<uint8_t, 4>)(a<Block&>().color);
USE(std::array<uint32_t, 6>)(a<Block&>().textures);
USE(int32_t)(a<Block&>().entity);
USE(bool)(a<const Block&>().is_opaque());
USE(bool)(a<const Block &>() == a<const Block &>());
{ using Whole = Block; IN_ORDER(name, state, shape, boxes, pass, fluid, waterlogged, emission, damping, rotation, color, textures, entity); }
USE(Block)(default_block(a<BlockId>()));
USE(uint64_t)(hash_of(a<const Block &>()));
static_assert(can_be<BlockTable, by_default | moved | copied | assigned>);
USE(void)(a<BlockTable&>().set(a<BlockId>(), a<Block>()));
USE(const Block *)(a<const BlockTable&>().find(a<BlockId>()));
USE(Block)(a<const BlockTable&>().get(a<BlockId>()));
USE(std::vector<BlockId>)(a<const BlockTable&>().ids());
}}

namespace mesher { void use_1_0_voxel_block_json_h() {
USE(const size_t)(max_shape_boxes);
USE(const size_t)(max_block_name_bytes);
static_assert(std::same_as<IdsByName, std::map<std::string, std::vector<BlockId>, std::less<>>>);
USE(void)(apply_block_entry(a<const JsonValue &>(), a<Block &>(), a<const IdsByName &>()));
USE(void)(apply_block_entry(a<const JsonValue &>(), a<Block &>()));
USE(Json)(block_entry(a<BlockId>(), a<const Block &>()));
USE(std::string)(parse_block_name(a<const JsonValue &>()));
USE(std::string)(parse_block_state(a<const JsonValue &>()));
USE(std::span<const BlockId>)(ids_named(a<const IdsByName &>(), a<std::string_view>()));
USE(void)(fail_unknown_block(a<const JsonValue &>(), a<std::string_view>(), a<const IdsByName &>()));
}}

namespace mesher { void use_1_0_voxel_chunk_h() {
USE(size_t)(cell_index(a<Extent>(), a<LocalPos>()));
static_assert(can_be<Plane, by_default | moved | copied | assigned>);
USE(Bytes)(a<Plane&>().bytes);
USE(uint8_t)(a<Plane&>().fill);
USE(bool)(a<const Plane&>().is_uniform());
USE(uint8_t)(a<const Plane&>().operator[](a<size_t>()));
{ using Whole = Plane; IN_ORDER(bytes, fill); }
USE(Plane)(make_plane(a<Bytes>()));
static_assert(can_be<Chunk, by_default | moved | copied | assigned>);
USE(Box)(a<Chunk&>().box);
USE(Plane)(a<Chunk&>().low);
USE(Plane)(a<Chunk&>().high);
USE(Plane)(a<Chunk&>().levels);
USE(BlockId)(a<const Chunk&>().id(a<size_t>()));
USE(bool)(a<const Chunk&>().is_air());
USE(void)(a<Chunk&>().set_ids(a<std::span<const BlockId>>()));
{ using Whole = Chunk; IN_ORDER(box, low, high, levels); }
}}

namespace mesher { void use_1_0_voxel_coordinates_h() {
USE(const int64_t)(max_coordinate);
USE(const int)(max_chunk_side);
{ using mesher::Triple; }
static_assert(can_be<Triple<long, BlockTag>, by_default | moved | copied | assigned>);
USE(long)(a<Triple<long, BlockTag>&>().x);
USE(long)(a<Triple<long, BlockTag>&>().y);
USE(long)(a<Triple<long, BlockTag>&>().z);
USE(long &)(a<Triple<long, BlockTag>&>().operator[](a<int>()));
USE(const long &)(a<const Triple<long, BlockTag>&>().operator[](a<int>()));
USE(Triple<long, BlockTag>)(a<Triple<long, BlockTag>>() + a<Triple<long, BlockTag>>());
USE(Triple<long, BlockTag>)(a<Triple<long, BlockTag>>() - a<Triple<long, BlockTag>>());
USE(bool)(a<const Triple<long, BlockTag> &>() == a<const Triple<long, BlockTag> &>());
USE(bool)(a<const Triple<long, BlockTag> &>() < a<const Triple<long, BlockTag> &>());
{ using Whole = Triple<long, BlockTag>; IN_ORDER(x, y, z); }
static_assert(std::same_as<BlockPos, Triple<int64_t, struct BlockTag>>);
static_assert(std::same_as<ChunkPos, Triple<int64_t, struct ChunkTag>>);
static_assert(std::same_as<LocalPos, Triple<int, struct LocalTag>>);
static_assert(std::same_as<Extent, Triple<int, struct ExtentTag>>);
{ using mesher::to_string; }
USE(size_t)(volume(a<Extent>()));
USE(int64_t)(floor_div(a<int64_t>(), a<int64_t>()));
static_assert(can_be<Box, by_default | moved | copied | assigned>);
USE(BlockPos)(a<Box&>().min);
USE(BlockPos)(a<Box&>().max);
USE(bool)(a<const Box&>().empty());
USE(bool)(a<const Box&>().contains(a<BlockPos>()));
USE(Extent)(a<const Box&>().size());
USE(Box)(a<const Box&>().grown(a<int64_t>()));
USE(bool)(a<const Box &>() == a<const Box &>());
{ using Whole = Box; IN_ORDER(min, max); }
USE(Box)(box_at(a<BlockPos>(), a<Extent>()));
USE(Box)(intersection(a<const Box &>(), a<const Box &>()));
USE(Box)(hull(a<const Box &>(), a<const Box &>()));
USE(ChunkPos)(chunk_of(a<BlockPos>(), a<Extent>()));
USE(Box)(chunk_box(a<ChunkPos>(), a<Extent>()));
USE(bool)(is_within_limits(a<ChunkPos>(), a<Extent>()));
}}

namespace mesher { void use_1_0_voxel_face_h() {
static_assert(static_cast<long long>(Face::neg_x) == 0);
static_assert(static_cast<long long>(Face::pos_x) == 1);
static_assert(static_cast<long long>(Face::neg_y) == 2);
static_assert(static_cast<long long>(Face::pos_y) == 3);
static_assert(static_cast<long long>(Face::neg_z) == 4);
static_assert(static_cast<long long>(Face::pos_z) == 5);
static_assert(static_cast<long long>(Face::none) == 6);
USE(const int)(face_count);
(void)&cube_faces;
(void)&face_names;
USE(int)(index_of(a<Face>()));
USE(std::string_view)(name_of(a<Face>()));
USE(Face)(face_along(a<int>(), a<bool>()));
USE(int)(axis_of(a<Face>()));
USE(bool)(is_positive(a<Face>()));
USE(int)(sign_of(a<Face>()));
USE(int)(u_axis_of(a<Face>()));
USE(int)(v_axis_of(a<Face>()));
USE(int)(corner_u(a<int>()));
USE(int)(corner_v(a<int>()));
USE(bool)(winds_forward(a<Face>()));
static_assert(static_cast<long long>(Pass::opaque) == 0);
static_assert(static_cast<long long>(Pass::cutout) == 1);
static_assert(static_cast<long long>(Pass::translucent) == 2);
USE(const int)(pass_count);
(void)&pass_names;
USE(int)(index_of(a<Pass>()));
USE(std::string_view)(name_of(a<Pass>()));
USE(const int)(range_count);
USE(int)(range_of(a<Pass>(), a<Face>()));
USE(Pass)(pass_of_range(a<int>()));
USE(Face)(face_of_range(a<int>()));
}}

namespace mesher { void use_1_0_voxel_grid_h() {
static_assert(std::same_as<IdTable, std::array<uint8_t, block_id_count>>);
USE(const size_t)(grid_slack);
static_assert(can_be<Grid, by_default | moved | copied | assigned>);
USE(void)(a<Grid&>().reset(a<const Box &>(), a<bool>()));
USE(void)(a<Grid&>().reset(a<const Box &>()));
USE(void)(a<Grid&>().paste(a<const Chunk &>()));
USE(void)(a<Grid&>().paste(a<const Grid &>()));
USE(void)(a<Grid&>().set_id(a<LocalPos>(), a<BlockId>()));
USE(BlockId)(a<const Grid&>().id(a<size_t>()));
USE(const Box &)(a<const Grid&>().box());
USE(Extent)(a<const Grid&>().size());
USE(size_t)(a<const Grid&>().cell_count());
USE(bool)(a<const Grid&>().is_wide());
USE(size_t)(a<const Grid&>().index_of(a<BlockPos>()));
USE(std::array<ptrdiff_t, 3>)(a<const Grid&>().strides());
USE(void)(a<const Grid&>().fill(a<Bytes &>(), a<const Box &>(), a<uint8_t>()));
USE(Bytes)(a<Grid&>().low);
USE(Bytes)(a<Grid&>().high);
USE(Bytes)(a<Grid&>().levels);
USE(std::vector<Box>)(a<Grid&>().walls);
USE(void)(translate_ids(a<const Grid &>(), a<const IdTable &>(), a<Bytes &>()));
USE(std::vector<BlockId>)(ids_in(a<const Grid &>()));
USE(std::string)(simd_name());
}}

namespace mesher { void use_1_0_voxel_quad_h() {
static_assert(std::same_as<Point, std::array<uint16_t, 3>>);
static_assert(std::same_as<Levels, uint8_t>);
USE(const Levels)(open_sky);
USE(int)(sky_of(a<Levels>()));
USE(int)(light_of(a<Levels>()));
static_assert(can_be<Quad, by_default | moved | copied | assigned>);
USE(Point)(a<Quad&>().origin);
USE(uint16_t)(a<Quad&>().size_u);
USE(uint16_t)(a<Quad&>().size_v);
USE(BlockId)(a<Quad&>().block);
USE(std::array<Levels, 4>)(a<Quad&>().levels);
USE(uint8_t)(a<Quad&>().ao_bits);
USE(Face)(a<Quad&>().face);
USE(bool)(a<Quad&>().submerged);
USE(uint8_t)(a<Quad&>().blade);
USE(int)(a<const Quad&>().ao(a<int>()));
USE(int)(a<const Quad&>().sky(a<int>()));
USE(int)(a<const Quad&>().light(a<int>()));
USE(bool)(a<const Quad &>() == a<const Quad &>());
{ using Whole = Quad; IN_ORDER(origin, size_u, size_v, block, levels, ao_bits, face, submerged, blade); }
static_assert(can_be<Mesh, by_default | moved | copied | assigned>);
USE(std::array<Buffer<Quad>, range_count>)(a<Mesh&>().ranges);
USE(size_t)(a<const Mesh&>().quad_count());
USE(size_t)(a<const Mesh&>().face_count());
{ using Whole = Mesh; IN_ORDER(ranges); }
static_assert(can_be<Channels, by_default | moved | copied | assigned>);
USE(bool)(a<Channels&>().ao);
USE(bool)(a<Channels&>().sky);
USE(bool)(a<Channels&>().light);
USE(bool)(a<Channels&>().submerged);
{ using Whole = Channels; IN_ORDER(ao, sky, light, submerged); }
USE(bool)(is_whole(a<const Quad &>()));
USE(bool)(is_flipped(a<const Quad &>()));
USE(std::array<int, 4>)(vertex_corners(a<Face>(), a<bool>()));
USE(std::array<Point, 4>)(corners_of(a<const Quad &>()));
USE(LocalPos)(cell_of(a<const Quad &>()));
}}

namespace mesher { void use_1_0_world_block_overrides_h() {
USE(const size_t)(max_block_entries);
USE(const size_t)(max_block_changes);
static_assert(std::same_as<NewBlockId, std::function<BlockId (const std::string &)>>);
USE(void)(apply_block_overrides(a<const JsonValue &>(), a<BlockTable &>(), a<const NewBlockId &>()));
USE(void)(apply_block_overrides(a<const JsonValue &>(), a<BlockTable &>()));
USE(void)(apply_block_overrides(a<const std::optional<Path> &>(), a<BlockTable &>(), a<const NewBlockId &>()));
USE(void)(apply_block_overrides(a<const std::optional<Path> &>(), a<BlockTable &>()));
USE(bool)(has_state(a<std::string_view>(), a<std::string_view>()));
}}

namespace mesher { void use_1_0_world_cell_array_h() {
static_assert(can_be<CellFormat, by_default | moved | copied | assigned>);
USE(int)(a<CellFormat&>().bytes);
USE(bool)(a<CellFormat&>().is_signed);
USE(bool)(a<CellFormat&>().is_big_endian);
USE(std::array<int, 3>)(a<CellFormat&>().order);
{ using Whole = CellFormat; IN_ORDER(bytes, is_signed, is_big_endian, order); }
USE(void)(decode_ids(a<Bytes>(), a<const CellFormat &>(), a<const std::string &>(), a<Chunk &>()));
USE(void)(decode_levels(a<Bytes>(), a<const CellFormat &>(), a<const std::string &>(), a<Chunk &>()));
USE(std::string)(extent_text(a<Extent>()));
USE(Hasher)(hash_format(a<const CellFormat &>()));
USE(uint64_t)(hash_cells(a<const Chunk &>()));
}}

namespace mesher { void use_1_0_world_chunk_file_h() {
USE(const uint64_t)(max_chunk_file_bytes);
static_assert(can_be<ChunkArray, by_default | moved | copied | assigned>);
USE(Bytes)(a<ChunkArray&>().cells);
USE(CellFormat)(a<ChunkArray&>().format);
{ using Whole = ChunkArray; IN_ORDER(cells, format); }
static_assert(static_cast<long long>(ChunkContent::ids) == 0);
static_assert(static_cast<long long>(ChunkContent::light) == 1);
USE(ChunkArray)(unpack_chunk_file(a<Bytes>(), a<ChunkContent>(), a<Extent>(), a<const FolderDescription &>(), a<const std::string &>()));
USE(std::optional<Extent>)(npy_chunk_size(a<const Path &>()));
}}

namespace mesher { void use_1_0_world_chunk_folder_h() {
USE(bool)(is_chunk_folder(a<const Path &>()));
USE(std::unique_ptr<World>)(open_chunk_folder(a<const Path &>(), a<const std::optional<Path> &>(), a<const OpenOptions &>()));
USE(bool)(is_chunk_file(a<const Path &>()));
USE(std::unique_ptr<World>)(open_chunk_file(a<const Path &>(), a<const OpenOptions &>()));
}}

namespace mesher { void use_1_0_world_chunk_index_h() {
USE(const size_t)(max_input_chunks);
USE(const Extent)(cut_chunk_size);
USE(const int)(scene_margin);
USE(void)(check_chunk_place(a<ChunkPos>(), a<Extent>(), a<const std::string &>()));
USE(void)(check_chunk_count(a<uint64_t>(), a<const std::string &>()));
USE(size_t)(slot_of(a<const WorldInfo &>(), a<ChunkPos>()));
static_assert(can_be<OpenedWorld, assigned>);
static_assert(std::derived_from<OpenedWorld, World>);
USE(const WorldInfo &)(a<const OpenedWorld&>().info());
{ struct Heir : OpenedWorld { using OpenedWorld::info_; }; }
}}

namespace mesher { void use_1_0_world_database_h() {
USE(const std::string_view)(sqlite_magic);
USE(const int)(max_database_value_bytes);
static_assert(can_be<Database, moved | assigned>);
USE(Database)(Database(a<const Path &>()));
USE(const std::string &)(a<const Database&>().place());
static_assert(can_be<Query, moved>);
USE(Query)(Query(a<const Database &>(), a<const std::string &>()));
USE(void)(a<Query&>().restart(a<int64_t>()));
USE(bool)(a<Query&>().next());
USE(std::optional<int64_t>)(a<const Query&>().integer(a<int>()));
USE(ByteSpan)(a<const Query&>().bytes(a<int>()));
}}

namespace mesher { void use_1_0_world_file_pattern_h() {
USE(const size_t)(max_pattern_bytes);
USE(const size_t)(max_pattern_depth);
static_assert(can_be<FilePattern, moved | copied | assigned>);
USE(FilePattern)(FilePattern(a<std::string_view>(), a<const std::string &>()));
USE(const std::string &)(a<const FilePattern&>().text());
USE(size_t)(a<const FilePattern&>().depth());
USE(std::optional<ChunkPos>)(a<const FilePattern&>().match(a<const Path &>()));
USE(bool)(a<const FilePattern&>().leads_through(a<size_t>(), a<std::string_view>()));
USE(bool)(a<const FilePattern&>().resembles(a<std::string_view>()));
}}

namespace mesher { void use_1_0_world_folder_listing_h() {
static_assert(can_be<ChunkFiles, by_default | moved | copied | assigned>);
USE(ChunkPos)(a<ChunkFiles&>().position);
USE(std::string)(a<ChunkFiles&>().ids);
USE(std::string)(a<ChunkFiles&>().light);
{ using Whole = ChunkFiles; IN_ORDER(position, ids, light); }
static_assert(can_be<ChunkListing, by_default | moved | copied | assigned>);
USE(std::vector<ChunkFiles>)(a<ChunkListing&>().chunks);
USE(std::vector<Warning>)(a<ChunkListing&>().warnings);
{ using Whole = ChunkListing; IN_ORDER(chunks, warnings); }
USE(ChunkListing)(list_chunk_files(a<const Path &>(), a<const FolderDescription &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_block_data_h() {
static_assert(std::same_as<Property, std::pair<std::string_view, std::string_view>>);
static_assert(std::same_as<Properties, std::span<const Property>>);
USE(std::vector<Property>)(parse_state(a<std::string_view>()));
static_assert(can_be<PropertyValues, by_default | moved | copied | assigned>);
USE(std::string_view)(a<PropertyValues&>().key);
USE(std::vector<std::string_view>)(a<PropertyValues&>().values);
USE(size_t)(a<PropertyValues&>().usual);
USE(size_t)(a<PropertyValues&>().stride);
USE(size_t)(a<const PropertyValues&>().value_in(a<size_t>()));
{ using Whole = PropertyValues; IN_ORDER(key, values, usual, stride); }
static_assert(can_be<Family, by_default | moved | copied | assigned>);
USE(std::vector<PropertyValues>)(a<Family&>().properties);
USE(std::vector<Block>)(a<Family&>().states);
USE(size_t)(a<const Family&>().state_with(a<Properties>()));
{ using Whole = Family; IN_ORDER(properties, states); }
static_assert(can_be<Kind, by_default | moved | copied | assigned>);
USE(std::string_view)(a<Kind&>().name);
USE(size_t)(a<Kind&>().family);
USE(mesher::BlockId)(a<Kind&>().first);
USE(std::array<uint8_t, 4>)(a<Kind&>().color);
{ using Whole = Kind; IN_ORDER(name, family, first, color); }
static_assert(can_be<NumberedBlock, by_default | moved | copied | assigned>);
USE(uint16_t)(a<NumberedBlock&>().number);
USE(std::string_view)(a<NumberedBlock&>().name);
USE(std::string_view)(a<NumberedBlock&>().state);
{ using Whole = NumberedBlock; IN_ORDER(number, name, state); }
static_assert(can_be<BlockData, by_default | moved | copied | assigned>);
USE(std::vector<Family>)(a<BlockData&>().families);
USE(std::vector<Kind>)(a<BlockData&>().kinds);
USE(std::vector<NumberedBlock>)(a<BlockData&>().numbered);
USE(size_t)(a<BlockData&>().id_count);
{ using Whole = BlockData; IN_ORDER(families, kinds, numbered, id_count); }
USE(const BlockData &)(block_data());
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_catalog_h() {
static_assert(can_be<Catalog, moved | copied>);
USE(Catalog)(Catalog(a<const std::optional<Path> &>(), a<mesher::BlockTable &>()));
USE(mesher::BlockId)(a<const Catalog&>().unknown());
USE(mesher::BlockId)(a<const Catalog&>().id_of(a<std::string_view>(), a<Properties>()));
USE(std::span<const BlockId>)(a<const Catalog&>().numbered());
USE(void)(a<const Catalog&>().join_halves(a<mesher::BlockId &>(), a<mesher::BlockId &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_cells_h() {
USE(const size_t)(max_palette_entries);
USE(const size_t)(max_block_properties);
static_assert(std::same_as<NameCounts, std::map<std::string, uint64_t>>);
static_assert(can_be<Cells, by_default | moved | copied | assigned>);
USE(SectionRange)(a<Cells&>().range);
USE(Buffer<mesher::BlockId>)(a<Cells&>().ids);
USE(NameCounts)(a<Cells&>().unknown);
{ using Whole = Cells; IN_ORDER(range, ids, unknown); }
USE(Cells)(decode_cells(a<const Column &>(), a<const Catalog &>(), a<SectionRange>()));
USE(Cells)(decode_cells(a<const Column &>(), a<const Catalog &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_column_h() {
USE(const int)(section_side);
USE(const size_t)(section_cells);
USE(const int)(lowest_section);
USE(const int)(highest_section);
USE(const size_t)(max_sections);
static_assert(can_be<SectionRange, by_default | moved | copied | assigned>);
USE(int)(a<SectionRange&>().low);
USE(int)(a<SectionRange&>().high);
USE(bool)(a<const SectionRange&>().empty());
USE(int)(a<const SectionRange&>().count());
USE(void)(a<SectionRange&>().include(a<SectionRange>()));
USE(bool)(a<const SectionRange &>() == a<const SectionRange &>());
{ using Whole = SectionRange; IN_ORDER(low, high); }
static_assert(can_be<Section, by_default | moved | copied | assigned>);
USE(int)(a<Section&>().y);
USE(mesher::ByteSpan)(a<Section&>().palette);
USE(mesher::ByteSpan)(a<Section&>().indices);
USE(mesher::ByteSpan)(a<Section&>().blocks);
USE(mesher::ByteSpan)(a<Section&>().data);
USE(mesher::ByteSpan)(a<Section&>().add);
USE(mesher::ByteSpan)(a<Section&>().sky_light);
USE(mesher::ByteSpan)(a<Section&>().block_light);
USE(bool)(a<const Section&>().has_blocks());
{ using Whole = Section; IN_ORDER(y, palette, indices, blocks, data, add, sky_light, block_light); }
static_assert(can_be<Column, by_default | moved | copied | assigned>);
USE(std::string)(a<Column&>().place);
USE(std::optional<ChunkPos>)(a<Column&>().position);
USE(bool)(a<Column&>().is_finished);
USE(bool)(a<Column&>().indices_straddle);
USE(bool)(a<Column&>().has_sky);
USE(SectionRange)(a<Column&>().range);
USE(std::vector<Section>)(a<Column&>().sections);
{ using Whole = Column; IN_ORDER(place, position, is_finished, indices_straddle, has_sky, range, sections); }
USE(Column)(parse_column(a<mesher::ByteSpan>(), a<const std::string &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_indices_h() {
static_assert(std::same_as<SectionValues, std::span<uint16_t, section_cells>>);
USE(int)(index_bits(a<size_t>()));
USE(size_t)(long_count(a<int>(), a<bool>()));
USE(void)(unpack_indices(a<mesher::ByteSpan>(), a<int>(), a<bool>(), a<SectionValues>()));
USE(int)(nibble_at(a<mesher::ByteSpan>(), a<size_t>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_lz4_stream_h() {
USE(mesher::Bytes)(decompress_lz4_stream(a<mesher::ByteSpan>(), a<size_t>(), a<const std::string &>()));
}}

namespace mesher { void use_1_0_world_minecraft_minecraft_h() {
USE(bool)(is_minecraft(a<const Path &>()));
USE(std::unique_ptr<World>)(open_minecraft(a<const Path &>(), a<const OpenOptions &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_nbt_h() {
USE(const int)(max_nbt_depth);
static_assert(static_cast<long long>(Tag::end) == 0);
static_assert(static_cast<long long>(Tag::int8) == 1);
static_assert(static_cast<long long>(Tag::int16) == 2);
static_assert(static_cast<long long>(Tag::int32) == 3);
static_assert(static_cast<long long>(Tag::int64) == 4);
static_assert(static_cast<long long>(Tag::float32) == 5);
static_assert(static_cast<long long>(Tag::float64) == 6);
static_assert(static_cast<long long>(Tag::byte_array) == 7);
static_assert(static_cast<long long>(Tag::string) == 8);
static_assert(static_cast<long long>(Tag::list) == 9);
static_assert(static_cast<long long>(Tag::compound) == 10);
static_assert(static_cast<long long>(Tag::int_array) == 11);
static_assert(static_cast<long long>(Tag::long_array) == 12);
USE(mesher::Error)(damage(a<const std::string &>(), a<const std::string &>()));
static_assert(can_be<NbtReader, moved | copied | assigned>);
USE(NbtReader)(NbtReader::document(a<mesher::ByteSpan>(), a<const std::string &>()));
USE(NbtReader)(NbtReader::list(a<mesher::ByteSpan>(), a<std::string_view>(), a<const std::string &>()));
USE(Tag)(a<const NbtReader&>().tag());
USE(const std::string &)(a<const NbtReader&>().place());
USE(int64_t)(a<NbtReader&>().integer());
USE(std::string_view)(a<NbtReader&>().text());
USE(mesher::ByteSpan)(a<NbtReader&>().array(a<Tag>()));
USE(mesher::ByteSpan)(a<NbtReader&>().take_list());
{ struct Heir : NbtReader { using NbtReader::each_member; }; }
{ struct Heir : NbtReader { using NbtReader::each_item; }; }
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_region_h() {
USE(const int)(region_side);
USE(const int)(region_slots);
USE(const size_t)(max_chunk_bytes);
USE(const int64_t)(max_region_index);
static_assert(can_be<RegionPos, by_default | moved | copied | assigned>);
USE(int64_t)(a<RegionPos&>().x);
USE(int64_t)(a<RegionPos&>().z);
USE(bool)(a<RegionPos>() < a<RegionPos>());
{ using Whole = RegionPos; IN_ORDER(x, z); }
USE(RegionPos)(region_of(a<mesher::ChunkPos>()));
USE(mesher::ChunkPos)(chunk_in(a<RegionPos>(), a<int>()));
USE(std::optional<RegionPos>)(region_named(a<const mesher::Path &>()));
USE(bool)(has_region_header(a<const mesher::Path &>()));
static_assert(can_be<Record, by_default | moved | copied | assigned>);
USE(uint8_t)(a<Record&>().compression);
USE(mesher::Bytes)(a<Record&>().payload);
USE(std::string)(a<Record&>().place);
{ using Whole = Record; IN_ORDER(compression, payload, place); }
USE(mesher::Bytes)(decompress_record(a<const Record &>()));
static_assert(can_be<RegionFile, moved | assigned>);
USE(RegionFile)(RegionFile(a<const mesher::Path &>()));
USE(bool)(a<const RegionFile&>().holds(a<mesher::ChunkPos>()));
USE(Record)(a<const RegionFile&>().read(a<mesher::ChunkPos>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_save_h() {
static_assert(can_be<Dimension, by_default | moved | copied | assigned>);
USE(mesher::Path)(a<Dimension&>().source);
USE(std::vector<Path>)(a<Dimension&>().regions);
USE(std::optional<bool>)(a<Dimension&>().has_sky);
USE(std::vector<std::string>)(a<Dimension&>().others);
USE(std::vector<Path>)(a<Dimension&>().unread);
{ using Whole = Dimension; IN_ORDER(source, regions, has_sky, others, unread); }
USE(Dimension)(find_dimension(a<const mesher::Path &>(), a<const std::optional<std::string> &>()));
USE(bool)(is_save_folder(a<const mesher::Path &>()));
USE(bool)(is_level_file(a<const mesher::Path &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_stored_light_h() {
USE(bool)(has_stored_light(a<const Column &>()));
USE(mesher::Bytes)(decode_light(a<const Column &>(), a<SectionRange>(), a<bool>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_survey_h() {
static_assert(std::same_as<RegionPaths, std::map<RegionPos, Path>>);
USE(RegionPaths)(place_regions(a<const std::vector<Path> &>()));
static_assert(can_be<Survey, by_default | moved | copied | assigned>);
USE(std::vector<ChunkPos>)(a<Survey&>().chunks);
USE(SectionRange)(a<Survey&>().range);
USE(size_t)(a<Survey&>().with_sky);
USE(size_t)(a<Survey&>().without_sky);
USE(size_t)(a<Survey&>().with_blocks);
USE(size_t)(a<Survey&>().unfinished);
USE(size_t)(a<Survey&>().misplaced);
USE(bool)(a<Survey&>().is_partial);
USE(size_t)(a<const Survey&>().finished());
USE(void)(a<Survey&>().add(a<const Survey &>()));
{ using Whole = Survey; IN_ORDER(chunks, range, with_sky, without_sky, with_blocks, unfinished, misplaced, is_partial); }
USE(Survey)(survey_regions(a<const RegionPaths &>(), a<const std::optional<Box> &>()));
}}

namespace mesher::minecraft { void use_1_0_world_minecraft_warnings_h() {
USE(std::vector<Warning>)(survey_warnings(a<const Dimension &>(), a<const Survey &>()));
static_assert(can_be<UnknownBlocks, by_default | moved | copied | assigned>);
USE(void)(a<UnknownBlocks&>().add(a<const std::string &>()));
USE(std::optional<Warning>)(a<const UnknownBlocks&>().warning());
}}

namespace mesher { void use_1_0_world_npy_array_h() {
USE(std::unique_ptr<World>)(open_npy_array(a<const Path &>(), a<const OpenOptions &>()));
}}

namespace mesher { void use_1_0_world_npy_header_h() {
USE(const std::string_view)(npy_magic);
USE(const size_t)(max_npy_header_bytes);
USE(const int)(max_array_side);
USE(const uint64_t)(max_array_cells);
static_assert(can_be<NpyHeader, by_default | moved | copied | assigned>);
USE(CellFormat)(a<NpyHeader&>().format);
USE(Extent)(a<NpyHeader&>().size);
USE(size_t)(a<NpyHeader&>().data_offset);
{ using Whole = NpyHeader; IN_ORDER(format, size, data_offset); }
USE(NpyHeader)(parse_npy_header(a<ByteSpan>(), a<uint64_t>(), a<const std::string &>()));
}}

namespace mesher { void use_1_0_world_png_h() {
USE(const std::string_view)(png_magic);
USE(const uint64_t)(max_png_file_bytes);
USE(const uint32_t)(max_image_side);
USE(const uint64_t)(max_image_pixels);
USE(std::unique_ptr<World>)(open_png(a<ByteSpan>(), a<const std::string &>(), a<const OpenOptions &>()));
}}

namespace mesher { void use_1_0_world_pyrite_h() {
USE(std::unique_ptr<World>)(open_pyrite(a<const Path &>(), a<const OpenOptions &>()));
}}

namespace mesher { void use_1_0_world_unknown_input_h() {
USE(Error)(unknown_input_error(a<const Path &>()));
}}

namespace mesher { void use_1_0_world_vox_vox_h() {
USE(const size_t)(max_vox_pieces);
USE(std::unique_ptr<World>)(open_vox(a<ByteSpan>(), a<const std::string &>(), a<const OpenOptions &>()));
}}

namespace mesher::vox { void use_1_0_world_vox_vox_blocks_h() {
USE(mesher::BlockTable)(blocks_of(a<const File &>()));
}}

namespace mesher::vox { void use_1_0_world_vox_vox_file_h() {
USE(const std::string_view)(magic);
USE(const uint64_t)(max_file_bytes);
USE(const int)(max_model_side);
USE(const size_t)(max_items);
static_assert(can_be<Transform, by_default | moved | copied | assigned>);
USE(std::array<int, 3>)(a<Transform&>().axis);
USE(std::array<int, 3>)(a<Transform&>().sign);
USE(mesher::BlockPos)(a<Transform&>().offset);
USE(mesher::BlockPos)(a<const Transform&>().operator()(a<mesher::BlockPos>()));
{ using Whole = Transform; IN_ORDER(axis, sign, offset); }
USE(Transform)(a<const Transform &>() * a<const Transform &>());
static_assert(can_be<Voxel, by_default | moved | copied | assigned>);
USE(uint8_t)(a<Voxel&>().x);
USE(uint8_t)(a<Voxel&>().y);
USE(uint8_t)(a<Voxel&>().z);
USE(uint8_t)(a<Voxel&>().color);
{ using Whole = Voxel; IN_ORDER(x, y, z, color); }
static_assert(can_be<Model, by_default | moved | copied | assigned>);
USE(mesher::Extent)(a<Model&>().size);
USE(std::vector<Voxel>)(a<Model&>().voxels);
{ using Whole = Model; IN_ORDER(size, voxels); }
static_assert(can_be<Node, by_default | moved | copied | assigned>);
USE(bool)(a<Node&>().hidden);
USE(int32_t)(a<Node&>().layer);
USE(std::map<int32_t, Transform>)(a<Node&>().transforms);
USE(std::map<int32_t, int32_t>)(a<Node&>().models);
USE(std::vector<int32_t>)(a<Node&>().children);
{ using Whole = Node; IN_ORDER(hidden, layer, transforms, models, children); }
static_assert(can_be<Material, by_default | moved | copied | assigned>);
static_assert(static_cast<long long>(Material::Kind::plain) == 0);
static_assert(static_cast<long long>(Material::Kind::clear) == 1);
static_assert(static_cast<long long>(Material::Kind::glowing) == 2);
USE(enum Material::Kind)(a<Material&>().kind);
USE(double)(a<Material&>().amount);
USE(double)(a<Material&>().power);
{ using Whole = Material; IN_ORDER(kind, amount, power); }
static_assert(std::same_as<Color, std::array<uint8_t, 4>>);
static_assert(can_be<File, by_default | moved | copied | assigned>);
USE(int32_t)(a<File&>().version);
USE(std::vector<Model>)(a<File&>().models);
USE(std::map<int32_t, Node>)(a<File&>().nodes);
USE(std::set<int32_t>)(a<File&>().hidden_layers);
USE(std::optional<std::array<Color, 256>>)(a<File&>().palette);
USE(std::array<Material, 256>)(a<File&>().materials);
{ using Whole = File; IN_ORDER(version, models, nodes, hidden_layers, palette, materials); }
USE(File)(parse_file(a<mesher::ByteSpan>(), a<const std::string &>()));
}}

namespace mesher::vox { void use_1_0_world_vox_vox_scene_h() {
USE(const size_t)(max_scene_depth);
USE(const size_t)(max_node_visits);
USE(const uint64_t)(max_placed_voxels);
static_assert(can_be<Placement, by_default | moved | copied | assigned>);
USE(size_t)(a<Placement&>().model);
USE(Transform)(a<Placement&>().to_world);
{ using Whole = Placement; IN_ORDER(model, to_world); }
USE(int32_t)(last_frame(a<const File &>()));
USE(std::vector<Placement>)(place_models(a<const File &>(), a<int32_t>(), a<const std::string &>()));
}}

namespace mesher { void use_1_0_world_world_h() {
static_assert(can_be<WorldInfo, by_default | moved | copied | assigned>);
USE(std::string)(a<WorldInfo&>().format);
USE(BlockTable)(a<WorldInfo&>().blocks);
USE(std::optional<BlockId>)(a<WorldInfo&>().unknown_block);
USE(Extent)(a<WorldInfo&>().chunk_size);
USE(BlockPos)(a<WorldInfo&>().origin);
USE(bool)(a<WorldInfo&>().has_own_chunks);
USE(bool)(a<WorldInfo&>().has_columns);
USE(std::vector<ChunkPos>)(a<WorldInfo&>().chunks);
USE(std::optional<Box>)(a<WorldInfo&>().box);
USE(bool)(a<WorldInfo&>().has_light);
USE(bool)(a<WorldInfo&>().trusts_light);
USE(bool)(a<WorldInfo&>().has_sky);
USE(Box)(a<const WorldInfo&>().box_of(a<ChunkPos>()));
{ using Whole = WorldInfo; IN_ORDER(format, blocks, unknown_block, chunk_size, origin, has_own_chunks, has_columns, chunks, box, has_light, trusts_light, has_sky); }
static_assert(can_be<World, assigned>);
USE(const WorldInfo &)(a<const World&>().info());
USE(std::shared_ptr<const Chunk>)(a<const World&>().read(a<ChunkPos>(), a<bool>()));
USE(uint64_t)(a<const World&>().fingerprint(a<ChunkPos>()));
USE(bool)(a<const World&>().count_names(a<ChunkPos>(), a<std::map<std::string, uint64_t> &>()));
USE(std::vector<Warning>)(a<const World&>().warnings());
USE(void)(a<World&>().warn(a<Warning>()));
{ struct Heir : World { const WorldInfo & info() const override { throw 0; } std::shared_ptr<const Chunk> read(ChunkPos, bool) const override { throw 0; } uint64_t fingerprint(ChunkPos) const override { throw 0; } bool count_names(ChunkPos, std::map<std::string, uint64_t> &) const override { throw 0; } std::vector<Warning> warnings() const override { throw 0; } }; static_assert(!std::is_abstract_v<Heir>); }
static_assert(can_be<OpenOptions, by_default | moved | copied | assigned>);
USE(std::optional<Path>)(a<OpenOptions&>().blocks);
USE(std::optional<std::string>)(a<OpenOptions&>().dimension);
USE(std::optional<int>)(a<OpenOptions&>().frame);
USE(bool)(a<OpenOptions&>().flat);
USE(std::optional<Box>)(a<OpenOptions&>().interest);
{ using Whole = OpenOptions; IN_ORDER(blocks, dimension, frame, flat, interest); }
USE(std::unique_ptr<World>)(open_world(a<const Path &>(), a<const OpenOptions &>()));
USE(std::unique_ptr<World>)(open_world(a<const Path &>()));
USE(bool)(is_world(a<const Path &>()));
}}

namespace mesher { void use_1_0_world_world_json_h() {
USE(const int)(max_input_chunk_side);
USE(const size_t)(max_input_chunk_cells);
USE(const size_t)(max_chunk_header_bytes);
static_assert(can_be<FolderDescription, by_default | moved | copied | assigned>);
USE(std::string)(a<FolderDescription&>().place);
USE(FilePattern)(a<FolderDescription&>().files);
USE(std::optional<FilePattern>)(a<FolderDescription&>().light_files);
USE(BlockTable)(a<FolderDescription&>().blocks);
USE(std::optional<Extent>)(a<FolderDescription&>().chunk_size);
USE(CellFormat)(a<FolderDescription&>().format);
USE(bool)(a<FolderDescription&>().has_order);
USE(size_t)(a<FolderDescription&>().header_bytes);
{ using Whole = FolderDescription; IN_ORDER(place, files, light_files, blocks, chunk_size, format, has_order, header_bytes); }
USE(FolderDescription)(parse_world_json(a<const JsonValue &>()));
USE(std::optional<Path>)(find_world_json(a<const Path &>()));
USE(std::optional<Path>)(search_world_json(a<const Path &>()));
USE(bool)(describes_chunk_files(a<const Path &>()));
USE(bool)(is_valid_chunk_size(a<Extent>()));
USE(std::string)(type_name(a<const CellFormat &>()));
}}
