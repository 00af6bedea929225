#pragma once

#include "model/texture_library.h"

namespace mesher {

/// Knows the cells of a world that differ from others of their block, as banners do by their patterns.
class Decorator {
 public:
  virtual ~Decorator() = default;

  /// Adds their variants to a block's look. See `Look::variant_of_cell`.
  virtual void decorate(const Block& block, TextureLibrary& textures, Look& look) = 0;

  /// Of what it had to leave out.
  virtual std::optional<Warning> warning() const = 0;
};

}  // namespace mesher
