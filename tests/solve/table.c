/* Tables of numbers, as NumPy, Octave, pandas, R and spreadsheets save them and people type them.
 */
#include "reading.h"

#include <string.h>

#include "../../bench/read/doubts.h"

TEST(every_separator_and_decimal_mark_gives_the_same_matrix) {
    static const char *const files[] = {
        "1.5 -2\n0 4\n",
        "1.500000000000000000e+00 -2.000000000000000000e+00\n0.0e+00 4.0e+00\n",
        " 1.50000000e+00 -2.00000000e+00\n 0.00000000e+00  4.00000000e+00",
        "1.5\t-2\n0\t4\t\n",
        "1.5 \t-2\n0    4\n",
        "1.5,-2\r\n0,4\r\n",
        "1.5, -2,\n0,\t4,\n",
        "1.5;-2\n0;4\n",
        "1,5;-2\n0;4\n",
        "1,500;-2,000\n0,000;4,000\n",
        "1.500;-2.000\n0.000;4.000\n",
        "1,5E+00\t-2\n0\t4\n",
        "\"1.5\",\"-2\"\n\"0\",\"4\"\n",
        "\"1,5\",-2\n0,4\n",
        "\"1.5\" \"-2\"\n\" 0 \" \"4\"\n",
        "\357\273\277+1.5,\342\210\2222\r-0,.4D1\r",
        "1.5\302\240\342\200\2232\n0 4\n",
    };
    check_files_read_alike(files, COUNT_OF(files), (double[]){1.5, 0, -2, 4}, NULL);
}

TEST(titles_headers_labels_and_notes_are_left_out) {
    static const char *const files[] = {
        "# a header\n# name: A\n1.5 -2\n% between\n0 4\n# a footer\n",
        "1.5 -2 # first row\n0 4 % second row\n",
        "a,b\n1.5,-2\n0,4\n",
        "x1 x2\n1.5 -2\n0 4\n",
        "\316\2731;\316\2732\n1,5;-2\n0;4\n",
        "Stiffness, in N/m; 2 x 2\n\n1.5 -2\n\n\n0 4\n\nSource: test 7, 2024\n",
        "Pencil of order 2\n2024-01-05\n1.5,-2\n0,4\n",
        "sep=;\nTitle;;\n;;\nk [N/m];\"c; \"\"damping\"\"\"\n1,5;-2;\n;;\n0;4;\n",
        "\"two\nlines\",b\n1.5,-2\n0,4\n",
        ",,\n,1.5,-2\n,0,4\n",
        "\t1.5\t-2\n\t0\t4\n",
        "mode #1,1.5,-2\n[mode #2],0,4\n",
        "u 1.5 -2\nv 0 4\n",
        "node\tu\tv\nrow 1\t1.5\t-2\nrow 2\t0\t4\n",
        ",a,b\n\"u, left\",1.5,-2\nv,0,4\n",
        ",0,1\n0,1.5,-2\n1,0,4\n",
        "\t0\t1\n0\t1.5\t-2\n1\t0\t4\n",
        "     0  1\n0  1.5 -2\n1  0.0  4\n",
        ",1,2\nu,1.5,-2\nv,0,4\n",
        ",i,j\ni,1.5,-2\nj,0,4\n",
        ",a,b\n0,1.5,-2\n1,0,4\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",0,4\n",
        "\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" 0 4\n",
        "# converted from Matrix Market\n1.5 -2\n0 4\n",
    };
    check_files_read_alike(files, COUNT_OF(files), (double[]){1.5, 0, -2, 4}, NULL);
}

TEST(complex_entries_are_read_in_every_spelling) {
    static const char *const files[] = {
        "1+2i -3i\n4 0.5-1i\n",
        " (1.0e+00+2.0e+00j)  (0.0e+00-3.0e+00j)\n (4.0e+00+0.0e+00j)  (5.0e-01-1.0e+00j)\n",
        " (1+2j), (0+-3j)\n (4+0j), (.5+-1j)\n",
        " (  1.00+  2.00j)  (  0.00+ -3.00j)\n (  4.00+  0.00j)  (  0.50-  1.00j)\n",
        " (  1.0+  2.0j), (  0.0+ -3.0j)\n (  4.0+  0.0j), (  0.5+ -1.0j)\n",
        "(1+2j),-3j\n(4+0j),(0.5-1j)\n",
        "1 + 2i   0 - 3i\n4 + 0i   0.5 - 1i\n",
        "1.0 + 2.0im\t0.0 - 3.0im\n4.0 + 0.0im\t0.5 - 1.0im\n",
        "1+2I;-3J\n4;0,5-i\n",
        "(1,2) (0,-3)\n4 (0.5, -1)\n",
    };
    check_files_read_alike(files, COUNT_OF(files), (double[]){1, 4, 0, 0.5},
                           (double[]){2, 0, -3, -1});
}

