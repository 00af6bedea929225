// What release 1.1 declares. scripts/freeze_headers.py wrote this, and it never changes.
#include "bake/bake.h"  // BakeOptions BakeObserver Totals totals_of BakeReport bake default_chunk_size
#include "bake/chunk_baker.h"  // Pipeline ChunkBaker
#include "bake/chunk_cache.h"  // ChunkCache
#include "bake/folder_lock.h"  // FolderLock
#include "bake/grid_maker.h"  // GridMaker reach_of
#include "bake/journal.h"  // Journal read_journal
#include "bake/manifest_parts.h"  // add_chunk add_chunks sort_chunks settings_difference
#include "bake/merge.h"  // MergeReport merge_shards
#include "bake/mesh_settings.h"  // LightMode light_mode_names Border border_names ShapeMode shape_mode_names MeshSettings mesh_options_of FlagWords MeshFlag mesh_flags find_mesh_flag set_mesh_flag words_of with_defaults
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
#include "blob/blob.h"  // blob_version max_blob_bytes Filter filter_names min_zstd_level default_level max_zstd_level ChunkSummary summarize BlobHeader Blob BlobFault BlobError blob_signature_bytes is_blob resembles_blob parse_blob_header read_blob_header decode_blob read_blob BlobEncoder
#include "blob/filter.h"  // PlaneFilter
#include "blob/filter_kernels.h"  // filter_slack ResidualColumns write_residuals varying_bits BitMove shortest_repeat Repeat find_repeats write_plane
#include "blob/filter_model.h"  // Family Digit Slot flipped_origin order_bytes_of FilterModel
#include "blob/frame_writer.h"  // FrameWriter
#include "blob/manifest.h"  // manifest_format manifest_version manifest_name max_manifest_bytes ReuseKeys ChunkEntry Manifest NewerManifest blob_name chunk_of_blob_name parse_manifest read_manifest TextSink write_manifest manifest_text parse_hash entry_line parse_entry
#include "blob/manifest_atlas.h"  // atlas_name AtlasEntry ManifestAtlas atlas_json atlas_entry_json parse_manifest_atlas art_of read_textures
#include "blob/manifest_folder.h"  // Shard max_shards shard_manifest_name journal_name atlas_name_of is_atlas_name BakedListing list_baked_folder
#include "codegen/dialect.h"  // CodeLanguage code_language_names Code CodeVariable Dialect dialect_of infix_code call_code CommentedLine aligned_lines call_text
#include "codegen/field_reader.h"  // FieldReader parameter_of
#include "codegen/formula_printer.h"  // CodeLeaf LeafPrinter FormulaPrinter
#include "codegen/glsl.h"  // GlslForm glsl_form_names glsl_unpacker needs_place glsl_members
#include "codegen/vertex_struct.h"  // GlslMember members_for given_sources raw_member_name VertexStruct FunctionBody
#include "core/atomic_file.h"  // NamedBy AtomicFile write_atomically write_all is_draft_name
#include "core/byte_reader.h"  // ByteReader
#include "core/bytes.h"  // UnsetAllocator Buffer Bytes ByteSpan bytes_of chars_of load_le load_be store_le append append_le
#include "core/decompress.h"  // Compression detect_compression decompress_into inflate_start take_zlib_stream decompress
#include "core/embedded.h"  // EmbeddedFile
#include "core/error.h"  // Error ChangedInput Warning
#include "core/files.h"  // file_error InputFile read_file read_start is_stray_name is_folder is_regular resolved list_folder list_if_possible stem_of lies_within
#include "core/hash.h"  // hash_bytes hash_text Hasher
#include "core/json.h"  // Json max_json_depth max_json_keys JsonValue json_line json_text
#include "core/json_document.h"
#include "core/temporary.h"  // TemporaryFolder TemporaryFile
#include "core/text.h"  // Words to_lower trim split parse_integer parse_sides with_commas counted size_text utf8_length printable in_quotes find_word suggest
#include "core/text_file.h"  // max_text_file_bytes decode_text read_text_file on_text_warning
#include "core/version.h"  // program_version
#include "image/atlas.h"  // max_texture_side max_atlas_pixels_a_side PixelRect cropped AtlasImage pack_atlas AtlasGrid grid_atlas
#include "image/image.h"  // Image
#include "image/png.h"  // png_magic max_png_file_bytes max_image_side max_image_pixels decode_png PngContent encode_png
#include "image/texture_set.h"  // TextureFrame Texture TextureSet
#include "layout/draw.h"  // RangeCounts quad_count Records records_per_quad gpu_records_per_quad Section Sections sections_of Bucket buckets_of DrawCommand command_of arrange interleave
#include "layout/entities.h"
#include "layout/expression/formula.h"  // NumberTable Operation OperationInfo info_of Formula why_undefined rewritten
#include "layout/field.h"  // FieldType field_type_names name_of Rounding rounding_names MapEntry Guard Field sources_of spelling_of field_value field_bits is_raw Record read_bits write_bits stored_number number_of NumberRange number_range number_domain value_text encode_value misfit_cause misfit_remedy Decoded decode_value value_of intended_length is_reversible valid_bits
#include "layout/fit.h"  // Misfit misfit_of fits check_fits largest_chunk_side holds_shape is_geometry length_fields keeps_lengths can_describe
#include "layout/glsl.h"
#include "layout/glsl_field.h"  // GlslExpression GlslFieldReader glsl_literal
#include "layout/half.h"  // to_half from_half
#include "layout/identifier.h"  // glsl_type glsl_identifier
#include "layout/layout.h"  // max_stride max_record_words max_fields max_map_entries max_tables max_table_entries max_streams max_attributes max_layout_name_bytes max_atlas_side default_bucket_size max_bucket_size Draw draw_names name_of ComponentType component_type_names bytes_in is_float is_signed Binding binding_names Attribute UvAxes default_uv_axes Atlas quad_indices Winding winding_names FaceOrder Inverse Engine Layout field_of reads_back sources_of spelling_of parts_of uses_sort uses channels_of allows_merging has_flat_light format_version unused_bits StreamPlace stream_place attribute_at default_attributes
#include "layout/layout_bytes.h"  // encode_layout decode_layout
#include "layout/layout_file.h"  // max_layout_file_bytes default_layout_name built_in_layout_names gallery_layout_names load_layout parse_layout layout_json layout_report LayoutOverrides with_overrides parse_atlas check_layout complete_layout
#include "layout/macros.h"
#include "layout/pack/pack_tables.h"  // Rows row_words TableGroup PackTables
#include "layout/pack/pieces.h"  // PackTable add_rows FieldPieces
#include "layout/pack_tables.h"
#include "layout/packer.h"  // Packer pack_quad pack_corners checked_bits checked_flip pack_record
#include "layout/properties.h"
#include "layout/quad_values.h"  // Vector3 Vector2 corner_values is_flipped own_flip set_world atlas_uv texture_of corner_uvs TangentFrame tangent_frame
#include "layout/source.h"  // Source index_of source_count max_layout_properties is_among Domain x cell_x chunk_x face block corner shape size_u size_v span_u span_v ao levels light_color all_ao levels_0 flip submerged position cell chunk all_levels sizes shading vertex geometry place size uv unit of_block id flat steady certain unnamed first_format Channel SourceInfo info_of name_of component_of source_names is_sort is_direction SourceSet all_sources SourceValues
#include "layout/source_table.h"  // up_to level length side signed_unit any_number farthest frame rows
#include "layout/unpacker.h"  // RecordPlace PositionFrom Unpacker corner_channels
#include "light/light.h"  // light_reach light_segment light_table ColorTables color_tables Surroundings Lighter
#include "light/spread.h"  // LightPlanes place_sources spread_light
#include "light/walls.h"  // has_light_walls LightWalls
#include "mesh/best_merge.h"  // merge_best
#include "mesh/block_traits.h"  // shut cube fluid shaped pass_shift lattice shut_count opaque BlockTraits
#include "mesh/cells.h"  // Cells options_for_colors wanted_levels
#include "mesh/cubes.h"  // mesh_cubes
#include "mesh/mesh_options.h"  // MeshOptions
#include "mesh/mesher.h"  // Mesher
#include "mesh/outline.h"  // outline_of
#include "mesh/rectangles.h"  // Rectangle Region fewest_rectangles
#include "mesh/shapes.h"  // ShapeMesher
#include "mesh/tile.h"  // max_tile_side padded_tile_side Tile row_number row_strides rows_in_tile Place place_strides coordinate_of row_of bit_of along_axis_of across_axis_of ao_shift traits_shift pass submerged sloped_u sloped_v one_face AlignedValues FaceList ByRow TileRows LitCells TileMemory
#include "mesher.h"  // ChunkIndex ChunkSize Setup Vertices ArrayMesher WorldReader read_vertices decode_vertices
#include "platform/descriptor.h"  // Path Descriptor
#include "platform/draft.h"  // draft_prefix Draft is_stream is_standard_output
#include "platform/file.h"  // FileStatus status_of open_to_read open_to_append read_at write_fully remove_file remove_empty_folder temporary_place make_temporary_folder open_temporary_file
#include "platform/lock.h"  // Lock
#include "shaderpack/entities.h"  // max_properties_bytes Entities
#include "shaderpack/macros.h"  // max_macro_depth max_expansion_bytes Macros leading_word
#include "shaderpack/properties.h"  // max_conditional_depth Property parse_properties some_of
#include "voxel/biome_map.h"  // BiomeMap biome_blend_reach
#include "voxel/block.h"  // BlockId air block_id_count sixteenths max_level Shape shape_names ShapeBox NamedFile LookFiles LookWishes Block default_block hash_of BlockTable
#include "voxel/block_json.h"  // max_shape_boxes max_block_name_bytes max_block_properties max_property_name_bytes is_property_name IdsByName apply_block_entry parse_color color_text block_entry parse_block_name parse_block_state ids_named fail_unknown_block
#include "voxel/chunk.h"  // cell_index Plane make_plane Chunk
#include "voxel/coordinates.h"  // max_coordinate max_chunk_side Triple BlockPos ChunkPos LocalPos Extent to_string volume floor_div Box box_at intersection hull chunk_of chunk_box is_within_limits
#include "voxel/face.h"  // Face face_count cube_faces face_names index_of name_of face_along axis_of is_positive opposite_of sign_of u_axis_of v_axis_of corner_u corner_v winds_forward Pass pass_count pass_names range_count range_of pass_of_range face_of_range
#include "voxel/grid.h"  // IdTable grid_slack Grid translate_ids ids_in simd_name
#include "voxel/quad.h"  // Point Levels open_sky sky_of light_of Quad LightColors ChunkPlace QuadDetail offset_steps PlacedQuad Mesh Channels is_whole is_brighter_from_1_to_3 is_flipped vertex_corners corners_of cell_of
#include "voxel/rules.h"  // Corners corners_names Merge merge_names Rules
#include "world/arrays/cell_array.h"  // CellFormat decode_ids decode_levels extent_text hash_format hash_cells
#include "world/arrays/npy_array.h"  // open_npy_array
#include "world/arrays/npy_header.h"  // npy_magic max_npy_header_bytes max_array_side max_array_cells NpyHeader parse_npy_header
#include "world/arrays/sprite.h"  // open_png
#include "world/block_overrides.h"  // max_block_entries max_block_changes NewBlockId apply_block_overrides has_state
#include "world/cell_array.h"
#include "world/chunk_file.h"
#include "world/chunk_folder.h"
#include "world/chunk_index.h"  // max_input_chunks cut_chunk_size scene_margin check_chunk_place check_chunk_count slot_of OpenedWorld
#include "world/chunks/chunk_file.h"  // max_chunk_file_bytes ChunkArray ChunkContent unpack_chunk_file npy_chunk_size
#include "world/chunks/chunk_folder.h"  // is_chunk_folder open_chunk_folder is_chunk_file open_chunk_file
#include "world/chunks/file_pattern.h"  // max_pattern_bytes max_pattern_depth FilePattern
#include "world/chunks/folder_listing.h"  // ChunkFiles ChunkListing list_chunk_files
#include "world/chunks/world_json.h"  // max_input_chunk_side max_input_chunk_cells max_chunk_header_bytes FolderDescription parse_world_json find_world_json search_world_json describes_chunk_files is_valid_chunk_size type_name
#include "world/damage_log.h"  // DamagedChunk DamageLog read_chunk all_warnings
#include "world/database.h"  // sqlite_magic max_database_value_bytes Database columns_of Query
#include "world/file_pattern.h"
#include "world/folder_listing.h"
#include "world/minecraft/block_data.h"  // Property Properties parse_state PropertyValues Family Kind NumberedBlock BlockData block_data
#include "world/minecraft/catalog.h"  // Catalog
#include "world/minecraft/cells.h"  // max_palette_entries max_block_properties NameCounts Cells read_block_state is_upper_half palette_ids decode_cells
#include "world/minecraft/column.h"  // section_side section_cells lowest_section highest_section max_sections max_biomes SectionRange Section Column is_numbered parse_column
#include "world/minecraft/indices.h"  // SectionValues index_bits long_count unpack_indices look_up_nibbles nibble_at
#include "world/minecraft/lz4_stream.h"  // decompress_lz4_stream
#include "world/minecraft/minecraft.h"  // is_minecraft open_minecraft opens_as_minecraft open_lean_minecraft
#include "world/minecraft/nbt.h"  // max_nbt_depth Tag big_endian_32 big_endian_64 damage NbtReader
#include "world/minecraft/region.h"  // region_side region_slots max_chunk_bytes max_region_index RegionPos region_of chunk_in region_named is_mcregion_name has_region_header Record decompress_record RegionFile
#include "world/minecraft/save.h"  // Dimension find_dimension is_save_folder is_level_file
#include "world/minecraft/stored_light.h"  // has_stored_light decode_light
#include "world/minecraft/survey.h"  // RegionPaths place_regions Survey survey_regions
#include "world/minecraft/warnings.h"  // survey_warnings UnknownBlocks
#include "world/npy_array.h"
#include "world/npy_header.h"
#include "world/objects.h"  // GridTransform inverse on_cells SceneObject BlockMaterial
#include "world/png.h"
#include "world/pyrite/pyrite.h"  // open_pyrite
#include "world/pyrite.h"
#include "world/unknown_input.h"  // unknown_input_error refuse_unread_format known_inputs
#include "world/vox/vox.h"  // max_vox_pieces open_vox
#include "world/vox/vox_blocks.h"  // blocks_of materials_of reorder_palette
#include "world/vox/vox_file.h"  // magic max_file_bytes max_model_side max_items Transform Voxel Model Node Material Color File parse_file
#include "world/vox/vox_scene.h"  // max_scene_depth max_node_visits max_placed_voxels Placement last_frame has_loop objects_at place_model place_models
#include "world/world.h"  // WorldInfo World OpenOptions open_world is_world
#include "world/world_json.h"
#include "mesher_blob.h"  // mesher_blob_status mesher_blob_section mesher_blob mesher_blob_read_header mesher_blob_open mesher_blob_decode mesher_blob_status_text

