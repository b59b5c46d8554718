/* Gives the user's code its own floating-point options back, after as_written.h. */

#if defined(__clang__) && __clang_major__ >= 14

/* Where clang ignores this, the user's code stays as written too. Loosening it again would be wrong
 * for a user who had made it strict. */
#pragma float_control(pop)

#pragma pop_macro("on")
#pragma pop_macro("off")
#pragma pop_macro("pop")
#pragma pop_macro("precise")
#pragma pop_macro("reassociate")
#pragma pop_macro("reciprocal")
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