TEST(thousands_separators_are_read_beside_a_decimal_mark) {
    static const char *const files[] = {
        "\"-1,234.50\",2.00\n0.25,\"1,000,000.00\"\n",
        "-1.234,50;2,00\n0,25;1.000.000,00\n",
        "-1 234,50;2,00\n0,25;1 000 000,00\n",
        "-1'234.50\t2.00\n0.25\t1'000'000.00\n",
    };
    check_files_read_alike(files, COUNT_OF(files), (double[]){-1234.5, 0.25, 2, 1e6}, NULL);
}

TEST(numbers_that_only_resemble_something_else_are_entries) {
    static const file_of_order_2 files[] = {
        {"0,1\n2,3\n", {0, 2, 1, 3}, {0}},
        {"0 1\n1 0\n", {0, 1, 1, 0}, {0}},
        {"K\n1 2\n2 5\n", {1, 2, 2, 5}, {0}},
        {"1,234\n5,678\n", {1, 5, 234, 678}, {0}},
        {"1,234;0,5\n1;2\n", {1.234, 1, 0.5, 2}, {0}},
        {"1.234\t2\n3\t4\n", {1.234, 3, 2, 4}, {0}},
        {"1.5-100 1.5-100i\n0e-999 5e-324\n", {1.5e-100, 0, 1.5, 5e-324}, {0, 0, -100, 0}},
    };
    check_files(files, COUNT_OF(files));
    const char *like_coordinates = "3 3 2\n1 1 5\n2 2 6\n";
    check_text(like_coordinates, 3, 3, (double[]){3, 1, 2, 3, 1, 2, 2, 5, 6}, NULL);
    const char *like_totals = "1,2,3\n3,4,7\n4,6,10\n";
    check_text(like_totals, 3, 3, (double[]){1, 3, 4, 2, 4, 6, 3, 7, 10}, NULL);
    check_matrix("7", 1, 1, 1, (double[]){7}, NULL);
}

TEST(what_is_ambiguous_is_refused) {
    static const bad_file files[] = {
        {"1,5 2,5\n3,5 4,5\n", 1, "'5 2' is ambiguous"},
        {"1,5 2\t3\n4 5\t6\n7 8\t9\n", 1, "'1,5' is ambiguous"},
        {"1;2\n1,234;4\n", 2, "'1,234' is ambiguous"},
        {"\"1,234\",2\n3,4\n", 1, "'1,234' is ambiguous"},
        {"1\t2\n3\t-12,000\n", 2, "'-12,000' is ambiguous"},
        {"1.234;2\n3;4\n", 1, "'1.234' is ambiguous"},
        {"1.234;2\n3;4,5\n", 2, "one decimal mark"},
        {"1.234,5;2.5\n3;4\n", 1, "one decimal mark"},
        {"1,234.5\t2\n3\t1,234\n", 2, "one decimal mark"},
        {"1.23,5;2\n3;4\n", 1, "thousands"},
        {"1 234,5\t2\n3\t4\n", 1, "thousands"},
        {"1 234\t2\n3\t4\n", 1, "thousands"},
        {"1,000\n2,500\n", 1, "'000' has a leading zero"},
        {"(1,234) 2\n3 4\n", 1, "negative amount"},
        {"(5),2\n3,4\n", 1, "'(5)' is not a number"},
        {"1;2 %\n3;4\n", 1, "'2 %' is not a number"},
        {"0,1\n1.5,2\n3,4\n", 1, "3 x 2, not square. If its first row numbers the columns"},
        {"0,1.5,2\n1,3,4\n", 1, "2 x 3, not square. If its first column numbers the rows"},
        {"id,a,b\n1,1.5,2\n2,3,4\n", 2, "first column numbers the rows"},
        {"\357\273\277My data\n1 5 6\n2 7 8\n", 2, "first column numbers the rows"},
        {"x,0,1\n0,1.5,2\n1,3,4\n", 1, "'x' is not a number"},
        {",5,6\n0,1.5,2\n1,3,4\n", 1, "cell 1 is empty"},
        {"Matrix 1\n1 2\n3 4\n", 1, "start it with #"},
        {"2 2\n1 2\n3 4\n", 1, "3 x 2, not square"},
        {"2\n1 2\n3 4\n", 2, "start it with #"},
        {"1 2\n3 4\n\n1 0\n0 1\n", 1, "A above B"},
        {",a,b,Total\nu,1,2,3\nv,3,4,7\nTotal,4,6,10\n", 4, "row of sums"},
        {",a,b,All\nu,1,2,3\nv,3,4,7\nAll,4,6,10\n", 4, "sums of the others"},
        {"a;b;Summe\n0,33;0,33;0,67\n1;2;3\n1,33;2,33;3,67\n", 4, "sums of the others"},
        {"A =\n\n   1.0e+04 *\n\n1 2 3\n4 5 6\n7 8 1\n", 3, "scales all entries"},
        {"1.0e-03 *,,\n1,2,3\n4,5,6\n7,8,1\n", 1, "scales all entries"},
        {",0,1\n10,1.5,2\n20,3,4\n", 1, "index=False"},
        {"0,-i\ni,0\n", 1, "write the unit as 1i"},
        {"i,2\n-i,4\n", 1, "write the unit as 1i"},
    };
    check_bad_files(files, COUNT_OF(files), SQUARE);
}

