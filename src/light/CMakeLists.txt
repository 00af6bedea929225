mesher_library(light USES voxel KERNELS spread.cpp)