namespace mesher { void use_1_1_bake_bake_h() {
USE(std::optional<LayoutOverrides>)(a<BakeOptions&>().default_layout_with);
{ using Whole = BakeOptions; IN_ORDER(input, layout, chunk_size, mesh, entities, filter, level, box, shard, force, skip_damaged, default_layout_with); }
}}

namespace mesher { void use_1_1_bake_mesh_settings_h() {
USE(std::vector<std::string_view>)(a<MeshSettings&>().chosen);
USE(std::optional<int>)(a<MeshSettings&>().max_quad);
{ using Whole = MeshSettings; IN_ORDER(light, smooth, ao, sky, corners, border, merge, shapes, chosen, max_quad); }
USE(MeshOptions)(mesh_options_of(a<const MeshSettings &>(), a<Channels>()));
static_assert(std::same_as<FlagWords, std::vector<std::pair<std::string, std::string>>>);
static_assert(can_be<MeshFlag, by_default | moved | copied | assigned>);
static_assert(static_cast<long long>(MeshFlag::Effect::grids) == 0);
static_assert(static_cast<long long>(MeshFlag::Effect::shading) == 1);
static_assert(static_cast<long long>(MeshFlag::Effect::merging) == 2);
USE(std::string_view)(a<MeshFlag&>().name);
USE(std::string)(a<MeshFlag&>().values);
USE(std::string_view)(a<MeshFlag&>().help);
USE(MeshFlag::Effect)(a<MeshFlag&>().effect);
USE(std::function<std::string (const MeshSettings &)>)(a<MeshFlag&>().get);
USE(std::function<void (MeshSettings &, std::string_view)>)(a<MeshFlag&>().set);
{ using Whole = MeshFlag; IN_ORDER(name, values, help, effect, get, set); }
USE(std::span<const MeshFlag>)(mesh_flags());
USE(const MeshFlag *)(find_mesh_flag(a<std::string_view>()));
USE(void)(set_mesh_flag(a<MeshSettings &>(), a<const MeshFlag &>(), a<std::string_view>()));
USE(FlagWords)(words_of(a<const MeshSettings &>()));
USE(MeshSettings)(with_defaults(a<MeshSettings>(), a<const FlagWords &>()));
}}

namespace mesher { void use_1_1_bake_output_folder_h() {
USE(size_t)(a<OutputFolder&>().finish(a<const Manifest &>(), a<ByteSpan>()));
USE(void)(a<const OutputFolder&>().check_atlas_is_ours());
}}

namespace mesher { void use_1_1_bake_reuse_keys_h() {
USE(KeyMaker)(KeyMaker(a<const Scene &>(), a<const Manifest &>(), a<bool>()));
}}

namespace mesher { void use_1_1_bake_scene_h() {
USE(const ColorTables *)(a<const Scene&>().color_tables());
USE(const LightWalls *)(a<const Scene&>().light_walls());
}}

namespace mesher { void use_1_1_bake_world_mesher_h() {
USE(const BlockTable &)(a<const WorldMesher&>().blocks());
}}

namespace mesher { void use_1_1_blob_blob_h() {
USE(bool)(resembles_blob(a<ByteSpan>()));
}}

namespace mesher { void use_1_1_blob_filter_kernels_h() {
USE(void)(write_residuals(a<const FilterModel &>(), a<Face>(), a<std::span<const uint32_t>>(), a<ResidualColumns>(), a<ByteSpan>()));
USE(const size_t)(shortest_repeat);
static_assert(can_be<Repeat, by_default | moved | copied | assigned>);
USE(uint32_t)(a<Repeat&>().first);
USE(uint32_t)(a<Repeat&>().end);
{ using Whole = Repeat; IN_ORDER(first, end); }
USE(void)(find_repeats(a<std::span<const uint8_t>>(), a<std::vector<Repeat> &>()));
}}

namespace mesher { void use_1_1_blob_filter_model_h() {
USE(Bytes)(order_bytes_of(a<const Layout &>()));
}}

namespace mesher { void use_1_1_blob_manifest_h() {
USE(std::vector<uint32_t>)(a<ChunkEntry&>().textures);
{ using Whole = ChunkEntry; IN_ORDER(chunk, faces, quads, raw_bytes, stored_bytes, hash, blocks, keys, textures); }
USE(std::optional<ManifestAtlas>)(a<Manifest&>().atlas);
{ using Whole = Manifest; IN_ORDER(program, flags, chunk_size, layout, blocks, chunks, empty, world, atlas); }
USE(uint64_t)(parse_hash(a<const JsonValue &>()));
}}

namespace mesher { void use_1_1_blob_manifest_atlas_h() {
USE(const std::string_view)(atlas_name);
static_assert(can_be<AtlasEntry, by_default | moved | copied | assigned>);
USE(uint32_t)(a<AtlasEntry&>().number);
USE(std::string)(a<AtlasEntry&>().name);
USE(PixelRect)(a<AtlasEntry&>().place);
USE(std::vector<TextureFrame>)(a<AtlasEntry&>().frames);
{ using Whole = AtlasEntry; IN_ORDER(number, name, place, frames); }
static_assert(can_be<ManifestAtlas, by_default | moved | copied | assigned>);
USE(uint64_t)(a<ManifestAtlas&>().numbering);
USE(int)(a<ManifestAtlas&>().overhang);
USE(std::string)(a<ManifestAtlas&>().file);
USE(int)(a<ManifestAtlas&>().width);
USE(int)(a<ManifestAtlas&>().height);
USE(int)(a<ManifestAtlas&>().padding);
USE(bool)(a<ManifestAtlas&>().v_runs_down);
USE(uint64_t)(a<ManifestAtlas&>().hash);
USE(std::vector<AtlasEntry>)(a<ManifestAtlas&>().textures);
{ using Whole = ManifestAtlas; IN_ORDER(numbering, overhang, file, width, height, padding, v_runs_down, hash, textures); }
USE(Json)(atlas_json(a<const ManifestAtlas &>()));
USE(Json)(atlas_entry_json(a<const AtlasEntry &>()));
USE(ManifestAtlas)(parse_manifest_atlas(a<const JsonValue &>(), a<const JsonValue &>()));
USE(std::shared_ptr<const Art>)(art_of(a<const ManifestAtlas &>(), a<TextureSet>()));
USE(TextureSet)(read_textures(a<const ManifestAtlas &>(), a<const Path &>()));
}}

namespace mesher { void use_1_1_blob_manifest_folder_h() {
USE(std::string)(atlas_name_of(a<std::optional<Shard>>()));
USE(bool)(is_atlas_name(a<std::string_view>()));
USE(bool)(a<BakedListing&>().has_atlas);
USE(std::vector<Path>)(a<BakedListing&>().shard_atlases);
{ using Whole = BakedListing; IN_ORDER(has_manifest, blobs, shards, journals, drafts, others, has_atlas, shard_atlases); }
}}

