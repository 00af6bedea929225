#pragma once

#include <set>

#include "shader/infer/draft.h"
#include "shader/run/vertex_shader.h"

namespace mesher {

/// What has been learnt of a shader's inputs besides their declarations.
struct InputFacts {
  std::set<std::string> not_in_record;  ///< They only move a whole chunk or instance.
  std::set<std::string> without_w;      ///< Positions that are declared `vec4`.
};

/// The attributes for a shader's inputs, side by side in their order. A declaration tells an input's number
/// of components, but not how they are stored: `flags` are the values of `--attribute`, which do.
std::vector<DraftAttribute> attributes_for(const VertexShader& shader, const std::vector<std::string>& flags,
                                           const InputFacts& facts);

/// A part of a record that can be changed by itself: one bit of an integer, or all of a float.
struct RecordSlot {
  Field field;
  const Attribute* attribute = nullptr;  ///< Null in a storage block.
  int component = 0;

  bool is_bit() const { return field.bits == 1; }
};

/// All slots of a layout that has a stride, by rising offset. Without attributes, each bit is one, but for
/// the words that are `float_words`.
std::vector<RecordSlot> slots_of(const Layout& layout, const std::set<int>& float_words);

}  // namespace mesher
