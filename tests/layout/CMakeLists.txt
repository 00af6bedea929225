mesher_test(layout glm::glm)