namespace mesher { void use_1_1_codegen_dialect_h() {
static_assert(static_cast<long long>(CodeLanguage::glsl) == 0);
static_assert(static_cast<long long>(CodeLanguage::wgsl) == 1);
static_assert(static_cast<long long>(CodeLanguage::hlsl) == 2);
static_assert(static_cast<long long>(CodeLanguage::c) == 3);
(void)&code_language_names;
static_assert(can_be<Code, by_default | moved | copied | assigned>);
USE(std::string)(a<Code&>().text);
USE(std::string_view)(a<Code&>().type);
USE(bool)(a<Code&>().is_atom);
{ using Whole = Code; IN_ORDER(text, type, is_atom); }
static_assert(can_be<CodeVariable, by_default | moved | copied | assigned>);
USE(std::string)(a<CodeVariable&>().name);
USE(std::string_view)(a<CodeVariable&>().type);
USE(int)(a<CodeVariable&>().count);
{ using Whole = CodeVariable; IN_ORDER(name, type, count); }
static_assert(can_be<Dialect, by_default | moved | copied | assigned>);
USE(CodeLanguage)(a<Dialect&>().language);
USE(std::array<std::string_view, 4>)(a<Dialect&>().scalars);
USE(std::array<std::string_view, 3>)(a<Dialect&>().vectors);
USE(std::string_view)(a<Dialect&>().variable);
USE(std::string_view)(a<Dialect&>().local);
USE(std::string_view)(a<Dialect&>().function_head);
USE(std::string_view)(a<Dialect&>().cast);
USE(std::string_view)(a<Dialect&>().choice);
USE(std::string_view)(a<Dialect&>().float_of_bits);
USE(std::string_view)(a<Dialect&>().float_suffix);
USE(std::string_view)(a<Dialect&>().reserved_members);
USE(std::string)(a<const Dialect&>().type_of(a<std::string_view>(), a<int>()));
USE(std::string)(a<const Dialect&>().type_of(a<std::string_view>()));
USE(std::string)(a<const Dialect&>().declared(a<const CodeVariable &>()));
USE(std::string)(a<const Dialect&>().variable_statement(a<const CodeVariable &>(), a<const std::string &>()));
USE(std::string)(a<const Dialect&>().variable_statement(a<const CodeVariable &>()));
USE(std::string)(a<const Dialect&>().component(a<const std::string &>(), a<int>()));
USE(Code)(a<const Dialect&>().literal(a<double>(), a<std::string_view>()));
USE(Code)(a<const Dialect&>().converted(a<const Code &>(), a<std::string_view>()));
USE(Code)(a<const Dialect&>().chosen(a<const Code &>(), a<const Code &>(), a<const Code &>()));
USE(Code)(a<const Dialect&>().shifted(a<const Code &>(), a<int>()));
USE(std::string)(a<const Dialect&>().function(a<std::string_view>(), a<std::string_view>(), a<const std::vector<CodeVariable> &>(), a<const std::string &>()));
USE(std::string)(a<const Dialect&>().return_if(a<const Code &>(), a<const std::string &>()));
{ using Whole = Dialect; IN_ORDER(language, scalars, vectors, variable, local, function_head, cast, choice, float_of_bits, float_suffix, reserved_members); }
USE(const Dialect &)(dialect_of(a<CodeLanguage>()));
USE(Code)(infix_code(a<const Code &>(), a<std::string_view>(), a<const Code &>()));
USE(Code)(call_code(a<std::string_view>(), a<const std::vector<Code> &>(), a<std::string_view>()));
static_assert(can_be<CommentedLine, by_default | moved | copied | assigned>);
USE(std::string)(a<CommentedLine&>().code);
USE(std::string)(a<CommentedLine&>().comment);
{ using Whole = CommentedLine; IN_ORDER(code, comment); }
USE(std::string)(aligned_lines(a<const std::vector<CommentedLine> &>()));
USE(std::string)(call_text(a<const std::string &>(), a<const std::vector<std::string> &>(), a<std::string_view>()));
}}

namespace mesher { void use_1_1_codegen_field_reader_h() {
static_assert(can_be<FieldReader, moved | copied | assigned>);
USE(FieldReader)(FieldReader(a<std::vector<Attribute>>(), a<bool>(), a<CodeLanguage>()));
USE(FieldReader)(FieldReader(a<std::vector<Attribute>>(), a<bool>()));
USE(Code)(a<FieldReader&>().value(a<const Field &>(), a<std::string_view>()));
USE(Code)(a<FieldReader&>().number(a<const Field &>()));
USE(Code)(a<FieldReader&>().stored(a<const Field &>()));
USE(const std::string &)(a<const FieldReader&>().functions());
USE(CodeVariable)(parameter_of(a<const Attribute &>(), a<CodeLanguage>()));
}}

namespace mesher { void use_1_1_codegen_formula_printer_h() {
static_assert(can_be<CodeLeaf, by_default | moved | copied | assigned>);
USE(Code)(a<CodeLeaf&>().code);
USE(Domain)(a<CodeLeaf&>().domain);
{ using Whole = CodeLeaf; IN_ORDER(code, domain); }
static_assert(std::same_as<LeafPrinter, std::function<CodeLeaf (const Formula &)>>);
static_assert(can_be<FormulaPrinter, moved | copied | assigned>);
USE(FormulaPrinter)(FormulaPrinter(a<CodeLanguage>()));
USE(Code)(a<FormulaPrinter&>().print(a<const Formula &>(), a<std::string_view>(), a<const LeafPrinter &>()));
USE(Code)(a<FormulaPrinter&>().print_exactly(a<const Formula &>(), a<const LeafPrinter &>()));
USE(std::string_view)(FormulaPrinter::type_for(a<const Formula &>(), a<const LeafPrinter &>()));
USE(const std::string &)(a<const FormulaPrinter&>().functions());
}}

namespace mesher { void use_1_1_codegen_glsl_h() {
USE(bool)(needs_place(a<const Layout &>()));
}}

namespace mesher { void use_1_1_codegen_vertex_struct_h() {
USE(std::vector<GlslMember>)(members_for(a<const Layout &>(), a<const SourceSet &>()));
USE(SourceSet)(given_sources(a<const Layout &>()));
USE(std::string)(raw_member_name(a<const Field &>()));
static_assert(can_be<VertexStruct, moved | copied | assigned>);
USE(VertexStruct)(VertexStruct(a<const Layout &>(), a<const SourceSet &>(), a<CodeLanguage>()));
USE(const std::vector<GlslMember> &)(a<const VertexStruct&>().members());
USE(bool)(a<const VertexStruct&>().has(a<Source>()));
USE(CodeLeaf)(a<const VertexStruct&>().leaf(a<const std::string &>(), a<Source>()));
USE(std::string)(a<const VertexStruct&>().definition(a<const std::vector<std::pair<CodeVariable, std::string>> &>()));
static_assert(can_be<FunctionBody, moved | copied>);
USE(FunctionBody)(FunctionBody(a<const VertexStruct &>(), a<FormulaPrinter &>(), a<CodeLanguage>(), a<std::string>()));
USE(FunctionBody)(FunctionBody(a<const VertexStruct &>(), a<FormulaPrinter &>(), a<CodeLanguage>()));
USE(Formula)(a<FunctionBody&>().input(a<Code>(), a<Domain>()));
USE(Formula)(a<FunctionBody&>().let(a<const std::string &>(), a<const Formula &>()));
USE(void)(a<FunctionBody&>().set(a<Source>(), a<const Formula &>()));
USE(void)(a<FunctionBody&>().return_if(a<const Formula &>(), a<const std::string &>()));
USE(Code)(a<FunctionBody&>().print(a<const Formula &>(), a<std::string_view>()));
USE(LeafPrinter)(a<const FunctionBody&>().leaves());
USE(const std::string &)(a<const FunctionBody&>().text());
}}

namespace mesher { void use_1_1_core_atomic_file_h() {
static_assert(static_cast<long long>(NamedBy::user) == 0);
static_assert(static_cast<long long>(NamedBy::bake) == 1);
USE(AtomicFile)(AtomicFile(a<Path>(), a<NamedBy>()));
USE(void)(write_atomically(a<const Path &>(), a<ByteSpan>(), a<NamedBy>()));
}}

namespace mesher { void use_1_1_core_decompress_h() {
USE(Bytes)(inflate_start(a<ByteSpan>(), a<size_t>()));
USE(Bytes)(take_zlib_stream(a<ByteSpan &>(), a<size_t>(), a<const std::string &>()));
}}

namespace mesher { void use_1_1_core_error_h() {
static_assert(can_be<ChangedInput, moved | copied | assigned>);
static_assert(std::derived_from<ChangedInput, Error>);
}}

namespace mesher { void use_1_1_core_files_h() {
USE(bool)(is_folder(a<const Path &>()));
USE(bool)(is_regular(a<const Path &>()));
USE(Path)(resolved(a<const Path &>()));
USE(std::vector<Path>)(list_if_possible(a<const Path &>()));
}}

namespace mesher { void use_1_1_core_json_h() {
static_assert(std::same_as<JsonValue::ItemTaker, std::function<bool (const std::string &, const JsonValue &)>>);
USE(JsonValue)(JsonValue::parse(a<std::string>(), a<std::string>(), a<const JsonValue::ItemTaker &>()));
USE(JsonValue)(a<const JsonValue&>().with_any_keys());
USE(bool)(a<const JsonValue&>().reads_as_number());
}}

namespace mesher { void use_1_1_core_temporary_h() {
static_assert(can_be<TemporaryFolder, by_default>);
USE(TemporaryFolder)(TemporaryFolder());
USE(const Path &)(a<const TemporaryFolder&>().path());
USE(void)(a<TemporaryFolder&>().remove());
static_assert(can_be<TemporaryFile, by_default | moved | assigned>);
USE(TemporaryFile)(TemporaryFile());
USE(uint64_t)(a<const TemporaryFile&>().size());
USE(void)(a<TemporaryFile&>().append(a<ByteSpan>()));
USE(void)(a<const TemporaryFile&>().read(a<uint64_t>(), a<std::span<uint8_t>>()));
}}

namespace mesher { void use_1_1_core_text_file_h() {
USE(void)(on_text_warning(a<std::function<void (const Warning &)>>()));
}}

