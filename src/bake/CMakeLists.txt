mesher_library(bake USES world light mesh blob LINKS TBB::tbb)