TEST(a_damaged_table_is_refused_with_its_line_and_cause) {
    static const bad_file files[] = {
        {"\n \n", 2, "no numbers"},
        {"# a\n,,\n", 2, "no numbers"},
        {"hello, world\n", 1, "no row of numbers"},
        {"order 3\n", 1, "'order' is not a number"},
        {"l 2\n3 4\n", 1, "'l' is not a number"},
        {"1O 2O\n3 4\n", 1, "'1O' is not a number"},
        {"x y 3\n4 5 6\n7 8 9\n", 2, "taken for a title or a header"},
        {"1 2 3\n4 5 6\nx y z\n", 1, "taken for a note"},
        {"nan nan\n3 4\n", 1, "not a finite number"},
        {"NA,2\nNA,4\n", 1, "not a finite number"},
        {"1,2\n3,(inf+0j)\n", 2, "not a finite number"},
        {"#DIV/0!,2\n3,4\n", 1, "'#DIV/0!' is not a number"},
        {"1 2\n3 #N/A\n", 2, "'#N/A' is not a number"},
        {"1;2\n####;4\n", 2, "'####' is not a number"},
        {"1,,3\n4,5,6\n7,8,9\n", 1, "cell 2 is empty"},
        {"1\t2\t3\n4\t\t6\n7\t8\t9\n", 2, "cell 2 is empty"},
        {"1;2\n;4\n", 2, "cell 1 is empty"},
        {"1,2\n3,\n", 2, "has 1 entry, but the one on line 1 has 2"},
        {"1 2\n3 4 5\n", 2, "has 3 entries"},
        {"1 2\nB\n3 4\n", 2, "'B' is not a number"},
        {"1 - 2\n3 4 5\n6 7 8\n", 2, "not square"},
        {"1,2\n3,\"4", 2, "not a number"},
        {"1 2 3\n4 5 6\n", 1, "2 x 3, not square. The file may be truncated"},
        {"1 2\n3 1+2\n", 2, "'1+2' is not a number"},
        {"1 2\n3 1--2i\n", 2, "not a number"},
        {"1 2\n3 1e-400\n", 2, "too small"},
        {"1 2\n3 1+1e-400i\n", 2, "too small"},
        {"1;2\n3;0,1e-400\n", 2, "too small"},
        {"1 2\n3 1e400j\n", 2, "too large"},
    };
    check_bad_files(files, COUNT_OF(files), SQUARE);
}