namespace mesher { void use_1_1_image_atlas_h() {
USE(const int)(max_texture_side);
USE(const int)(max_atlas_pixels_a_side);
static_assert(can_be<PixelRect, by_default | moved | copied | assigned>);
USE(int)(a<PixelRect&>().x);
USE(int)(a<PixelRect&>().y);
USE(int)(a<PixelRect&>().width);
USE(int)(a<PixelRect&>().height);
USE(bool)(a<const PixelRect &>() == a<const PixelRect &>());
{ using Whole = PixelRect; IN_ORDER(x, y, width, height); }
USE(Image)(cropped(a<const Image &>(), a<const PixelRect &>()));
static_assert(can_be<AtlasImage, by_default | moved | copied | assigned>);
USE(Image)(a<AtlasImage&>().image);
USE(int)(a<AtlasImage&>().padding);
USE(std::map<uint32_t, PixelRect>)(a<AtlasImage&>().places);
{ using Whole = AtlasImage; IN_ORDER(image, padding, places); }
USE(AtlasImage)(pack_atlas(a<const TextureSet &>(), a<const std::set<uint32_t> &>()));
static_assert(can_be<AtlasGrid, by_default | moved | copied | assigned>);
USE(int)(a<AtlasGrid&>().columns);
USE(int)(a<AtlasGrid&>().rows);
USE(int)(a<AtlasGrid&>().texture_per_padding);
USE(bool)(a<AtlasGrid&>().rows_run_down);
{ using Whole = AtlasGrid; IN_ORDER(columns, rows, texture_per_padding, rows_run_down); }
USE(AtlasImage)(grid_atlas(a<const TextureSet &>(), a<const std::set<uint32_t> &>(), a<const AtlasGrid &>()));
}}

namespace mesher { void use_1_1_image_image_h() {
static_assert(can_be<Image, by_default | moved | copied | assigned>);
USE(int)(a<Image&>().width);
USE(int)(a<Image&>().height);
USE(Bytes)(a<Image&>().rgba);
USE(size_t)(a<const Image&>().pixel_count());
USE(bool)(a<const Image &>() == a<const Image &>());
{ using Whole = Image; IN_ORDER(width, height, rgba); }
}}

namespace mesher { void use_1_1_image_png_h() {
USE(Image)(decode_png(a<ByteSpan>(), a<const std::string &>(), a<uint64_t>()));
USE(Image)(decode_png(a<ByteSpan>(), a<const std::string &>()));
static_assert(static_cast<long long>(PngContent::picture) == 0);
static_assert(static_cast<long long>(PngContent::texels) == 1);
USE(Bytes)(encode_png(a<const Image &>(), a<PngContent>()));
USE(Bytes)(encode_png(a<const Image &>()));
}}

namespace mesher { void use_1_1_image_texture_set_h() {
static_assert(can_be<TextureFrame, by_default | moved | copied | assigned>);
USE(int)(a<TextureFrame&>().index);
USE(int)(a<TextureFrame&>().ticks);
USE(bool)(a<const TextureFrame &>() == a<const TextureFrame &>());
{ using Whole = TextureFrame; IN_ORDER(index, ticks); }
static_assert(can_be<Texture, by_default | moved | copied | assigned>);
USE(std::string)(a<Texture&>().name);
USE(Image)(a<Texture&>().image);
USE(std::vector<TextureFrame>)(a<Texture&>().frames);
USE(bool)(a<const Texture &>() == a<const Texture &>());
{ using Whole = Texture; IN_ORDER(name, image, frames); }
static_assert(can_be<TextureSet, by_default | moved | copied | assigned>);
USE(void)(a<TextureSet&>().set(a<uint32_t>(), a<Texture>()));
USE(uint32_t)(a<const TextureSet&>().checksum_of(a<uint32_t>()));
USE(const Texture *)(a<const TextureSet&>().find(a<uint32_t>()));
USE(const std::map<uint32_t, Texture> &)(a<const TextureSet&>().all());
}}

namespace mesher { void use_1_1_layout_draw_h() {
USE(Bytes)(a<Records&>().flips);
{ using Whole = Records; IN_ORDER(words, counts, flips); }
}}

namespace mesher { void use_1_1_layout_expression_formula_h() {
static_assert(can_be<NumberTable, by_default | moved | copied | assigned>);
USE(std::string)(a<NumberTable&>().name);
USE(std::vector<double>)(a<NumberTable&>().numbers);
USE(bool)(a<const NumberTable &>() == a<const NumberTable &>());
{ using Whole = NumberTable; IN_ORDER(name, numbers); }
static_assert(static_cast<long long>(Operation::number) == 0);
static_assert(static_cast<long long>(Operation::source) == 1);
static_assert(static_cast<long long>(Operation::stored) == 2);
static_assert(static_cast<long long>(Operation::entry) == 3);
static_assert(static_cast<long long>(Operation::negate) == 4);
static_assert(static_cast<long long>(Operation::logical_not) == 5);
static_assert(static_cast<long long>(Operation::multiply) == 6);
static_assert(static_cast<long long>(Operation::divide) == 7);
static_assert(static_cast<long long>(Operation::remainder) == 8);
static_assert(static_cast<long long>(Operation::add) == 9);
static_assert(static_cast<long long>(Operation::subtract) == 10);
static_assert(static_cast<long long>(Operation::shift_left) == 11);
static_assert(static_cast<long long>(Operation::shift_right) == 12);
static_assert(static_cast<long long>(Operation::less) == 13);
static_assert(static_cast<long long>(Operation::at_most) == 14);
static_assert(static_cast<long long>(Operation::greater) == 15);
static_assert(static_cast<long long>(Operation::at_least) == 16);
static_assert(static_cast<long long>(Operation::equal) == 17);
static_assert(static_cast<long long>(Operation::unequal) == 18);
static_assert(static_cast<long long>(Operation::bit_and) == 19);
static_assert(static_cast<long long>(Operation::bit_or) == 20);
static_assert(static_cast<long long>(Operation::logical_and) == 21);
static_assert(static_cast<long long>(Operation::logical_or) == 22);
static_assert(static_cast<long long>(Operation::choose) == 23);
static_assert(static_cast<long long>(Operation::floor) == 24);
static_assert(static_cast<long long>(Operation::ceil) == 25);
static_assert(static_cast<long long>(Operation::round) == 26);
static_assert(static_cast<long long>(Operation::abs) == 27);
static_assert(static_cast<long long>(Operation::min) == 28);
static_assert(static_cast<long long>(Operation::max) == 29);
static_assert(static_cast<long long>(Operation::clamp) == 30);
static_assert(static_cast<long long>(Operation::mix) == 31);
static_assert(static_cast<long long>(Operation::pow) == 32);
static_assert(static_cast<long long>(Operation::count) == 33);
static_assert(can_be<OperationInfo, by_default | moved | copied | assigned>);
USE(std::string_view)(a<OperationInfo&>().spelling);
USE(int)(a<OperationInfo&>().operands);
USE(int)(a<OperationInfo&>().binding);
USE(bool)(a<const OperationInfo&>().is_function());
{ using Whole = OperationInfo; IN_ORDER(spelling, operands, binding); }
USE(const OperationInfo &)(info_of(a<Operation>()));
static_assert(can_be<Formula, by_default | moved | copied | assigned>);
USE(Formula)(Formula());
USE(Formula)(Formula(a<double>()));
USE(Formula)(Formula(a<int>()));
USE(Formula)(Formula(a<Source>()));
USE(Formula)(Formula::stored(a<int>()));
USE(Formula)(Formula::entry(a<std::shared_ptr<const NumberTable>>(), a<const Formula &>()));
USE(Formula)(Formula::apply(a<Operation>(), a<std::vector<Formula>>()));
USE(bool)(a<const Formula&>().operator bool());
USE(Operation)(a<const Formula&>().operation());
USE(bool)(a<const Formula&>().is(a<Operation>()));
USE(const std::vector<Formula> &)(a<const Formula&>().operands());
USE(const Formula &)(a<const Formula&>().operator[](a<size_t>()));
USE(double)(a<const Formula&>().number());
USE(Source)(a<const Formula&>().source());
USE(int)(a<const Formula&>().field());
USE(const NumberTable &)(a<const Formula&>().table());
USE(Formula)(a<const Formula&>().with(a<std::vector<Formula>>()));
USE(const SourceSet &)(a<const Formula&>().sources());
USE(double)(a<const Formula&>().evaluate(a<const SourceValues &>(), a<std::span<const double>>()));
USE(double)(a<const Formula&>().evaluate(a<const SourceValues &>()));
USE(bool)(a<const Formula &>() == a<const Formula &>());
USE(Formula)(a<const Formula &>() + a<const Formula &>());
USE(Formula)(a<const Formula &>() - a<const Formula &>());
USE(Formula)(a<const Formula &>() * a<const Formula &>());
USE(Formula)(a<const Formula &>() / a<const Formula &>());
USE(Formula)(a<const Formula &>() % a<const Formula &>());
USE(std::string)(why_undefined(a<const Formula &>(), a<const SourceValues &>()));
{ using mesher::rewritten; }
}}

namespace mesher { void use_1_1_layout_field_h() {
static_assert(can_be<Guard, by_default | moved | copied | assigned>);
USE(Formula)(a<Guard&>().value);
USE(double)(a<Guard&>().lowest);
USE(double)(a<Guard&>().highest);
USE(double)(a<Guard&>().step);
USE(bool)(a<const Guard&>().holds(a<const SourceValues &>()));
USE(bool)(a<const Guard &>() == a<const Guard &>());
{ using Whole = Guard; IN_ORDER(value, lowest, highest, step); }
USE(Formula)(a<Field&>().formula);
USE(std::string)(a<Field&>().text);
USE(std::vector<Guard>)(a<Field&>().guards);
USE(bool)(a<Field&>().is_inverted);
{ using Whole = Field; IN_ORDER(name, source, offset, bits, type, round, scale, bias, map, formula, text, guards, is_inverted); }
USE(SourceSet)(sources_of(a<const Field &>()));
USE(std::string_view)(spelling_of(a<const Field &>()));
USE(double)(field_value(a<const Field &>(), a<const SourceValues &>()));
USE(std::optional<uint32_t>)(field_bits(a<const Field &>(), a<const SourceValues &>()));
USE(bool)(is_raw(a<const Field &>()));
USE(Domain)(number_domain(a<const Field &>()));
}}

namespace mesher { void use_1_1_layout_fit_h() {
static_assert(can_be<Misfit, by_default | moved | copied | assigned>);
USE(std::string)(a<Misfit&>().cause);
USE(std::string)(a<Misfit&>().remedy);
{ using Whole = Misfit; IN_ORDER(cause, remedy); }
USE(Misfit)(misfit_of(a<const Layout &>(), a<const Field &>(), a<const SourceValues &>()));
}}

namespace mesher { void use_1_1_layout_glsl_field_h() {
static_assert(std::same_as<GlslExpression, Code>);
static_assert(std::same_as<GlslFieldReader, FieldReader>);
}}

