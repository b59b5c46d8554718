/* Applies a sequence of rotations to columns in one pass. The column that two neighbouring
 * rotations share stays in a register, after Van Zee, van de Geijn and Quintana-Orti. */

/* So many rotations fit in the registers. */
enum { QZ_VEC(in_one_pass) = QZ_VECTOR_BYTES == 32 ? 4 : 8 };

QZ_PIECE void QZ_VEC(rotate_in_one_pass)(qz_matrix m, qz_range rows, const qz_rotation *g,
                                         size_t j) {
    QZ_VEC(rotation_lanes) rotations[QZ_VEC(in_one_pass)];
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < QZ_VEC(in_one_pass); k++)
        rotations[k] = QZ_VEC(spread_rotation)(g[j + k]);
    QZ_VEC(rotate_neighbours)(m, j, rows, rotations, QZ_VEC(in_one_pass) + 1);
}

QZ_KERNEL void QZ_VEC(sequence_on_columns)(qz_matrix m, qz_range rows, const qz_rotation *g,
                                           qz_range planes) {
    size_t end = planes.end;
    for (; end >= planes.first + QZ_VEC(in_one_pass); end -= QZ_VEC(in_one_pass))
        QZ_VEC(rotate_in_one_pass)(m, rows, g, end - QZ_VEC(in_one_pass));
    while (end-- > planes.first) QZ_VEC(rotate_columns)(m, end, rows, g[end]);
}
