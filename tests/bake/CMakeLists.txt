mesher_test(bake PkgConfig::hwy)