namespace mesher { void use_1_1_layout_layout_h() {
USE(const size_t)(max_tables);
USE(const size_t)(max_table_entries);
USE(double)(a<Atlas&>().inset);
{ using Whole = Atlas; IN_ORDER(columns, rows, inset); }
static_assert(static_cast<long long>(Winding::ccw) == 0);
static_assert(static_cast<long long>(Winding::cw) == 1);
static_assert(static_cast<long long>(Winding::mixed) == 2);
(void)&winding_names;
USE(std::string_view)(name_of(a<Winding>()));
static_assert(can_be<FaceOrder, by_default | moved | copied | assigned>);
USE(std::vector<int>)(a<FaceOrder&>().plain);
USE(std::vector<int>)(a<FaceOrder&>().flipped);
USE(bool)(a<const FaceOrder &>() == a<const FaceOrder &>());
{ using Whole = FaceOrder; IN_ORDER(plain, flipped); }
static_assert(can_be<Inverse, by_default | moved | copied | assigned>);
USE(Source)(a<Inverse&>().source);
USE(Formula)(a<Inverse&>().formula);
USE(int)(a<Inverse&>().rounding_field);
USE(bool)(a<const Inverse &>() == a<const Inverse &>());
{ using Whole = Inverse; IN_ORDER(source, formula, rounding_field); }
static_assert(can_be<Engine, by_default | moved | copied | assigned>);
USE(std::string)(a<Engine&>().repository);
USE(std::string)(a<Engine&>().commit);
USE(bool)(a<const Engine &>() == a<const Engine &>());
{ using Whole = Engine; IN_ORDER(repository, commit); }
USE(std::vector<NumberTable>)(a<Layout&>().tables);
USE(std::vector<std::string>)(a<Layout&>().properties);
USE(Rules)(a<Layout&>().rules);
USE(std::array<FaceOrder, face_count>)(a<Layout&>().vertex_order);
USE(std::array<int, 6>)(a<Layout&>().indices);
USE(Winding)(a<Layout&>().winding);
USE(Formula)(a<Layout&>().flip);
USE(std::string)(a<Layout&>().flip_text);
USE(std::array<int, 6>)(a<Layout&>().origin);
USE(std::optional<Engine>)(a<Layout&>().engine);
USE(std::vector<Inverse>)(a<Layout&>().inverses);
{ using Whole = Layout; IN_ORDER(name, description, stride, draw, chunk_size, bucket_size, fields, uv_axes, atlas, streams, attributes, tables, properties, rules, vertex_order, indices, winding, flip, flip_text, origin, engine, inverses); }
USE(bool)(reads_back(a<const Layout &>(), a<Source>()));
USE(SourceSet)(sources_of(a<const Layout &>()));
USE(std::string)(spelling_of(a<const Layout &>(), a<Source>()));
USE(unsigned int)(parts_of(a<const Layout &>(), a<const SourceSet &>()));
USE(unsigned int)(parts_of(a<const Layout &>(), a<const Field &>()));
USE(bool)(uses_sort(a<const Layout &>(), a<unsigned int>()));
USE(bool)(has_flat_light(a<const Layout &>()));
USE(int)(format_version(a<const Layout &>()));
}}

namespace mesher { void use_1_1_layout_layout_file_h() {
USE(std::vector<std::string_view>)(gallery_layout_names());
USE(void)(complete_layout(a<Layout &>(), a<const std::string &>()));
}}

namespace mesher { void use_1_1_layout_pack_pack_tables_h() {
static_assert(static_cast<long long>(TableGroup::by_cell) == 32);
static_assert(can_be<PackTables::Axis, by_default | moved | copied | assigned>);
USE(Rows)(a<PackTables::Axis&>().points);
USE(Rows)(a<PackTables::Axis&>().cells);
USE(size_t)(a<PackTables::Axis&>().point_count);
USE(size_t)(a<PackTables::Axis&>().cell_count);
{ using Whole = PackTables::Axis; IN_ORDER(points, cells, point_count, cell_count); }
USE(const BlockTable &)(a<const PackTables&>().blocks());
USE(const FieldPieces &)(a<const PackTables&>().pieces());
USE(unsigned int)(a<const PackTables&>().groups_at(a<size_t>()));
USE(void)(a<PackTables&>().enter(a<const ChunkPlace &>()));
USE(const uint32_t *)(a<const PackTables&>().shading(a<Face>()));
USE(const PackTables::Axis &)(a<const PackTables&>().axis(a<int>(), a<Face>()));
USE(void)(a<PackTables&>().pack_and_learn(a<const Quad &>(), a<uint32_t *>(), a<const LightColors &>()));
}}

namespace mesher { void use_1_1_layout_pack_pieces_h() {
static_assert(static_cast<long long>(PackTable::block) == 0);
static_assert(static_cast<long long>(PackTable::x) == 1);
static_assert(static_cast<long long>(PackTable::y) == 2);
static_assert(static_cast<long long>(PackTable::z) == 3);
static_assert(static_cast<long long>(PackTable::cell_x) == 4);
static_assert(static_cast<long long>(PackTable::cell_y) == 5);
static_assert(static_cast<long long>(PackTable::cell_z) == 6);
static_assert(static_cast<long long>(PackTable::flags) == 7);
static_assert(static_cast<long long>(PackTable::levels) == 8);
static_assert(static_cast<long long>(PackTable::ao) == 9);
static_assert(static_cast<long long>(PackTable::levels_0) == 10);
static_assert(static_cast<long long>(PackTable::levels_1) == 11);
static_assert(static_cast<long long>(PackTable::levels_2) == 12);
static_assert(static_cast<long long>(PackTable::levels_3) == 13);
static_assert(static_cast<long long>(PackTable::size_u) == 14);
static_assert(static_cast<long long>(PackTable::size_v) == 15);
static_assert(static_cast<long long>(PackTable::span_u) == 16);
static_assert(static_cast<long long>(PackTable::span_v) == 17);
static_assert(static_cast<long long>(PackTable::count) == 18);
USE(PackTable)(a<PackTable>() + a<int>());
USE(void)(add_rows(a<std::span<const uint32_t>>(), a<int>(), a<std::span<uint32_t>>()));
static_assert(can_be<FieldPieces, moved | copied | assigned>);
USE(FieldPieces)(FieldPieces(a<const Layout &>()));
USE(bool)(a<FieldPieces&>().write(a<PackTable>(), a<const SourceValues &>(), a<std::span<uint32_t>>()));
USE(unsigned int)(a<const FieldPieces&>().parts_in(a<PackTable>()));
USE(bool)(a<const FieldPieces&>().reaches(a<PackTable>(), a<size_t>(), a<size_t>()));
USE(const std::vector<const Field *> &)(a<const FieldPieces&>().mixed());
}}

namespace mesher { void use_1_1_layout_packer_h() {
USE(void)(pack_quad(a<const Layout &>(), a<const Block &>(), a<const Quad &>(), a<std::span<uint32_t>>(), a<const QuadDetail &>()));
USE(bool)(pack_corners(a<const Layout &>(), a<const Block &>(), a<const std::array<SourceValues, 4> &>(), a<std::span<uint32_t>>(), a<bool>()));
USE(uint32_t)(checked_bits(a<const Layout &>(), a<const Block &>(), a<const Field &>(), a<const SourceValues &>(), a<bool>()));
USE(bool)(checked_flip(a<const Layout &>(), a<const Block &>(), a<const SourceValues &>()));
}}

namespace mesher { void use_1_1_layout_quad_values_h() {
USE(std::array<SourceValues, 4>)(corner_values(a<const Layout &>(), a<const Block &>(), a<const Quad &>(), a<const QuadDetail &>()));
USE(bool)(is_flipped(a<const Quad &>(), a<const LightColors &>()));
USE(double)(own_flip(a<const Layout &>(), a<const SourceValues &>()));
USE(void)(set_world(a<const ChunkPlace &>(), a<SourceValues &>()));
USE(Vector2)(atlas_uv(a<const Atlas &>(), a<uint32_t>(), a<Vector2>()));
}}

namespace mesher { void use_1_1_layout_source_h() {
static_assert(static_cast<long long>(Source::computed) == 49);
static_assert(static_cast<long long>(Source::cell_x) == 50);
static_assert(static_cast<long long>(Source::cell_y) == 51);
static_assert(static_cast<long long>(Source::cell_z) == 52);
static_assert(static_cast<long long>(Source::chunk_x) == 53);
static_assert(static_cast<long long>(Source::chunk_y) == 54);
static_assert(static_cast<long long>(Source::chunk_z) == 55);
static_assert(static_cast<long long>(Source::world_x) == 56);
static_assert(static_cast<long long>(Source::world_y) == 57);
static_assert(static_cast<long long>(Source::world_z) == 58);
static_assert(static_cast<long long>(Source::pass) == 59);
static_assert(static_cast<long long>(Source::light_r) == 60);
static_assert(static_cast<long long>(Source::light_g) == 61);
static_assert(static_cast<long long>(Source::light_b) == 62);
static_assert(static_cast<long long>(Source::property_0) == 63);
static_assert(static_cast<long long>(Source::property_1) == 64);
static_assert(static_cast<long long>(Source::property_2) == 65);
static_assert(static_cast<long long>(Source::property_3) == 66);
static_assert(static_cast<long long>(Source::property_4) == 67);
static_assert(static_cast<long long>(Source::property_5) == 68);
static_assert(static_cast<long long>(Source::property_6) == 69);
static_assert(static_cast<long long>(Source::property_7) == 70);
static_assert(static_cast<long long>(Source::shade) == 71);
static_assert(static_cast<long long>(Source::count) == 72);
USE(const int)(max_layout_properties);
static_assert(static_cast<long long>(Channel::none) == 0);
static_assert(static_cast<long long>(Channel::ao) == 1);
static_assert(static_cast<long long>(Channel::sky) == 2);
static_assert(static_cast<long long>(Channel::light) == 3);
static_assert(static_cast<long long>(Channel::submerged) == 4);
static_assert(static_cast<long long>(Channel::light_color) == 5);
USE(Source)(a<SourceInfo&>().source);
USE(std::string_view)(a<SourceInfo&>().member);
USE(unsigned int)(a<SourceInfo&>().parts);
USE(unsigned int)(a<SourceInfo&>().sorts);
USE(Channel)(a<SourceInfo&>().channel);
{ using Whole = SourceInfo; IN_ORDER(name, domain, meaning, source, member, parts, sorts, channel); }
USE(int)(component_of(a<Source>()));
USE(bool)(is_sort(a<Source>(), a<unsigned int>()));
static_assert(std::same_as<SourceSet, std::bitset<source_count>>);
(void)&all_sources;
}}

namespace mesher::part { void use_1_1_layout_source_h() {
USE(const unsigned int)(x);
USE(const unsigned int)(cell_x);
USE(const unsigned int)(chunk_x);
USE(const unsigned int)(face);
USE(const unsigned int)(block);
USE(const unsigned int)(corner);
USE(const unsigned int)(shape);
USE(const unsigned int)(size_u);
USE(const unsigned int)(size_v);
USE(const unsigned int)(span_u);
USE(const unsigned int)(span_v);
USE(const unsigned int)(ao);
USE(const unsigned int)(levels);
USE(const unsigned int)(light_color);
USE(const unsigned int)(all_ao);
USE(const unsigned int)(levels_0);
USE(const unsigned int)(flip);
USE(const unsigned int)(submerged);
USE(const unsigned int)(position);
USE(const unsigned int)(cell);
USE(const unsigned int)(chunk);
USE(const unsigned int)(all_levels);
USE(const unsigned int)(sizes);
USE(const unsigned int)(shading);
USE(const unsigned int)(vertex);
}}

