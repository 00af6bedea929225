#pragma once

#include "shader/run/inputs.h"
#include "shader/run/uniforms.h"
#include "shader/vertices/batch.h"

namespace mesher {

/// The size of an element of the array that a storage block ends in, or 0.
int element_bytes(const Uniforms& uniforms, const Resource& block);

/// For each stream, the index of the storage block that a shader pulls it from, if any. `flags` are the
/// values of `--storage`: a block's name or binding for each stream. Without them, a shader whose inputs get
/// no attribute pulls stream S from binding S; or a lone stream from the block whose elements suit it best.
std::vector<std::optional<Resource>> find_pulled_blocks(const Uniforms& uniforms, const Layout& layout,
                                                        const std::vector<std::string>& flags);

/// A buffer for each stream of the batch's records.
std::vector<GlObject> upload_streams(const Layout& layout, const Batch& batch);

/// Points an input of the program at its attribute, in the vertex array that is bound.
void feed_input(const ShaderProgram& program, const Layout& layout, const ShaderInput& input,
                const Attribute& attribute, const std::vector<GlObject>& streams);

/// For an input that gets no attribute: a matrix is the identity, and anything else (0, 0, 0, 1).
void feed_constant(const ShaderProgram& program, const ShaderInput& input);

}  // namespace mesher
