mesher_library(mesh USES voxel)
