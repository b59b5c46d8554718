/* Asks the compiler for the arithmetic as it is written, up to as_written_end.h. -ffast-math and
 * its parts would regroup sums and estimate quotients, and the rotations would then be less nearly
 * unitary. */

#if defined(__clang__) && __clang_major__ >= 14

#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas" /* some targets have no float_control */

/* clang expands macros in the pragmas below. */
#pragma push_macro("on")
#pragma push_macro("off")
#pragma push_macro("pop")
#pragma push_macro("precise")
#pragma push_macro("reassociate")
#pragma push_macro("reciprocal")
#undef on
#undef off
#undef pop
#undef precise
#undef reassociate
#undef reciprocal

/* No macro tells of -fassociative-math or -freciprocal-math, so clang is always asked. Its precise
 * mode overrides -ffp-contract=off too, so it is used only where nothing else stops estimates. */
#pragma float_control(push)
#if __FINITE_MATH_ONLY__ || (__clang_major__ < 18 && (defined(__x86_64__) || defined(__i386__)))
#pragma float_control(precise, on)
#endif
#pragma clang fp reassociate(off)
#if __clang_major__ >= 18
#pragma clang fp reciprocal(off)
#endif

#elif defined(QZ_IMPL_GCC)

/* gcc inlines nothing across a change of options, so it is asked only where there is need. Before
 * version 12 the parts of -ffast-math show only in a macro that is always 0 on small processors. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    (__GNUC__ < 12 && defined(__linux__) && defined(__LP64__) && defined(__GCC_IEC_559) &&         \
     __GCC_IEC_559 == 0)
#define QZ_PUSHED_MATH
/* gcc changes these macros with the options, and pop_options may not change them back. */
#pragma push_macro("__FAST_MATH__")
#pragma push_macro("__FINITE_MATH_ONLY__")
#pragma push_macro("__ASSOCIATIVE_MATH__")
#pragma push_macro("__RECIPROCAL_MATH__")
#pragma GCC push_options
#pragma GCC optimize("no-unsafe-math-optimizations", "no-finite-math-only")
#endif

#ifdef QZ_IMPL_X87_BY_PRAGMA
#pragma GCC push_options
#pragma GCC optimize("excess-precision=standard")
#endif

#endif
