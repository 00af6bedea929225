mesher_library(voxel USES core)
