mesher_library(model USES image mesh LINKS glm::glm)
mesher_embed(mesher_model common_parents parents.json)
