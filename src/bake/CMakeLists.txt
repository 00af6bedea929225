mesher_library(bake USES world mesh)