namespace mesher::sort { void use_1_1_layout_source_h() {
USE(const unsigned int)(geometry);
USE(const unsigned int)(place);
USE(const unsigned int)(size);
USE(const unsigned int)(uv);
USE(const unsigned int)(unit);
USE(const unsigned int)(of_block);
USE(const unsigned int)(id);
USE(const unsigned int)(flat);
USE(const unsigned int)(steady);
USE(const unsigned int)(certain);
USE(const unsigned int)(unnamed);
USE(const unsigned int)(first_format);
}}

namespace mesher::source_table { void use_1_1_layout_source_table_h() {
USE(mesher::Domain)(up_to(a<double>()));
USE(const mesher::Domain)(level);
USE(const mesher::Domain)(length);
USE(const mesher::Domain)(side);
USE(const mesher::Domain)(signed_unit);
USE(const mesher::Domain)(any_number);
USE(const double)(farthest);
USE(const unsigned int)(frame);
(void)&rows;
}}

namespace mesher { void use_1_1_layout_unpacker_h() {
static_assert(can_be<RecordPlace, by_default | moved | copied | assigned>);
USE(ChunkPlace)(a<RecordPlace&>().chunk);
USE(int)(a<RecordPlace&>().vertex);
{ using Whole = RecordPlace; IN_ORDER(chunk, vertex); }
static_assert(static_cast<long long>(PositionFrom::nothing) == 0);
static_assert(static_cast<long long>(PositionFrom::position) == 1);
static_assert(static_cast<long long>(PositionFrom::world) == 2);
static_assert(static_cast<long long>(PositionFrom::cell) == 3);
USE(PositionFrom)(a<const Unpacker&>().position_from(a<int>()));
USE(SourceValues)(a<const Unpacker&>().unpack(a<Record>(), a<const RecordPlace &>()));
USE(SourceValues)(a<const Unpacker&>().unpack_intended(a<Record>(), a<const RecordPlace &>()));
USE(SourceValues)(a<const Unpacker&>().unpack_intended(a<Record>()));
USE(std::array<SourceValues, 4>)(a<const Unpacker&>().expand(a<Record>(), a<Face>(), a<const ChunkPlace &>()));
(void)&corner_channels;
}}

namespace mesher { void use_1_1_light_light_h() {
static_assert(std::same_as<ColorTables, std::array<IdTable, 3>>);
USE(std::unique_ptr<ColorTables>)(color_tables(a<const BlockTable &>()));
USE(Lighter)(Lighter(a<const IdTable &>(), a<const LightWalls *>()));
USE(void)(a<Lighter&>().light_colors(a<Grid &>(), a<const Surroundings &>(), a<const ColorTables &>()));
}}

namespace mesher { void use_1_1_light_walls_h() {
USE(bool)(has_light_walls(a<const Block &>()));
static_assert(can_be<LightWalls, by_default | moved | copied | assigned>);
USE(std::unique_ptr<LightWalls>)(LightWalls::of(a<const BlockTable &>()));
USE(std::vector<uint32_t>)(a<const LightWalls&>().cells_in(a<const Grid &>(), a<Bytes &>()));
USE(void)(a<const LightWalls&>().spread(a<const Grid &>(), a<const Bytes &>(), a<std::span<const uint32_t>>(), a<bool>(), a<Bytes &>()));
}}

namespace mesher { void use_1_1_mesh_best_merge_h() {
USE(void)(merge_best(a<Buffer<Quad> &>(), a<std::vector<LightColors> &>(), a<bool>()));
}}

namespace mesher { void use_1_1_mesh_block_traits_h() {
USE(const uint32_t *)(a<const BlockTraits&>().cubes_and_traits());
USE(bool)(a<const BlockTraits&>().are_one_kind(a<BlockId>(), a<BlockId>()));
USE(bool)(a<const BlockTraits&>().has_lattices());
USE(bool)(a<const BlockTraits&>().may_hide_opaque());
}}

namespace mesher::trait { void use_1_1_mesh_block_traits_h() {
USE(const uint8_t)(lattice);
}}

namespace mesher { void use_1_1_mesh_cells_h() {
USE(std::array<const uint8_t *, 2>)(a<Cells&>().light_colors);
USE(bool)(a<const Cells&>().has_colors());
USE(Cells)(a<const Cells&>().lit_by(a<size_t>()));
USE(bool)(a<const Cells&>().is_shut(a<ptrdiff_t>()));
{ using Whole = Cells; IN_ORDER(low, high, levels, traits, strides, size, light_colors); }
USE(MeshOptions)(options_for_colors(a<MeshOptions>()));
}}

namespace mesher { void use_1_1_mesh_mesh_options_h() {
USE(int)(a<MeshOptions&>().max_quad);
{ using Whole = MeshOptions; IN_ORDER(channels, smooth, corners, merge, max_quad); }
}}

namespace mesher { void use_1_1_mesh_tile_h() {
USE(ptrdiff_t)(row_of(a<Place>()));
USE(uint64_t)(bit_of(a<Place>()));
USE(int)(along_axis_of(a<Face>()));
USE(int)(across_axis_of(a<Face>()));
{ using mesher::AlignedValues; }
static_assert(can_be<AlignedValues<unsigned int>, by_default | moved | assigned>);
USE(AlignedValues<unsigned int>)(AlignedValues<unsigned int>());
USE(AlignedValues<unsigned int>)(AlignedValues<unsigned int>(a<size_t>()));
USE(unsigned int *)(a<const AlignedValues<unsigned int>&>().data());
USE(unsigned int &)(a<const AlignedValues<unsigned int>&>().operator[](a<size_t>()));
static_assert(can_be<FaceList, by_default | moved | assigned>);
USE(const size_t)(FaceList::room_to_run_over);
USE(void)(a<FaceList&>().end_at(a<uint32_t>()));
USE(size_t)(a<FaceList&>().capacity);
USE(AlignedValues<Place>)(a<FaceList&>().places);
USE(AlignedValues<uint32_t>)(a<FaceList&>().levels);
USE(AlignedValues<uint32_t>)(a<FaceList&>().looks);
USE(AlignedValues<uint64_t>)(a<FaceList&>().keys);
USE(AlignedValues<uint32_t>)(a<FaceList&>().sizes);
USE(AlignedValues<uint32_t>)(a<FaceList&>().chosen);
USE(AlignedValues<uint32_t>)(a<FaceList&>().measured);
USE(std::vector<LightColors>)(a<FaceList&>().colors);
{ using Whole = FaceList; IN_ORDER(end, capacity, places, levels, looks, keys, sizes, chosen, measured, colors); }
{ using mesher::ByRow; }
static_assert(can_be<ByRow<unsigned long>, by_default | moved | copied | assigned>);
USE(unsigned long &)(a<ByRow<unsigned long>&>().operator[](a<ptrdiff_t>()));
USE(const unsigned long &)(a<const ByRow<unsigned long>&>().operator[](a<ptrdiff_t>()));
USE(void)(a<ByRow<unsigned long>&>().clear(a<int>()));
static_assert(can_be<TileRows, by_default | moved | copied | assigned>);
USE(ByRow<uint64_t>)(a<TileRows&>().shut);
USE(ByRow<uint64_t>)(a<TileRows&>().cubes);
USE(ByRow<uint64_t>)(a<TileRows&>().fluid);
USE(std::array<ByRow<uint64_t>, 3>)(a<TileRows&>().same);
USE(std::array<uint64_t, padded_tile_side>)(a<TileRows&>().inside);
USE(ByRow<uint64_t>)(a<TileRows&>().faces);
USE(ByRow<uint64_t>)(a<TileRows&>().along);
USE(ByRow<uint64_t>)(a<TileRows&>().across);
USE(ByRow<uint64_t>)(a<TileRows&>().linked);
USE(ByRow<uint64_t>)(a<TileRows&>().across_by_y);
USE(ByRow<uint64_t>)(a<TileRows&>().marked);
USE(ByRow<uint32_t>)(a<TileRows&>().first_face);
USE(std::array<uint32_t, rows_in_tile + 64>)(a<TileRows&>().chosen);
USE(std::array<uint64_t, rows_in_tile>)(a<TileRows&>().latest);
{ using Whole = TileRows; IN_ORDER(shut, cubes, fluid, same, inside, faces, along, across, linked, across_by_y, marked, first_face, chosen, latest); }
static_assert(can_be<LitCells, by_default | moved | assigned>);
USE(uint16_t *)(a<LitCells&>().origin());
static_assert(can_be<TileMemory, by_default | moved | assigned>);
USE(std::unique_ptr<TileRows>)(a<TileMemory&>().rows);
USE(LitCells)(a<TileMemory&>().lit);
USE(std::array<LitCells, 2>)(a<TileMemory&>().lit_by_colors);
{ using Whole = TileMemory; IN_ORDER(rows, busy_layers, lit, lit_by_colors, faces); }
}}

