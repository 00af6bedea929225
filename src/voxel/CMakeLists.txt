mesher_library(voxel USES core KERNELS grid_kernels.cpp)
# At -O2, GCC leaves loops of unknown length scalar, such as the one that splits ids into planes.
target_compile_options(mesher_voxel PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
