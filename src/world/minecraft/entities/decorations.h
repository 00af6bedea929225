#pragma once

#include <map>

#include "model/decorator.h"
#include "world/minecraft/entities/decoration.h"

namespace mesher::minecraft {

/// The banners with patterns and the pots with sherds of a world. Each keeps the id of its block state, and
/// gets a variant of that state's look for its cell. So no id depends on which part of the world is read.
class Decorations final : public Decorator {
 public:
  /// Of two for one cell and block, the later counts.
  void add(const Block& block, BlockPos cell, const Decoration& decoration);

  void decorate(const Block& block, TextureLibrary& textures, Look& look) override;
  std::optional<Warning> warning() const override;

 private:
  /// By a block's name and state.
  std::map<std::pair<std::string, std::string>, std::map<BlockPos, Decoration>> cells_;
  size_t quads_ = 0;
  bool has_left_out_ = false;
};

}  // namespace mesher::minecraft