namespace mesher { void use_1_1_mesher_h() {
static_assert(std::same_as<ChunkIndex, std::array<int64_t, 3>>);
static_assert(std::same_as<ChunkSize, std::array<int, 3>>);
static_assert(can_be<Setup, by_default | moved | copied | assigned>);
USE(std::string)(a<Setup&>().layout);
USE(std::string)(a<Setup&>().draw);
USE(std::optional<ChunkSize>)(a<Setup&>().chunk_size);
USE(std::optional<std::filesystem::path>)(a<Setup&>().blocks);
USE(std::vector<std::pair<std::string, std::string>>)(a<Setup&>().flags);
{ using Whole = Setup; IN_ORDER(layout, draw, chunk_size, blocks, flags); }
static_assert(can_be<Vertices, by_default | moved | copied | assigned>);
static_assert(can_be<Vertices::Part, by_default | moved | copied | assigned>);
USE(uint64_t)(a<Vertices::Part&>().offset);
USE(uint64_t)(a<Vertices::Part&>().size);
{ using Whole = Vertices::Part; IN_ORDER(offset, size); }
static_assert(can_be<Vertices::Range, by_default | moved | copied | assigned>);
USE(int)(a<Vertices::Range&>().pass);
USE(int)(a<Vertices::Range&>().face);
USE(uint32_t)(a<Vertices::Range&>().first_quad);
USE(uint32_t)(a<Vertices::Range&>().quads);
{ using Whole = Vertices::Range; IN_ORDER(pass, face, first_quad, quads); }
USE(ChunkIndex)(a<Vertices&>().chunk);
USE(ChunkSize)(a<Vertices&>().chunk_size);
USE(uint64_t)(a<Vertices&>().quads);
USE(std::vector<Vertices::Range>)(a<Vertices&>().ranges);
USE(std::vector<uint8_t>)(a<Vertices&>().bytes);
USE(std::vector<Vertices::Part>)(a<Vertices&>().streams);
USE(Vertices::Part)(a<Vertices&>().indices);
USE(Vertices::Part)(a<Vertices&>().commands);
{ using Whole = Vertices; IN_ORDER(chunk, chunk_size, quads, ranges, bytes, streams, indices, commands); }
static_assert(can_be<ArrayMesher, by_default | moved | assigned>);
USE(ArrayMesher)(ArrayMesher(a<const Setup &>(), a<const std::string &>()));
USE(ArrayMesher)(ArrayMesher());
USE(ArrayMesher)(ArrayMesher(a<ArrayMesher &&>()));
USE(ArrayMesher &)(a<ArrayMesher&>() = a<ArrayMesher &&>());
USE(ChunkSize)(a<const ArrayMesher&>().chunk_size());
USE(size_t)(a<const ArrayMesher&>().padded_cells());
USE(size_t)(a<const ArrayMesher&>().index_of(a<int>(), a<int>(), a<int>()));
USE(const Vertices &)(a<ArrayMesher&>().mesh(a<std::span<const uint16_t>>(), a<std::span<const uint8_t>>(), a<ChunkIndex>()));
USE(const Vertices &)(a<ArrayMesher&>().mesh(a<std::span<const uint16_t>>()));
static_assert(can_be<WorldReader, moved | assigned>);
USE(WorldReader)(WorldReader(a<const std::filesystem::path &>(), a<const Setup &>()));
USE(WorldReader)(WorldReader(a<const std::filesystem::path &>()));
USE(WorldReader)(WorldReader(a<WorldReader &&>()));
USE(WorldReader &)(a<WorldReader&>() = a<WorldReader &&>());
USE(std::vector<ChunkIndex>)(a<const WorldReader&>().chunks());
USE(Vertices)(a<const WorldReader&>().mesh(a<ChunkIndex>()));
USE(std::vector<Warning>)(a<const WorldReader&>().warnings());
USE(Vertices)(read_vertices(a<const std::filesystem::path &>()));
USE(Vertices)(decode_vertices(a<std::span<const uint8_t>>()));
}}

namespace c { void use_1_1_mesher_blob_h() {
USE(uint8_t[6])(a<mesher_blob&>().quad_indices);
}}

namespace mesher::platform { void use_1_1_platform_draft_h() {
USE(const std::string_view)(draft_prefix);
USE(Draft)(Draft(a<const mesher::Path &>(), a<bool>()));
USE(const mesher::Descriptor &)(a<const Draft&>().file());
USE(bool)(a<Draft&>().put_in_place(a<bool>()));
USE(bool)(is_stream(a<const mesher::Path &>()));
USE(bool)(is_standard_output(a<const mesher::Path &>()));
}}

namespace mesher::platform { void use_1_1_platform_file_h() {
static_assert(can_be<FileStatus, by_default | moved | copied | assigned>);
USE(std::filesystem::file_type)(a<FileStatus&>().type);
USE(uint64_t)(a<FileStatus&>().size);
USE(int64_t)(a<FileStatus&>().changed);
USE(bool)(a<const FileStatus &>() == a<const FileStatus &>());
{ using Whole = FileStatus; IN_ORDER(type, size, changed); }
USE(std::optional<FileStatus>)(status_of(a<const mesher::Descriptor &>()));
USE(mesher::Descriptor)(open_to_read(a<const mesher::Path &>()));
USE(mesher::Descriptor)(open_to_append(a<const mesher::Path &>()));
USE(std::optional<size_t>)(read_at(a<const mesher::Descriptor &>(), a<uint64_t>(), a<std::span<uint8_t>>()));
USE(bool)(write_fully(a<const mesher::Descriptor &>(), a<std::span<const uint8_t>>()));
USE(bool)(remove_file(a<const mesher::Path &>()));
USE(bool)(remove_empty_folder(a<const mesher::Path &>()));
USE(mesher::Path)(temporary_place());
USE(std::optional<Path>)(make_temporary_folder());
USE(mesher::Descriptor)(open_temporary_file());
}}

namespace mesher::platform { void use_1_1_platform_lock_h() {
static_assert(can_be<Lock, by_default>);
USE(const std::string_view)(Lock::file_name);
USE(Lock)(Lock());
USE(bool)(a<Lock&>().acquire(a<const mesher::Path &>(), a<bool>(), a<const std::function<void ()> &>()));
USE(void)(a<Lock&>().release());
}}

namespace mesher { void use_1_1_voxel_biome_map_h() {
static_assert(can_be<BiomeMap, by_default | moved | copied | assigned>);
USE(Box)(a<BiomeMap&>().box);
USE(Extent)(a<BiomeMap&>().step);
USE(std::vector<uint16_t>)(a<BiomeMap&>().numbers);
USE(uint16_t)(a<const BiomeMap&>().at(a<BlockPos>()));
{ using Whole = BiomeMap; IN_ORDER(box, step, numbers); }
USE(const int)(biome_blend_reach);
}}

namespace mesher { void use_1_1_voxel_block_h() {
static_assert(static_cast<long long>(Shape::model) == 4);
static_assert(can_be<NamedFile, by_default | moved | copied | assigned>);
USE(std::string)(a<NamedFile&>().name);
USE(std::string)(a<NamedFile&>().folder);
{ using Whole = NamedFile; IN_ORDER(name, folder); }
static_assert(can_be<LookFiles, by_default | moved | copied | assigned>);
USE(std::array<NamedFile, 6>)(a<LookFiles&>().textures);
USE(NamedFile)(a<LookFiles&>().model);
{ using Whole = LookFiles; IN_ORDER(textures, model); }
static_assert(can_be<LookWishes, by_default | moved | copied | assigned>);
USE(std::shared_ptr<const LookFiles>)(a<LookWishes&>().files);
USE(std::array<uint32_t, 6>)(a<LookWishes&>().tints);
USE(bool)(a<LookWishes&>().has_shape);
USE(bool)(a<LookWishes&>().has_pass);
USE(bool)(a<LookWishes&>().has_color);
USE(bool)(a<LookWishes&>().has_texture_numbers);
USE(bool)(a<const LookWishes &>() == a<const LookWishes &>());
{ using Whole = LookWishes; IN_ORDER(files, tints, has_shape, has_pass, has_color, has_texture_numbers); }
USE(std::array<uint8_t, 3>)(a<Block&>().light_color);
USE(std::map<std::string, std::array<double, 6>, std::less<>>)(a<Block&>().properties);
USE(LookWishes)(a<Block&>().wishes);
USE(std::shared_ptr<const Look>)(a<Block&>().look);
USE(int)(a<const Block&>().emission_of(a<int>()));
{ using Whole = Block; IN_ORDER(name, state, shape, boxes, pass, fluid, waterlogged, emission, damping, rotation, color, textures, entity, light_color, properties, wishes, look); }
USE(void)(a<BlockTable&>().reserve(a<size_t>()));
USE(const std::shared_ptr<const Art> &)(a<const BlockTable&>().art());
USE(void)(a<BlockTable&>().set_art(a<std::shared_ptr<const Art>>()));
}}

namespace mesher { void use_1_1_voxel_block_json_h() {
USE(const size_t)(max_block_properties);
USE(const size_t)(max_property_name_bytes);
USE(bool)(is_property_name(a<std::string_view>()));
USE(void)(apply_block_entry(a<const JsonValue &>(), a<Block &>(), a<const IdsByName &>(), a<const Path &>()));
USE(std::array<uint8_t, 4>)(parse_color(a<const JsonValue &>()));
USE(std::string)(color_text(a<const std::array<uint8_t, 4> &>()));
}}

namespace mesher { void use_1_1_voxel_chunk_h() {
USE(std::shared_ptr<const BiomeMap>)(a<Chunk&>().biomes);
{ using Whole = Chunk; IN_ORDER(box, low, high, levels, biomes); }
}}

namespace mesher { void use_1_1_voxel_face_h() {
USE(Face)(opposite_of(a<Face>()));
}}

namespace mesher { void use_1_1_voxel_grid_h() {
USE(void)(a<Grid&>().paste_light_colors(a<const Grid &>()));
USE(std::array<Bytes, 2>)(a<Grid&>().light_colors);
USE(std::vector<std::shared_ptr<const BiomeMap>>)(a<Grid&>().biomes);
}}

namespace mesher { void use_1_1_voxel_quad_h() {
static_assert(can_be<LightColors, by_default | moved | copied | assigned>);
USE(std::array<Levels, 4>)(a<LightColors&>().red_green);
USE(std::array<Levels, 4>)(a<LightColors&>().blue);
USE(int)(a<const LightColors&>().at(a<int>(), a<int>()));
USE(bool)(a<const LightColors &>() == a<const LightColors &>());
{ using Whole = LightColors; IN_ORDER(red_green, blue); }
static_assert(can_be<ChunkPlace, by_default | moved | copied | assigned>);
USE(ChunkPos)(a<ChunkPlace&>().chunk);
USE(Extent)(a<ChunkPlace&>().size);
USE(BlockPos)(a<const ChunkPlace&>().origin());
{ using Whole = ChunkPlace; IN_ORDER(chunk, size); }
static_assert(can_be<QuadDetail, by_default | moved | copied | assigned>);
USE(ChunkPlace)(a<QuadDetail&>().place);
USE(LightColors)(a<QuadDetail&>().light_colors);
{ using Whole = QuadDetail; IN_ORDER(place, light_colors); }
USE(const int)(offset_steps);
static_assert(can_be<PlacedQuad, by_default | moved | copied | assigned>);
USE(const ModelQuad *)(a<PlacedQuad&>().shape);
USE(Quad)(a<PlacedQuad&>().quad);
USE(std::array<uint8_t, 4>)(a<PlacedQuad&>().color);
USE(LightColors)(a<PlacedQuad&>().light_colors);
USE(std::array<int8_t, 3>)(a<PlacedQuad&>().offset);
{ using Whole = PlacedQuad; IN_ORDER(shape, quad, color, light_colors, offset); }
USE(std::array<std::vector<LightColors>, range_count>)(a<Mesh&>().light_colors);
USE(ChunkPlace)(a<Mesh&>().place);
USE(std::array<Buffer<PlacedQuad>, range_count>)(a<Mesh&>().placed);
USE(std::vector<std::shared_ptr<const ModelQuad>>)(a<Mesh&>().made_shapes);
USE(void)(a<Mesh&>().clear());
USE(QuadDetail)(a<const Mesh&>().detail(a<int>(), a<size_t>()));
{ using Whole = Mesh; IN_ORDER(ranges, light_colors, place, placed, made_shapes); }
USE(bool)(a<Channels&>().light_color);
USE(bool)(a<Channels&>().gradients);
{ using Whole = Channels; IN_ORDER(ao, sky, light, submerged, light_color, gradients); }
{ using mesher::is_brighter_from_1_to_3; }
}}

