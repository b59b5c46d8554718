/* qz_finite */

QZ_API qz_status QZ_ENTRY(finite)(const QZ_PUBLIC(any_pencil) *pencil, const qz_spectrum *spectrum,
                                  const qz_options *options) {
    QZ_FN(nest) nest;
    QZ_FN(begin_nest)(&nest, spectrum, options);
    (void)pencil;
    return QZ_FN(finish)(&nest.call, QZ_FN(refuse)(&nest.call, "not built yet"));
}
