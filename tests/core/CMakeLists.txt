mesher_test(core)