TEST(a_table_may_be_rectangular_if_the_caller_allows_it) {
    static const char *const files[] = {
        "0,1,2\n4,5,6\n",
        "a,b,c\n0,1,2\n4,5,6\n",
        "Input matrix 1\n0 1 2\n4 5 6\n",
        ",0,1,2\n0,0,1,2\n1,4,5,6\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        check_text(files[i], 2, 3, (double[]){0, 4, 1, 5, 2, 6}, NULL);
    static const bad_file bad[] = {
        {"x 2 3\n4 5 6\n", 1, "'x' is not a number"},
        {"3 3 1\n2 2 5\n", 1, "without its banner"},
    };
    check_bad_files(bad, COUNT_OF(bad), ANY_SHAPE);
}

TEST(a_column_a_row_and_a_scalar_are_read_with_any_labels) {
    static const char *const columns[] = {
        "0\n1\n",
        "0,\r\n1,\r\n",
        "0,0;\n1,0;\n",
        "force\n0\n1\n",
        "x,0\nv,1\n",
        ",u\nx,0\nv,1\n",
        ",0\n0,0\n1,1\n",
        ",u\n0,0\n1,1\n",
        "   0\n0  0\n1  1\n",
        "\t0\n0\t0\n1\t1\n",
        "\"\",\"V1\"\n\"1\",0\n\"2\",1\n",
    };
    static const char *const rows[] = {
        "0 1",           "0,1\n",         "0;1\n",         "a,b\n0,1\n",
        ",a,b\nx,0,1\n", ",0,1\n0,0,1\n", ",a,b\n0,0,1\n", "\"V1\" \"V2\"\n\"1\" 0 1\n",
    };
    static const char *const scalars[] = {
        "2.5",
        "2,5;\n",
        "\"2,5\"\n",
        "R\n2.5\n",
        ",0\n0,2.5\n",
        ",u\nu,2.5\n",
        "\"\",\"x\"\n\"1\",2.5\n",
    };
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        check_text(columns[i], 2, 1, (double[]){0, 1}, NULL);
    for (size_t i = 0; i < COUNT_OF(rows); i++) check_text(rows[i], 1, 2, (double[]){0, 1}, NULL);
    for (size_t i = 0; i < COUNT_OF(scalars); i++)
        check_text(scalars[i], 1, 1, (double[]){2.5}, NULL);
    check_refused(",1\n1,5\n", 7, ANY_SHAPE, 1, "cell 1 is empty");
    check_refused(",0\n1,5\n", 7, ANY_SHAPE, 1, "cell 1 is empty");
}

/* What shared_doubt says of two tables, or "none". */
static const char *doubt_about(const char *first, const char *second) {
    file_matrix a = {0}, b = {0};
    read_error error;
    const char *doubt = "unread";
    if (read_bytes(first, strlen(first), ANY_SHAPE, &a, &error) &&
        read_bytes(second, strlen(second), ANY_SHAPE, &b, &error))
        doubt = shared_doubt(&a, &b);
    free_file_matrix(&a);
    free_file_matrix(&b);
    return doubt ? doubt : "none";
}

TEST(two_tables_are_doubted_only_for_what_both_have) {
    static const char *const pairs[][3] = {
        {"0,1\n5,6\n7,8\n", "0,1\n1,0\n0,1\n", "a header"},
        {"7 3 5\n1 2 3\n", "7 3 5\n0 1 0\n", "a header"},
        {"id,a,b\n1,5,6\n2,7,8\n", "id,a,b\n1,1,0\n2,0,1\n", "label the rows"},
        {"0.0e0 5 6\n1.0e0 7 8\n", "0 1 0\n1 0 1\n", "label the rows"},
        {"2 2\n5 6\n7 8\n", "2 2\n1 0\n0 1\n", "the size"},
        {"a,b\n5,6\n7,8\n12,14\n", "a,b\n1,0\n0,1\n1,1\n", "last rows"},
        {"a,b,all\n5,6,11\n7,8,15\n", "a,b,all\n1,0,1\n0,1,1\n", "last columns"},
        {"0,1,2\n4,5,6\n", "1,0,0\n0,1,0\n", "none"},
        {"0\n2\n", "0\n1\n", "none"},
        {"0 2\n", "0 1\n", "none"},
        {"1 0\n5 6\n7 8\n", "1 0\n0 1\n0 0\n", "none"},
        {"1 0 0\n5 6 7\n", "1 0 0\n0 1 0\n", "none"},
        {"5,6\n7,8\n12,14\n", "1,0\n0,1\n1,1\n", "none"},
        {"0 1\n5 6\n7 8\n", "%%MatrixMarket matrix coordinate real general\n3 2 1\n1 2 1\n",
         "none"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        begin_case(pairs[i][0], 0, i);
        CHECK(strstr(doubt_about(pairs[i][0], pairs[i][1]), pairs[i][2]));
    }
}

TEST(a_table_above_the_limit_is_refused) {
    char column[2 * 101];
    for (size_t i = 0; i < sizeof column; i++) column[i] = i % 2 ? '\n' : '7';
    check_refused(column, sizeof column, ANY_SHAPE, 1, "order 101 is above the limit of 100");
}
