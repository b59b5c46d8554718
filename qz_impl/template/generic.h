/* The names without a type letter: overloads in C++, _Generic in C. */

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#ifdef __cplusplus
extern "C++" {

#define QZ_IMPL_OVERLOAD_FOR(x, input, name)                                                       \
    static inline qz_status qz##name(const qz_##x##input *given,                                   \
        const qz_##x##_spectrum *spectrum, const qz_options *options) {                            \
        return qz_##x##name(given, spectrum, options);                                             \
    }

#define QZ_IMPL_OVERLOAD(x, scalar, real, cplx, name) QZ_IMPL_OVERLOAD_FOR(x, _pencil, name)

#define QZ_IMPL_OVERLOAD_OTHERS(x, scalar, real, cplx, unused)                                     \
    QZ_IMPL_OVERLOAD_FOR(x, _any_pencil, _finite)                                                  \
    QZ_IMPL_OVERLOAD_FOR(x, _polynomial, _polyeig)                                                 \
    QZ_IMPL_OVERLOAD_FOR(x, _regulator, _riccati)                                                  \
    static inline qz_status qz_eig_batch(const qz_##x##_pencil *pencil, size_t count,              \
        const qz_##x##_spectrum *spectrum, qz_status *statuses, const qz_options *options) {       \
        return qz_##x##_eig_batch(pencil, count, spectrum, statuses, options);                     \
    }                                                                                              \
    static inline qz_status qz_reorder(const qz_##x##_pencil *pencil, const bool *select,          \
        const qz_##x##_spectrum *spectrum, const qz_options *options) {                            \
        return qz_##x##_reorder(pencil, select, spectrum, options);                                \
    }                                                                                              \
    static inline qz_status qz_hessenberg(const qz_##x##_pencil *pencil,                           \
        const qz_options *options) {                                                               \
        return qz_##x##_hessenberg(pencil, options);                                               \
    }                                                                                              \
    static inline qz_status qz_balance(const qz_##x##_pencil *pencil, real *rows, real *columns,   \
        const qz_options *options) {                                                               \
        return qz_##x##_balance(pencil, rows, columns, options);                                   \
    }                                                                                              \
    static inline qz_status qz_roots(size_t degree, const scalar *c, cplx *roots,                  \
        const qz_options *options) {                                                               \
        return qz_##x##_roots(degree, c, roots, options);                                          \
    }

QZ_IMPL_EACH_TYPE(QZ_IMPL_OVERLOAD, _eig)
QZ_IMPL_EACH_TYPE(QZ_IMPL_OVERLOAD, _schur)
QZ_IMPL_EACH_TYPE(QZ_IMPL_OVERLOAD, _iterate)
QZ_IMPL_EACH_TYPE(QZ_IMPL_OVERLOAD, _vectors)
QZ_IMPL_EACH_TYPE(QZ_IMPL_OVERLOAD_OTHERS, 0)

}
#else

#define QZ_IMPL_BY_TYPE(type, function) , type *: function, const type *: function
#define QZ_IMPL_BY_PENCIL(x, scalar, real, cplx, name)                                             \
    QZ_IMPL_BY_TYPE(qz_##x##_pencil, qz_##x##name)
#define QZ_IMPL_BY_ANY_PENCIL(x, scalar, real, cplx, name)                                         \
    QZ_IMPL_BY_TYPE(qz_##x##_any_pencil, qz_##x##name)
#define QZ_IMPL_BY_POLYNOMIAL(x, scalar, real, cplx, name)                                         \
    QZ_IMPL_BY_TYPE(qz_##x##_polynomial, qz_##x##name)
#define QZ_IMPL_BY_REGULATOR(x, scalar, real, cplx, name)                                          \
    QZ_IMPL_BY_TYPE(qz_##x##_regulator, qz_##x##name)
#define QZ_IMPL_BY_SCALAR(x, scalar, real, cplx, name) , scalar: qz_##x##name
#define QZ_IMPL_PICK(pencil, name) _Generic((pencil) QZ_IMPL_EACH_TYPE(QZ_IMPL_BY_PENCIL, name))

#define qz_eig(pencil, ...) QZ_IMPL_PICK(pencil, _eig)(pencil, __VA_ARGS__)
#define qz_eig_batch(pencil, ...) QZ_IMPL_PICK(pencil, _eig_batch)(pencil, __VA_ARGS__)
#define qz_schur(pencil, ...) QZ_IMPL_PICK(pencil, _schur)(pencil, __VA_ARGS__)
#define qz_hessenberg(pencil, ...) QZ_IMPL_PICK(pencil, _hessenberg)(pencil, __VA_ARGS__)
#define qz_iterate(pencil, ...) QZ_IMPL_PICK(pencil, _iterate)(pencil, __VA_ARGS__)
#define qz_balance(pencil, ...) QZ_IMPL_PICK(pencil, _balance)(pencil, __VA_ARGS__)
#define qz_reorder(pencil, ...) QZ_IMPL_PICK(pencil, _reorder)(pencil, __VA_ARGS__)
#define qz_vectors(pencil, ...) QZ_IMPL_PICK(pencil, _vectors)(pencil, __VA_ARGS__)

#define qz_roots(degree, c, ...)                                                                   \
    _Generic(*(c) QZ_IMPL_EACH_TYPE(QZ_IMPL_BY_SCALAR, _roots))(degree, c, __VA_ARGS__)
#define qz_finite(pencil, ...)                                                                     \
    _Generic((pencil) QZ_IMPL_EACH_TYPE(QZ_IMPL_BY_ANY_PENCIL, _finite))(pencil, __VA_ARGS__)
#define qz_polyeig(polynomial, ...)                                                                \
    _Generic((polynomial) QZ_IMPL_EACH_TYPE(QZ_IMPL_BY_POLYNOMIAL, _polyeig))                      \
        (polynomial, __VA_ARGS__)
#define qz_riccati(regulator, ...)                                                                 \
    _Generic((regulator) QZ_IMPL_EACH_TYPE(QZ_IMPL_BY_REGULATOR, _riccati))(regulator, __VA_ARGS__)

#endif
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
