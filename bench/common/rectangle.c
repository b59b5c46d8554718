/* Rectangular matrices of complex doubles. */
#include "rectangle.h"

rectangle rectangle_zero(size_t rows, size_t columns) {
    return (rectangle){rows, columns, scratch(rows * columns, sizeof(number))};
}

rectangle rectangle_transposed(rectangle m) {
    const rectangle result = rectangle_zero(m.columns, m.rows);
    for (size_t j = 0; j < m.columns; j++)
        for (size_t i = 0; i < m.rows; i++) *cell(result, j, i) = *cell(m, i, j);
    return result;
}

rectangle rectangle_adjoint(rectangle m) {
    const rectangle result = rectangle_transposed(m);
    for (size_t k = 0; k < m.rows * m.columns; k++)
        result.entries[k] = conjugate(result.entries[k]);
    return result;
}

rectangle rectangle_product(rectangle a, rectangle b) {
    const rectangle result = rectangle_zero(a.rows, b.columns);
    for (size_t j = 0; j < b.columns; j++)
        for (size_t i = 0; i < a.rows; i++) {
            long double re = 0, im = 0;
            for (size_t k = 0; k < a.columns; k++) {
                const number x = *cell(a, i, k), y = *cell(b, k, j);
                re += (long double)x.re * y.re - (long double)x.im * y.im;
                im += (long double)x.re * y.im + (long double)x.im * y.re;
            }
            *cell(result, i, j) = (number){(double)re, (double)im};
        }
    return result;
}

rectangle rectangle_sum(rectangle a, double factor, rectangle b) {
    const rectangle result = rectangle_zero(a.rows, a.columns);
    for (size_t k = 0; k < a.rows * a.columns; k++)
        result.entries[k] = plus(a.entries[k], scaled(b.entries[k], factor));
    return result;
}

rectangle rectangle_permuted(rectangle m, const size_t *rows, const size_t *columns) {
    const rectangle result = rectangle_zero(m.rows, m.columns);
    for (size_t j = 0; j < m.columns; j++)
        for (size_t i = 0; i < m.rows; i++)
            *cell(result, i, j) = *cell(m, rows ? rows[i] : i, columns ? columns[j] : j);
    return result;
}

rectangle rectangle_rescaled(rectangle m, const int *rows, const int *columns) {
    const rectangle result = rectangle_zero(m.rows, m.columns);
    for (size_t j = 0; j < m.columns; j++)
        for (size_t i = 0; i < m.rows; i++)
            *cell(result, i, j) =
                shifted(*cell(m, i, j), (rows ? rows[i] : 0) + (columns ? columns[j] : 0));
    return result;
}

rectangle rectangle_rounded(const number_type *type, rectangle m) {
    const rectangle result = rectangle_zero(m.rows, m.columns);
    for (size_t k = 0; k < m.rows * m.columns; k++) result.entries[k] = rounded(type, m.entries[k]);
    return result;
}

long double rectangle_norm(rectangle m) { return vector_length(m.rows * m.columns, m.entries); }

void place_block(rectangle m, size_t row, size_t column, rectangle block) {
    for (size_t j = 0; j < block.columns; j++)
        for (size_t i = 0; i < block.rows; i++) *cell(m, row + i, column + j) = *cell(block, i, j);
}

static size_t place_of(storage format, rectangle m, size_t i, size_t j) {
    if (format.row_major) return i * (format.ld ? format.ld : m.columns) + j;
    return i + j * (format.ld ? format.ld : m.rows);
}

void *stored_rectangle(storage format, rectangle m) {
    if (!m.entries) return NULL;
    const bool empty = m.rows == 0 || m.columns == 0;
    const size_t count = empty ? 0 : place_of(format, m, m.rows - 1, m.columns - 1) + 1;
    void *array = scratch(count, format.type->bytes);
    for (size_t j = 0; j < m.columns; j++)
        for (size_t i = 0; i < m.rows; i++)
            store(format.type, array, place_of(format, m, i, j),
                  make_complex(cell(m, i, j)->re, cell(m, i, j)->im));
    return array;
}

rectangle load_rectangle(const void *array, storage format, size_t rows, size_t columns) {
    if (!array) return (rectangle){rows, columns, NULL};
    const rectangle m = rectangle_zero(rows, columns);
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++) {
            const double complex value = load(format.type, array, place_of(format, m, i, j));
            *cell(m, i, j) = (number){creal(value), cimag(value)};
        }
    return m;
}
