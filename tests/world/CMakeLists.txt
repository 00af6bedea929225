mesher_test(world)
