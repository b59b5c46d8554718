/* Binds the template's vocabulary to the type that QZ_IMPL_TYPE names. unbind.h undoes it. */

#if QZ_IMPL_TYPE == QZ_FLOAT
#define QZ_LETTER _s
#define QZ_PARTS 1 /* reals in a scalar */
#elif QZ_IMPL_TYPE == QZ_DOUBLE
#define QZ_LETTER _d
#define QZ_PARTS 1
#elif QZ_IMPL_TYPE == QZ_COMPLEX_FLOAT
#define QZ_LETTER _c
#define QZ_PARTS 2
#else
#define QZ_LETTER _z
#define QZ_PARTS 2
#endif

#if QZ_IMPL_TYPE == QZ_FLOAT || QZ_IMPL_TYPE == QZ_COMPLEX_FLOAT
#define qz_real float
#define qz_bits uint32_t
#define qz_user_complex qz_cfloat
#define qz_abs fabsf
#define qz_sqrt qz_impl_sqrtf
#define qz_rounded qz_impl_roundedf
#define QZ_REAL_BYTES 4
#define QZ_DIGITS FLT_MANT_DIG
#define QZ_MAX_EXPONENT (FLT_MAX_EXP - 1)
#define QZ_U FLT_EPSILON
#define QZ_SMALLEST FLT_MIN
#define QZ_LARGEST FLT_MAX
#else
#define qz_real double
#define qz_bits uint64_t
#define qz_user_complex qz_cdouble
#define qz_abs fabs
#define qz_sqrt sqrt
#define qz_rounded qz_impl_rounded
#define QZ_REAL_BYTES 8
#define QZ_DIGITS DBL_MANT_DIG
#define QZ_MAX_EXPONENT (DBL_MAX_EXP - 1)
#define QZ_U DBL_EPSILON
#define QZ_SMALLEST DBL_MIN
#define QZ_LARGEST DBL_MAX
#endif

#ifdef QZ_IMPL_X87_BY_HAND
#define qz_narrowed qz_rounded
#else
#define qz_narrowed
#endif

/* Beside a number this large, whatever underflows is a rounding error. */
#define QZ_TINY (QZ_SMALLEST / QZ_U)

#if QZ_PARTS == 1
#define qz_user_scalar qz_real
#else
#define qz_user_scalar qz_user_complex
#endif

/* QZ_PUBLIC names what all solvers of a type share, QZ_ENTRY a function of this solver, and QZ_FN
 * an internal one. */
#define QZ_PUBLIC(name) QZ_IMPL_JOIN(QZ_IMPL_JOIN(qz, QZ_LETTER), _##name)
#ifdef QZ_IMPL_IS_INSTANCE
#define QZ_API static inline
#define QZ_ENTRY(name) QZ_IMPL_JOIN(QZ_INSTANCE, _##name)
#define QZ_FN(name) QZ_IMPL_JOIN(QZ_IMPL_JOIN(qz_impl_instance_, QZ_INSTANCE), _##name)
#else
#define QZ_API QZ_IMPL_API
#define QZ_ENTRY(name) QZ_IMPL_JOIN(QZ_IMPL_JOIN(qz, QZ_LETTER), _##name)
/* Nearly every line has one of these, so a single paste saves much of the time of an include. */
#if QZ_IMPL_TYPE == QZ_FLOAT
#define QZ_FN(name) qz_impl_s_##name
#elif QZ_IMPL_TYPE == QZ_DOUBLE
#define QZ_FN(name) qz_impl_d_##name
#elif QZ_IMPL_TYPE == QZ_COMPLEX_FLOAT
#define QZ_FN(name) qz_impl_c_##name
#else
#define QZ_FN(name) qz_impl_z_##name
#endif
#endif

#if defined(QZ_IMPL_IS_INSTANCE) || defined(QZ_IMPLEMENTATION) || !defined(QZ_EXTERN)
#define QZ_WITH_SOLVER 1
#else
#define QZ_WITH_SOLVER 0
#endif

#if defined(QZ_IMPL_IS_INSTANCE) && defined(QZ_INSTANCE_DEFLATION)
#define qz_chosen_deflation QZ_INSTANCE_DEFLATION
#else
#define qz_chosen_deflation QZ_IMPL_JOIN(QZ_IMPL_JOIN(qz, QZ_LETTER), QZ_IMPL_DEFLATION)
#endif
#if defined(QZ_IMPL_IS_INSTANCE) && defined(QZ_INSTANCE_INFINITE)
#define qz_chosen_infinite QZ_INSTANCE_INFINITE
#else
#define qz_chosen_infinite QZ_IMPL_JOIN(QZ_IMPL_JOIN(qz, QZ_LETTER), QZ_IMPL_INFINITE)
#endif

/* C compilers only warn of a function that takes the wrong pointer, and would run it. */
#if defined(QZ_IMPL_IS_INSTANCE) && !defined(__cplusplus)
_Static_assert(_Generic(qz_chosen_deflation, bool (*)(const QZ_PUBLIC(block) *) : 1, default : 0),
               "QZ_INSTANCE_DEFLATION must name a function such as qz_s_deflate_strict, from a "
               "const block pointer of QZ_INSTANCE_TYPE to bool");
_Static_assert(_Generic(qz_chosen_infinite, bool (*)(const QZ_PUBLIC(pivot) *) : 1, default : 0),
               "QZ_INSTANCE_INFINITE must name a function such as qz_s_infinite_normwise, from a "
               "const pivot pointer of QZ_INSTANCE_TYPE to bool");
#endif

/* Short names for the types and the arithmetic that nearly every line uses. */
#define qz_pencil QZ_PUBLIC(pencil)
#define qz_spectrum QZ_PUBLIC(spectrum)
#define qz_range qz_impl_range
#define qz_span qz_impl_span
#define qz_scalar QZ_FN(scalar_type)
#define qz_complex QZ_FN(complex_type)
#define qz_wide QZ_FN(wide_type)
#define qz_matrix QZ_FN(matrix_type)
#define qz_rotation QZ_FN(rotation_type)
#define qz_frame QZ_FN(frame_type)
#define qz_problem QZ_FN(problem_type)
#define qz_block QZ_FN(block_type)
#define qz_eigenvalue QZ_FN(eigenvalue_type)
#define qz_add QZ_FN(add)
#define qz_sub QZ_FN(sub)
#define qz_mul QZ_FN(mul)
#define qz_neg QZ_FN(neg)
#define qz_conj QZ_FN(conj)
#define qz_scale QZ_FN(scale)
#define qz_over QZ_FN(over)
#define qz_re QZ_FN(re)
#define qz_im QZ_FN(im)
#define qz_abs1 QZ_FN(abs1)
#define qz_abs2 QZ_FN(abs2)
#define qz_modulus QZ_FN(modulus)
#define qz_is_zero QZ_FN(is_zero)
#define qz_from_real QZ_FN(from_real)
#define qz_at QZ_FN(at)
#define qz_get QZ_FN(get)
#define qz_set QZ_FN(set)
