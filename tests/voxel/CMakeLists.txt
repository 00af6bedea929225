mesher_test(voxel PkgConfig::hwy)
