/* Gives the user's code its own floating-point options back, after as_written.h. */

#if defined(__clang__) && __clang_major__ >= 14

/* These two count only on the targets where clang ignores the pop. */
#ifdef __FAST_MATH__
#pragma clang fp reassociate(on)
#if __clang_major__ >= 18
#pragma clang fp reciprocal(on)
#endif
#endif
#pragma float_control(pop)

#pragma pop_macro("on")
#pragma pop_macro("off")
#pragma clang diagnostic pop

#endif

#ifdef QZ_IMPL_X87_BY_PRAGMA
#pragma GCC pop_options
#endif

#ifdef QZ_PUSHED_MATH
#undef QZ_PUSHED_MATH
#pragma GCC pop_options
#pragma pop_macro("__FAST_MATH__")
#pragma pop_macro("__FINITE_MATH_ONLY__")
#pragma pop_macro("__ASSOCIATIVE_MATH__")
#pragma pop_macro("__RECIPROCAL_MATH__")
#endif
