#pragma once

#include "export/formats/writer.h"
#include "surface/surface.h"

// What `decode` writes: tables, and a model of the very quads that are drawn. Each streams: it holds a few
// chunks at a time, and passes its output on in pieces.

namespace mesher::asset {

/// Writes the unit faces as CSV. Returns how many quads it left out, as they are not made of whole faces.
uint64_t write_faces_csv(const Surface& surface, const ExportSink& sink);

/// Write each record's stored numbers and decoded values.
void write_records_csv(const MeshFiles& meshes, const ExportSink& sink);
void write_records_json(const MeshFiles& meshes, const ExportSink& sink);

/// Writes the quads of a surface as a GPU gets them, with a node or an object for each chunk. The format
/// is glb or obj. The caller commits `output`.
std::vector<Warning> write_as_drawn(const Surface& surface, WriterOptions options, Output& output);

}  // namespace mesher::asset
