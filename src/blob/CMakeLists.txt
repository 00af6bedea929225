mesher_library(blob USES layout LINKS mesher_loader PkgConfig::deflate KERNELS filter_kernels.cpp)
