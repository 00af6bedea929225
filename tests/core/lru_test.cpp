#include "core/lru.h"

#include "support/catch.h"

namespace mesher {

TEST_CASE("an Lru drops the value that was used least recently, with its weight") {
  Lru<char, int> lru;
  for (const char key : {'a', 'b', 'c'}) {
    lru.use(key) = key - 'a' + 1;
    lru.charge(key, uint64_t{10} << (key - 'a'));
  }
  CHECK(lru.use('a') == 1);
  CHECK(*lru.peek('b') == 2);
  CHECK(lru.weight() == 10 + 20 + 40);

  CHECK(lru.drop_oldest() == 2);
  CHECK(lru.peek('b') == nullptr);
  CHECK(lru.weight() == 10 + 40);
  CHECK(lru.drop_oldest() == 3);
  CHECK(lru.size() == 1);
}

}  // namespace mesher
