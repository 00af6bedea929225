mesher_test(mesh PkgConfig::hwy)
