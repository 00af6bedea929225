#pragma once

#include "bake/recipe/mesh_settings.h"
#include "cli/command.h"
#include "layout/layout.h"
#include "world/world.h"

namespace mesher {

// Groups of flags that several commands share. The targets must outlive the parse.

/// How to read a world: --blocks, --dimension, --skip-damaged and so on.
void add_world_flags(CLI::App& command, OpenOptions& options);

/// Each of `mesh_flags()`: --light, --ao, --merge and so on.
void add_mesh_flags(CLI::App& command, MeshSettings& settings);

/// --chunk-size, as N or X,Y,Z.
CLI::Option* add_chunk_size_flag(CLI::App& command, std::optional<Extent>& size, const std::string& help);

/// --box, as two opposite corners.
CLI::Option* add_box_flag(CLI::App& command, std::optional<Box>& box, const std::string& help);

/// --draw, --bucket-size, --atlas, --entities and --define.
CLI::Option* add_draw_flag(CLI::App& command, std::optional<Draw>& draw);
CLI::Option* add_bucket_size_flag(CLI::App& command, std::optional<int>& size);
CLI::Option* add_atlas_flag(CLI::App& command, std::optional<Atlas>& atlas);
CLI::Option* add_entities_flag(CLI::App& command, std::optional<Path>& file);
CLI::Option* add_entity_macros_flag(CLI::App& command, std::vector<std::string>& defines);

/// -j. It limits the threads of the whole process as soon as it is parsed.
void add_threads_flag(CLI::App& command);

/// "X,Y,Z", or an `Error` that names `flag`.
BlockPos parse_position(std::string_view text, const std::string& flag);

}  // namespace mesher
