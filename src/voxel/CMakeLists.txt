mesher_library(voxel USES core KERNELS grid_kernels.cpp)
