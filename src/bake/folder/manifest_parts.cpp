#include "bake/folder/manifest_parts.h"

#include <fmt/format.h>

namespace mesher {

void add_chunk(ChunkEntry entry, const BlockTable& blocks, Manifest& manifest) {
  for (const BlockId id : entry.blocks) {
    const Block* known = manifest.blocks.find(id);
    const Block* given = blocks.find(id);
    if (known == nullptr || given == nullptr || *known != *given) manifest.blocks.set(id, blocks.get(id));
  }
  (entry.quads > 0 ? manifest.chunks : manifest.empty).push_back(std::move(entry));
}

void add_chunks(const Manifest& part, const std::function<bool(ChunkPos)>& wanted, Manifest& manifest) {
  for (const auto* entries : {&part.chunks, &part.empty}) {
    for (const ChunkEntry& entry : *entries) {
      if (wanted(entry.chunk)) add_chunk(entry, part.blocks, manifest);
    }
  }
}

void sort_chunks(Manifest& manifest) {
  std::ranges::sort(manifest.chunks, std::less<>(), &ChunkEntry::chunk);
  std::ranges::sort(manifest.empty, std::less<>(), &ChunkEntry::chunk);
}

std::string settings_difference(const Manifest& a, const Manifest& b) {
  if (a.program != b.program) return fmt::format("mesher {}, not {}", a.program, b.program);
  if (a.layout.name != b.layout.name) return fmt::format("--layout {}, not {}", a.layout.name, b.layout.name);
  if (a.layout.draw != b.layout.draw) {
    return fmt::format("--draw {}, not {}", name_of(a.layout.draw), name_of(b.layout.draw));
  }
  if (a.layout != b.layout) return "another form of --layout " + a.layout.name;
  if (a.chunk_size != b.chunk_size) {
    return fmt::format("--chunk-size {}, not {}", to_string(a.chunk_size), to_string(b.chunk_size));
  }
  if (a.atlas.has_value() != b.atlas.has_value() || (a.atlas && a.atlas->numbering != b.atlas->numbering)) {
    return "another list of textures, from --pack or a block table";
  }
  const auto [ours, theirs] = std::ranges::mismatch(a.flags, b.flags);
  if (ours == a.flags.end() && theirs == b.flags.end()) return "";
  if (ours == a.flags.end() || theirs == b.flags.end() || ours->first != theirs->first) return "other flags";
  return fmt::format("--{} {}, not {}", ours->first, ours->second, theirs->second);
}

}  // namespace mesher