namespace mesher { void use_1_1_voxel_rules_h() {
static_assert(can_be<Rules, by_default | moved | copied | assigned>);
USE(std::optional<Merge>)(a<Rules&>().merge);
USE(std::optional<Corners>)(a<Rules&>().corners);
USE(std::optional<bool>)(a<Rules&>().smooth);
USE(std::optional<bool>)(a<Rules&>().ao);
USE(std::optional<int>)(a<Rules&>().max_quad);
USE(bool)(a<const Rules &>() == a<const Rules &>());
{ using Whole = Rules; IN_ORDER(merge, corners, smooth, ao, max_quad); }
}}

namespace mesher { void use_1_1_world_arrays_npy_array_h() {
USE(std::unique_ptr<World>)(open_npy_array(a<const Path &>(), a<const OpenOptions &>(), a<std::string_view>()));
}}

namespace mesher { void use_1_1_world_block_overrides_h() {
USE(void)(apply_block_overrides(a<const JsonValue &>(), a<BlockTable &>(), a<const NewBlockId &>(), a<const Path &>()));
}}

namespace mesher { void use_1_1_world_chunk_index_h() {
USE(void)(a<OpenedWorld&>().dress(a<const Packs *>()));
}}

namespace mesher { void use_1_1_world_chunks_world_json_h() {
USE(FolderDescription)(parse_world_json(a<const JsonValue &>(), a<const Path &>()));
}}

namespace mesher { void use_1_1_world_damage_log_h() {
USE(Warning)(a<const DamagedChunk&>().warning());
static_assert(can_be<DamageLog, by_default>);
USE(std::shared_ptr<const Chunk>)(a<DamageLog&>().read(a<const World &>(), a<ChunkPos>(), a<bool>()));
USE(std::vector<DamagedChunk>)(a<const DamageLog&>().list());
USE(std::shared_ptr<const Chunk>)(read_chunk(a<const World &>(), a<ChunkPos>(), a<bool>()));
USE(std::vector<Warning>)(all_warnings(a<const World &>()));
}}

namespace mesher { void use_1_1_world_database_h() {
USE(Database)(Database(a<const Path &>(), a<int>()));
USE(std::set<std::string, std::less<>>)(columns_of(a<const Database &>(), a<std::string_view>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_catalog_h() {
static_assert(can_be<Catalog, by_default | moved | copied>);
USE(Catalog)(Catalog(a<const std::optional<Path> &>(), a<mesher::BlockTable &>(), a<const mesher::Packs *>()));
USE(Catalog)(Catalog());
USE(void)(a<const Catalog&>().add_built_in(a<mesher::BlockTable &>(), a<const std::function<bool (BlockId)> &>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_cells_h() {
USE(std::string_view)(read_block_state(a<NbtReader &>(), a<std::vector<Property> &>()));
USE(bool)(is_upper_half(a<int>(), a<int>()));
USE(std::vector<BlockId>)(palette_ids(a<const Section &>(), a<const Column &>(), a<const Catalog &>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_column_h() {
USE(const size_t)(max_biomes);
USE(mesher::ByteSpan)(a<Section&>().biome_palette);
USE(mesher::ByteSpan)(a<Section&>().biome_indices);
{ using Whole = Section; IN_ORDER(y, palette, indices, blocks, data, add, sky_light, block_light, biome_palette, biome_indices); }
USE(bool)(a<Column&>().lacks_sections);
USE(mesher::ByteSpan)(a<Column&>().biome_numbers);
USE(bool)(a<Column&>().has_wide_biomes);
USE(std::shared_ptr<const Bytes>)(a<Column&>().reordered);
{ using Whole = Column; IN_ORDER(place, position, is_finished, indices_straddle, has_sky, range, sections, lacks_sections, biome_numbers, has_wide_biomes, reordered); }
USE(bool)(is_numbered(a<const Column &>()));
USE(Column)(parse_column(a<mesher::ByteSpan>(), a<const std::string &>(), a<bool>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_indices_h() {
USE(bool)(look_up_nibbles(a<mesher::ByteSpan>(), a<std::span<const uint16_t>>(), a<SectionValues>()));
}}

namespace mesher { void use_1_1_world_minecraft_minecraft_h() {
USE(bool)(opens_as_minecraft(a<const Path &>()));
USE(std::unique_ptr<World>)(open_lean_minecraft(a<const Path &>(), a<const OpenOptions &>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_nbt_h() {
USE(uint32_t)(big_endian_32(a<const uint8_t *>()));
USE(uint64_t)(big_endian_64(a<const uint8_t *>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_region_h() {
USE(bool)(is_mcregion_name(a<const mesher::Path &>()));
}}

namespace mesher::minecraft { void use_1_1_world_minecraft_survey_h() {
USE(size_t)(a<Survey&>().without_sections);
USE(size_t)(a<Survey&>().mcregion);
{ using Whole = Survey; IN_ORDER(chunks, range, with_sky, without_sky, with_blocks, unfinished, misplaced, is_partial, without_sections, mcregion); }
USE(Survey)(survey_regions(a<const RegionPaths &>(), a<const std::optional<Box> &>(), a<bool>(), a<const std::function<void (const Column &)> &>(), a<InflatedChunks *>()));
}}

namespace mesher { void use_1_1_world_objects_h() {
static_assert(can_be<GridTransform, by_default | moved | copied | assigned>);
USE(std::array<int, 3>)(a<GridTransform&>().axis);
USE(std::array<int, 3>)(a<GridTransform&>().sign);
USE(BlockPos)(a<GridTransform&>().offset);
USE(BlockPos)(a<const GridTransform&>().operator()(a<BlockPos>()));
USE(bool)(a<const GridTransform &>() == a<const GridTransform &>());
{ using Whole = GridTransform; IN_ORDER(axis, sign, offset); }
USE(GridTransform)(a<const GridTransform &>() * a<const GridTransform &>());
USE(GridTransform)(inverse(a<const GridTransform &>()));
USE(GridTransform)(on_cells(a<GridTransform>()));
static_assert(can_be<SceneObject, by_default | moved | copied | assigned>);
USE(std::string)(a<SceneObject&>().name);
USE(std::optional<size_t>)(a<SceneObject&>().parent);
USE(GridTransform)(a<SceneObject&>().transform);
USE(std::optional<size_t>)(a<SceneObject&>().model);
USE(bool)(a<const SceneObject &>() == a<const SceneObject &>());
{ using Whole = SceneObject; IN_ORDER(name, parent, transform, model); }
static_assert(can_be<BlockMaterial, by_default | moved | copied | assigned>);
USE(float)(a<BlockMaterial&>().metal);
USE(float)(a<BlockMaterial&>().roughness);
USE(float)(a<BlockMaterial&>().emission);
USE(float)(a<BlockMaterial&>().transmission);
USE(float)(a<BlockMaterial&>().ior);
{ using Whole = BlockMaterial; IN_ORDER(metal, roughness, emission, transmission, ior); }
}}

namespace mesher { void use_1_1_world_unknown_input_h() {
USE(void)(refuse_unread_format(a<const Path &>()));
USE(std::string)(known_inputs());
}}

namespace mesher::vox { void use_1_1_world_vox_vox_blocks_h() {
USE(std::map<BlockId, BlockMaterial>)(materials_of(a<const File &>()));
USE(bool)(reorder_palette(a<mesher::ByteSpan>(), a<File &>()));
}}

namespace mesher::vox { void use_1_1_world_vox_vox_file_h() {
static_assert(std::same_as<Transform, mesher::GridTransform>);
USE(size_t)(a<Model&>().moved_voxels);
USE(size_t)(a<const Model&>().voxel_count());
{ using Whole = Model; IN_ORDER(size, voxels, moved_voxels); }
USE(std::string)(a<Node&>().name);
USE(bool)(a<Node&>().loops);
{ using Whole = Node; IN_ORDER(hidden, layer, transforms, models, children, name, loops); }
static_assert(static_cast<long long>(Material::Kind::metallic) == 3);
USE(double)(a<Material&>().metal);
USE(double)(a<Material&>().roughness);
USE(double)(a<Material&>().ior);
{ using Whole = Material; IN_ORDER(kind, amount, power, metal, roughness, ior); }
USE(std::vector<Warning>)(a<File&>().warnings);
{ using Whole = File; IN_ORDER(version, models, nodes, hidden_layers, palette, materials, warnings); }
}}

namespace mesher::vox { void use_1_1_world_vox_vox_scene_h() {
USE(bool)(has_loop(a<const File &>()));
USE(std::vector<SceneObject>)(objects_at(a<const File &>(), a<int32_t>(), a<const std::string &>()));
USE(Placement)(place_model(a<const File &>(), a<size_t>(), a<const Transform &>()));
}}

namespace mesher { void use_1_1_world_world_h() {
USE(int64_t)(a<WorldInfo&>().frame_count);
USE(std::map<BlockId, BlockMaterial>)(a<WorldInfo&>().materials);
USE(std::optional<std::vector<BlockId>>)(a<WorldInfo&>().blocks_in_use);
USE(std::optional<BlockPos>)(a<WorldInfo&>().paste_offset);
{ using Whole = WorldInfo; IN_ORDER(format, blocks, unknown_block, chunk_size, origin, has_own_chunks, has_columns, chunks, box, has_light, trusts_light, has_sky, frame_count, materials, blocks_in_use, paste_offset); }
USE(std::vector<SceneObject>)(a<const World&>().objects(a<int>()));
USE(std::unique_ptr<World>)(a<const World&>().open_model(a<size_t>()));
USE(const std::shared_ptr<DamageLog> &)(a<const World&>().damage_log());
USE(bool)(a<const World&>().skips_damaged());
USE(void)(a<World&>().skip_damaged());
{ struct Heir : World { const WorldInfo & info() const override { throw 0; } std::shared_ptr<const Chunk> read(ChunkPos, bool) const override { throw 0; } uint64_t fingerprint(ChunkPos) const override { throw 0; } bool count_names(ChunkPos, std::map<std::string, uint64_t> &) const override { throw 0; } std::vector<SceneObject> objects(int) const override { throw 0; } std::unique_ptr<World> open_model(size_t) const override { throw 0; } std::vector<Warning> warnings() const override { throw 0; } }; static_assert(!std::is_abstract_v<Heir>); }
USE(bool)(a<OpenOptions&>().unfinished);
USE(bool)(a<OpenOptions&>().skip_damaged);
USE(std::vector<Path>)(a<OpenOptions&>().packs);
USE(std::shared_ptr<const Packs>)(a<OpenOptions&>().opened_packs);
USE(std::optional<std::string>)(a<OpenOptions&>().array);
{ using Whole = OpenOptions; IN_ORDER(blocks, dimension, frame, flat, interest, unfinished, skip_damaged, packs, opened_packs, array); }
}}
