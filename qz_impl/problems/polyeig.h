/* qz_polyeig */

QZ_API qz_status QZ_ENTRY(polyeig)(const QZ_PUBLIC(polynomial) *polynomial,
                                   const qz_spectrum *spectrum, const qz_options *options) {
    QZ_FN(nest) nest;
    QZ_FN(begin_nest)(&nest, spectrum, options);
    (void)polynomial;
    return QZ_FN(finish)(&nest.call, QZ_FN(refuse)(&nest.call, "not built yet"));
}
