mesher_library(shader USES codegen gl blob image shaderpack LINKS glm::glm)
mesher_embed(mesher_shader naga_script translate/naga.mjs)
mesher_embed(mesher_shader bevy_stand_ins source/bevy.wgsl)
