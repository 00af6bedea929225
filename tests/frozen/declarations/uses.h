#pragma once

// The words in which scripts/freeze_headers.py writes down a release. Nothing of it is run: it passes if it
// compiles and links.

#include <concepts>
#include <type_traits>

/// A value of any type, as an argument.
template <class Type>
Type a() {
  throw 0;
}

/// `USE(type)(expression)`: the expression has exactly that type, and all that it calls is there to link.
#define USE(...)                \
  {                             \
    using Wanted = __VA_ARGS__; \
    USE_EXPRESSION
#define USE_EXPRESSION(...)                                   \
  static_assert(std::same_as<decltype(__VA_ARGS__), Wanted>); \
  (void)(__VA_ARGS__);                                        \
  }

/// Ways to make and copy a type, which programs use though no header spells them out.
enum Ability { by_default = 1, moved = 2, copied = 4, assigned = 8 };

template <class Type, int abilities>
constexpr bool can_be = ((abilities & by_default) == 0 || std::is_default_constructible_v<Type>)&&(
    (abilities & moved) == 0 ||
    std::is_move_constructible_v<Type>)&&((abilities & copied) == 0 ||
                                          std::is_copy_constructible_v<Type>)&&((abilities & assigned) == 0 ||
                                                                                std::is_move_assignable_v<
                                                                                    Type>);

/// `IN_ORDER(member, ...)`: the aggregate `Whole` starts with these, for braces with names and without.
#define IN_ORDER(...)                                 \
  (void)Whole{AGAIN(FOR_EACH(BY_NAME, __VA_ARGS__))}; \
  (void)Whole { AGAIN(FOR_EACH(BY_PLACE, __VA_ARGS__)) }
#define BY_NAME(member) .member = BY_PLACE(member)
#define BY_PLACE(member) a<decltype(Whole::member)>()

// A macro cannot call itself, so each step is left for a later pass. There are 64.
#define FOR_EACH(macro, first, ...) macro(first) __VA_OPT__(, LATER NO_ARGUMENTS(macro, __VA_ARGS__))
#define LATER() FOR_EACH
#define NO_ARGUMENTS ()
#define AGAIN(...) AGAIN_16(AGAIN_16(AGAIN_16(AGAIN_16(__VA_ARGS__))))
#define AGAIN_16(...) AGAIN_4(AGAIN_4(AGAIN_4(AGAIN_4(__VA_ARGS__))))
#define AGAIN_4(...) AGAIN_1(AGAIN_1(AGAIN_1(AGAIN_1(__VA_ARGS__))))
#define AGAIN_1(...) __VA_ARGS__
