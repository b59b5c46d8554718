/* The sizes of the blocked path, set by timing random pencils of orders 24 to 1000 (qz-speed).
 * QZ_IMPL_LOW_THRESHOLDS lets the tests reach all of it at small orders. */

typedef struct {
    size_t triangular_from; /* the order from which T is factored in panels */
    size_t panel;           /* reflectors in such a panel */
    size_t hessenberg_from; /* the order from which the reduction of H is blocked */
    size_t sequences;       /* columns of H in each of its panels */
    size_t windows_from;    /* the order from which the iteration works in windows */
    size_t multishift_from; /* the smallest window that takes many shifts a sweep */
    size_t early;           /* rows that early deflation looks at */
    size_t enough;          /* so many early deflations skip the sweep */
    size_t shifts;          /* shifts a sweep */
    size_t chase_length;    /* rows that a chain of bulges moves in one window */
    size_t vectors;         /* columns of a slice of eigenvectors; 2 for one vector at a time */
    size_t substitute_from; /* a slice that ends below this row is solved for in panels */
    size_t window;          /* no window has more rows than this */
    size_t reorder_from;    /* the order from which eigenvalues are swapped in windows */
    size_t reorder;         /* rows of such a window; at least 6 */
} QZ_FN(tuning);

#ifdef QZ_IMPL_LOW_THRESHOLDS

static inline QZ_FN(tuning) QZ_FN(tuning_for)(size_t n) {
    QZ_FN(tuning) t;
    t.triangular_from = t.hessenberg_from = 4;
    t.panel = t.sequences = t.enough = 3;
    t.windows_from = t.multishift_from = 8;
    t.early = 4 + n / 8 % 8;
    t.shifts = 2 + n / 16 % 3 * 2;
    t.chase_length = t.vectors = 5;
    t.substitute_from = 8;
    t.window = 24;
    t.reorder_from = 7;
    t.reorder = 6 + n % 5;
    return t;
}

#else

/* n is the order of the pencil. For early, enough, shifts and chase_length it is that of the active
 * window. */
QZ_IMPL_INLINE QZ_FN(tuning) QZ_FN(tuning_for)(size_t n) {
    QZ_FN(tuning) t;
    t.triangular_from = 40;
    t.panel = n < 400 ? 16 : 32;
    /* Products in ISO C pay off later. */
    t.hessenberg_from = !QZ_IMPL_HAS_VECTORS ? 200 : QZ_PARTS == 1 ? 90 : 120;
    t.sequences = n < 400 ? 16 : 32;
    t.windows_from = QZ_IMPL_HAS_VECTORS ? 96 : 120;
    t.multishift_from = 40;
    t.early = n < 130 ? 18 : n < 200 ? 26 : n < 400 ? 36 : n < 800 ? 52 : 72;
    t.enough = t.early / 10 + 1;
    t.shifts = n < 130 ? 10 : n < 200 ? 16 : n < 400 ? 20 : 32;
    t.chase_length = n < 200 ? 22 : n < 400 ? 26 : 30;
    t.vectors = n < 24 ? 2 : n < 400 ? 32 : 64;
    t.substitute_from = 96;
    t.window = n < 200 ? 64 : n < 400 ? 96 : 128;
    t.reorder_from = 96;
    t.reorder = 48;
    return t;
}

#endif
