mesher_test(blob mesher_loader PkgConfig::deflate PkgConfig::hwy)
