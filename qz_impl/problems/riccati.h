/* qz_riccati */

QZ_API qz_status QZ_ENTRY(riccati)(const QZ_PUBLIC(regulator) *regulator,
                                   const qz_spectrum *spectrum, const qz_options *options) {
    QZ_FN(nest) nest;
    QZ_FN(begin_nest)(&nest, spectrum, options);
    (void)regulator;
    return QZ_FN(finish)(&nest.call, QZ_FN(refuse)(&nest.call, "not built yet"));
}
