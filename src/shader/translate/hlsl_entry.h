#pragma once

#include <string>
#include <string_view>

namespace mesher {

/// The function of HLSL, without comments, that is the vertex shader: it gives a position, and no other
/// function calls it. If there is not just one, the error names `place`.
std::string hlsl_vertex_entry(std::string_view code, const std::string& place);

/// Direct3D 9 has no `SV_Position`, and other samplers.
bool is_for_direct3d_9(std::string_view code);
/// Such a shader with `SV_Position` for each `POSITION`, which on an input means nothing. Any other as it is.
std::string with_system_position(std::string_view code);

}  // namespace mesher
