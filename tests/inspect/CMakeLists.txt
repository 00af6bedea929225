mesher_test(inspect)
