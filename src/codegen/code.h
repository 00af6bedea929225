#pragma once

// A layout as source code. `UnpackerCode` writes the functions that all languages share: `FieldReader` gets a
// field's bits, `FormulaPrinter` prints the inverses, `VertexStruct` holds the results, and a `Dialect`
// spells it all. shader_code.cpp adds each shader language's inputs, and c_code.cpp a packer.

#include "codegen/dialect.h"
#include "codegen/glsl.h"

namespace mesher {

/// An unpacker to paste into a vertex shader: `glsl_unpacker`, or its like in WGSL or HLSL. Those have no
/// global inputs, so their `mesher_vertex` takes what it needs as parameters. docs/layouts/code.md lists
/// them.
std::string shader_code(const Layout& layout, CodeLanguage language, GlslForm form);

/// A header for C99 and C++ that packs quads and vertices into the bytes of a bake, and unpacks them.
std::string c_code(const Layout& layout);

/// Such code with `prefix` in place of "mesher" in all of its own names, so that one program can hold several
/// layouts. `prefix` is an identifier.
std::string with_prefix(std::string code, const std::string& prefix);

}  // namespace mesher
