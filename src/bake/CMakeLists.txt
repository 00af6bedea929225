mesher_library(bake USES world light mesh blob shaderpack LINKS TBB::tbb PkgConfig::zstd)
