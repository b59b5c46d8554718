/* Octave's text format: every kind of matrix that its `save` writes, and every refusal. */
#include "reading.h"

#include <string.h>

#define OF_TYPE(type) "# Created by Octave\n# name: A\n# type: " type "\n"
#define ORDER_2 "# rows: 2\n# columns: 2\n"
#define FULL OF_TYPE("matrix") ORDER_2 " 1 2\n 3 4\n"

TEST(every_kind_of_octave_matrix_is_read) {
    static const file_of_order_2 files[] = {
        {FULL "\n\n", {1, 3, 2, 4}, {0}},
        {"% name: A\r\n% type: global matrix\r\n" ORDER_2 "1\t2\r\n3 4", {1, 3, 2, 4}, {0}},
        {OF_TYPE("complex matrix") ORDER_2 " (1,5) (2,-0)\n 3 (4,8)\n", {1, 3, 2, 4}, {5, 0, 0, 8}},
        {OF_TYPE("float matrix") ORDER_2 " 0.100000001 0\n 0 0\n", {(double)0.1f}, {0}},
        {OF_TYPE("float complex matrix") ORDER_2 " (0,0.1) 0\n 0 0\n", {0}, {(double)0.1f}},
        {OF_TYPE("bool matrix") ORDER_2 " 1 0\n 1 1\n", {1, 1, 0, 1}, {0}},
        {OF_TYPE("int32 matrix") "# ndims: 2\n 2 2\n 1\n 2\n -3\n 4\n", {1, 2, -3, 4}, {0}},
        {OF_TYPE("diagonal matrix") ORDER_2 "1\n2\n", {1, 0, 0, 2}, {0}},
        {OF_TYPE("complex diagonal matrix") ORDER_2 "(1,0)\n(0,2)\n", {1}, {0, 0, 0, 2}},
        {OF_TYPE("sparse matrix") "# nnz: 2\n" ORDER_2 "2 1 5\n1 2 6\n", {0, 5, 6, 0}, {0}},
        {OF_TYPE("sparse complex matrix") "# nnz: 1\n" ORDER_2 "1 2 (5,6)\n", {0, 0, 5}, {0, 0, 6}},
        {OF_TYPE("sparse bool matrix") "# nnz: 0\n" ORDER_2, {0}, {0}},
    };
    check_files(files, COUNT_OF(files));
}

TEST(octave_scalars_permutations_and_rectangles_are_read) {
    check_text(OF_TYPE("scalar") "3\n", 1, 1, (double[]){3}, NULL);
    check_text(OF_TYPE("complex scalar") "(3,4)\n", 1, 1, (double[]){3}, (double[]){4});
    check_text(OF_TYPE("matrix") "# rows: 0\n# columns: 0\n", 0, 0, NULL, NULL);
    check_text(OF_TYPE("permutation matrix") "# size: 3\n# orient: c\n2\n3\n1\n", 3, 3,
               (double[]){0, 1, 0, 0, 0, 1, 1, 0, 0}, NULL);
    check_text(OF_TYPE("permutation matrix") "# size: 3\n# orient: r\n2\n3\n1\n", 3, 3,
               (double[]){0, 0, 1, 1, 0, 0, 0, 1, 0}, NULL);
    check_text(OF_TYPE("matrix") "# rows: 2\n# columns: 3\n 1 2 3\n 4 5 6\n", 2, 3,
               (double[]){1, 4, 2, 5, 3, 6}, NULL);
    check_text(OF_TYPE("matrix") "# rows: 2\n# columns: 1\n 0\n 1\n", 2, 1, (double[]){0, 1}, NULL);
    check_text(OF_TYPE("matrix") "# rows: 1\n# columns: 2\n 0 1\n", 1, 2, (double[]){0, 1}, NULL);
    check_text(OF_TYPE("diagonal matrix") "# rows: 3\n# columns: 2\n1\n2\n", 3, 2,
               (double[]){1, 0, 0, 0, 2, 0}, NULL);
}

TEST(a_bad_octave_file_is_refused_with_its_line_and_cause) {
    static const bad_file files[] = {
        {FULL "\n\n# name: B\n# type: scalar\n1\n", 10, "second variable, 'B'"},
        {"A title\n" FULL, 4, "follows other text"},
        {FULL " 5 6\n", 8, "goes on"},
        {OF_TYPE("cell") "# rows: 1\n", 3, "'cell', not a matrix"},
        {OF_TYPE("scalar struct"), 3, "'scalar struct', not a matrix"},
        {OF_TYPE("matrix") "# ndims: 3\n 2 2 2\n", 4, "3 dimensions"},
        {OF_TYPE("matrix") "# rows: 2\n# columns: 3\n", 5, "2 x 3, not square"},
        {OF_TYPE("matrix") "# rows: 101\n# columns: 101\n", 5, "limit of 100"},
        {OF_TYPE("matrix") "# rows: 2\n 1 2\n", 5, "expected '# columns:'"},
        {OF_TYPE("matrix") ORDER_2 " 1 2\n 3\n", 7, "fewer numbers"},
        {OF_TYPE("matrix") ORDER_2 " 1 2 3\n", 6, "more numbers"},
        {OF_TYPE("matrix") ORDER_2 " 1 2\n", 6, "truncated"},
        {OF_TYPE("scalar") "NA\n", 4, "not a finite number"},
        {OF_TYPE("complex scalar") "(1,Inf)\n", 4, "not a finite number"},
        {OF_TYPE("complex scalar") "(1,2\n", 4, "not a number"},
        {OF_TYPE("complex scalar") "(1,1e-400)\n", 4, "too small"},
        {OF_TYPE("float scalar") "1e-50\n", 4, "range of a float"},
        {OF_TYPE("float scalar") "1e50\n", 4, "range of a float"},
        {OF_TYPE("sparse matrix") "# nnz: 1\n" ORDER_2 "3 1 5\n", 7, "outside 1 to 2"},
        {OF_TYPE("permutation matrix") "# size: 1\n# orient: x\n1\n", 5, "c or r"},
        {"# nnz: 3\n# rows: 3\n# columns: 3\n1 1 5\n2 2 6\n3 3 7\n", 1, "expected '# type:'"},
    };
    check_bad_files(files, COUNT_OF(files), SQUARE);
}

TEST(an_octave_file_cut_anywhere_before_its_last_number_is_refused) {
    check_cuts_are_refused(FULL, sizeof FULL - strlen("4\n"));
}
