mesher_library(mesh USES voxel KERNELS cubes.cpp)
