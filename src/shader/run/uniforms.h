#pragma once

#include <map>
#include <set>

#include "shader/run/reflection.h"

namespace mesher {

/// The zeros that a storage buffer of no stated length has: 65,536 elements of 64 bytes.
constexpr size_t spare_storage_bytes = size_t{4} << 20;

/// The numbers in a program's uniforms and blocks. Matrices start as the identity, and all else as zeros or
/// as the shader's own initial value.
class Uniforms {
 public:
  /// A variable, from one of its elements on.
  struct Target {
    Resource variable;
    int64_t element = 0;
    int64_t outer_element = 0;  ///< Of the array of structs that it is a member of, in a storage block.

    GlslType type() const { return variable.type().value_or(GlslType{}); }
  };

  explicit Uniforms(const ShaderProgram& program);

  const std::vector<Resource>& variables() const { return variables_; }
  const std::vector<Resource>& blocks() const { return block_resources_; }

  /// What a name such as "sun", "frame.tints[3]" or "meshes[2].flags" means, if the program uses it.
  std::optional<Target> find(std::string_view name) const;
  /// Throws unless so many numbers make whole elements that the target has room for.
  static void check_fit(const Target& target, size_t count, const std::string& place);
  void write(const Target& target, std::span<const double> numbers);
  /// The same, but the variable still counts as unset.
  void try_out(const Target& target, std::span<const double> numbers);
  /// Whether nothing has given the variable a value, not even its declaration.
  bool is_unset(const Resource& variable) const { return unset_.contains(variable.driver_name); }

  /// Starts a block with a file's bytes. Returns false if the program uses no such block.
  bool fill_block(std::string_view name_or_binding, std::string_view file);

  /// Binds the blocks for a draw. Storage block i is at binding i.
  void bind();

 private:
  struct Block {
    Bytes bytes;
    GlObject buffer;
  };
  using BlockKey = std::pair<GLenum, GLint>;  ///< Its target and index.

  void add_block(const Resource& block);
  void set_identity(const Resource& variable);

  std::vector<Resource> variables_, block_resources_;
  std::map<BlockKey, Block> blocks_;
  std::set<std::string> unset_;  ///< By the driver's names.
};

/// The length of the array of structs that a variable is a member of, in a storage block; else 1. One of no
/// stated length ends with the spare bytes.
int outer_length(const Resource& variable);

}  // namespace mesher
