mesher_library(layout USES voxel)
