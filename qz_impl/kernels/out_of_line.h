/* Tells gcc which functions not to inline under QZ_SMALL. This changes no result.
 * bench/footprint/run set the list. It names functions of all stages, so it comes last in the
 * template. */

#ifdef QZ_IMPL_KEEP_APART
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wattributes" /* they were defined as inline */
#pragma GCC diagnostic ignored "-Wredundant-decls"

/* These save stack. Inlined, their local variables would take room during the whole call. */
QZ_IMPL_KEEP_APART(QZ_FN(balance_and_normalize));
QZ_IMPL_KEEP_APART(QZ_FN(fit_exponents));
QZ_IMPL_KEEP_APART(QZ_FN(avoid_breakdown));
QZ_IMPL_KEEP_APART(QZ_FN(start_bulge));
QZ_IMPL_KEEP_APART(QZ_FN(standardize));
QZ_IMPL_KEEP_APART(QZ_FN(sort));
QZ_IMPL_KEEP_APART(QZ_FN(write_values));
QZ_IMPL_KEEP_APART(QZ_FN(write_side));
QZ_IMPL_KEEP_APART(QZ_FN(write_errors));
QZ_IMPL_KEEP_APART(QZ_FN(write_refined));
QZ_IMPL_KEEP_APART(QZ_FN(balance_regulator));
QZ_IMPL_KEEP_APART(QZ_FN(extended_pencil));
QZ_IMPL_KEEP_APART(QZ_FN(remove_inputs));
QZ_IMPL_KEEP_APART(QZ_FN(read_solution));
QZ_IMPL_KEEP_APART(QZ_FN(stability_margin));
QZ_IMPL_KEEP_APART(QZ_FN(estimate_error));
QZ_IMPL_KEEP_APART(QZ_FN(solve_by_subspace));
QZ_IMPL_KEEP_APART(QZ_FN(find_residuals));
QZ_IMPL_KEEP_APART(QZ_FN(solve_lyapunov));
QZ_IMPL_KEEP_APART(QZ_FN(fault_in_poles));

/* These save flash. A call is shorter than they are. */
QZ_IMPL_KEEP_APART(QZ_FN(larger));
QZ_IMPL_KEEP_APART(QZ_FN(smaller));
QZ_IMPL_KEEP_APART(QZ_FN(cabs1));
QZ_IMPL_KEEP_APART(QZ_FN(phase));
QZ_IMPL_KEEP_APART(QZ_FN(narrow));
QZ_IMPL_KEEP_APART(QZ_FN(wide_negligible));
QZ_IMPL_KEEP_APART(QZ_FN(may_drop_link));
QZ_IMPL_KEEP_APART(QZ_FN(first_cursor));
QZ_IMPL_KEEP_APART(QZ_FN(pseudo_random));
QZ_IMPL_KEEP_APART(QZ_FN(set_parts));
QZ_IMPL_KEEP_APART(QZ_FN(caccumulate));
QZ_IMPL_KEEP_APART(QZ_FN(row_weight));

#pragma GCC diagnostic pop
#endif
