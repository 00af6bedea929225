#pragma once

#include <nlohmann/json.hpp>

#include "inspect/inspect.h"

// The reports of `inspect`, each as JSON and as text, and the pieces that `diff` shares with them.

namespace mesher {

using TextRows = std::vector<std::vector<std::string>>;

struct MeshReport {
  const MeshFiles& meshes;
  MeshStats stats;
  bool lists_all;  ///< Whether the text lists every block and field, or fits one screen.
};
Json report_json(const MeshReport& report);
std::string report_text(const MeshReport& report);

struct WorldReport {
  Path path;
  const WorldInfo& info;
  Census census;
  bool lists_all;
};
Json report_json(const WorldReport& report);
std::string report_text(const WorldReport& report);

/// For --vertex and --quad.
struct RecordReport {
  const Layout& layout;
  FoundRecords records;
};
Json report_json(const RecordReport& report);
std::string report_text(const RecordReport& report);

/// For --at.
struct CellReport {
  BlockPos cell;
  const SurfaceInfo& info;
  std::optional<StoredCell> stored;  ///< In a world.
  std::vector<FoundFacet> facets;
};
Json report_json(const CellReport& report);
std::string report_text(const CellReport& report);

template <class T, class Tag>
Json triple_json(const Triple<T, Tag>& triple) {
  return {triple.x, triple.y, triple.z};
}

/// Null if the box is empty.
Json bounds_json(const Box& box);
std::string bounds_text(const Box& box);

/// "48" or "16,256,16".
std::string side_or_size_text(Extent size);

/// "12.5%".
std::string percent_text(uint64_t part, uint64_t whole);

/// An integer where the number is whole, and null where it is not finite.
Json number_json(double number);

/// A facet's block and shades, as far as `channels` has them.
Json facet_json(const Facet& facet, SurfaceChannels channels);

/// One channel at the four corners: "3 3 2 3".
std::string corners_text(const Facet& facet, int channel);

/// "stone (4)", or "4" for an id with no entry.
std::string block_label(uint32_t id, const BlockTable& blocks);

}  // namespace mesher
