/* NumPy's .npy format, and the binary formats that get a line to convert them. */
#include "reading.h"

#include <string.h>

/* Gives a literal that holds zero bytes together with its length. */
#define BYTES(literal) (literal), sizeof(literal) - 1

typedef struct {
    char bytes[512];
    size_t size;
} file;

static void append(file *f, const char *bytes, size_t size) {
    memcpy(f->bytes + f->size, bytes, size);
    f->size += size;
}

static file npy_with_header(int version, const char *header) {
    file f = {"\x93NUMPY", version == 1 ? 10 : 12};
    f.bytes[6] = (char)version;
    f.bytes[8] = (char)strlen(header);
    append(&f, header, strlen(header));
    return f;
}

static file npy(int version, const char *type, const char *fortran_order, const char *shape) {
    char header[128];
    snprintf(header, sizeof header, "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }  \n", type,
             fortran_order, shape);
    return npy_with_header(version, header);
}

TEST(npy_is_read_in_both_orders_and_all_versions) {
    for (int version = 1; version <= 3; version++) {
        begin_case("npy", 2, (unsigned long)version);
        file c = npy(version, "|i1", "False", "(2, 3)");
        file fortran = npy(version, "|i1", "True", "(2L, 3L)");
        append(&c, BYTES("\1\2\3\4\5\6"));
        append(&fortran, BYTES("\1\4\2\5\3\6"));
        check_matrix(c.bytes, c.size, 2, 3, (double[]){1, 4, 2, 5, 3, 6}, NULL);
        check_matrix(fortran.bytes, fortran.size, 2, 3, (double[]){1, 4, 2, 5, 3, 6}, NULL);
    }
}

TEST(an_npy_vector_is_a_column) {
    file vector = npy(1, "|i1", "False", "(3,)"), single = npy(1, "|i1", "False", "(1,)");
    append(&vector, BYTES("\0\1\2"));
    append(&single, BYTES("\7"));
    check_matrix(vector.bytes, vector.size, 3, 1, (double[]){0, 1, 2}, NULL);
    check_matrix(single.bytes, single.size, 1, 1, (double[]){7}, NULL);
}

TEST(every_dtype_is_read_in_both_byte_orders) {
    static const struct {
        const char *type, *big_endian;
        size_t size;
        double re, im;
    } numbers[] = {
        {"b1", BYTES("\1"), 1, 0},
        {"i1", BYTES("\x80"), -128, 0},
        {"u1", BYTES("\x80"), 128, 0},
        {"i2", BYTES("\xff\xfe"), -2, 0},
        {"u2", BYTES("\xff\xfe"), 65534, 0},
        {"i4", BYTES("\0\1\0\2"), 65538, 0},
        {"u4", BYTES("\x80\0\0\0"), 0x1p31, 0},
        {"i8", BYTES("\x80\0\0\0\0\0\0\0"), -0x1p63, 0},
        {"u8", BYTES("\x80\0\0\0\0\0\0\0"), 0x1p63, 0},
        {"f2", BYTES("\xbe\0"), -1.5, 0},
        {"f2", BYTES("\0\1"), 0x1p-24, 0},
        {"f4", BYTES("\x3f\xc0\0\1"), 1.5 + 0x1p-23, 0},
        {"f8", BYTES("\x3f\xf8\0\0\0\0\0\1"), 1.5 + 0x1p-52, 0},
        {"c8", BYTES("\x3f\xc0\0\0\xc0\0\0\0"), 1.5, -2},
        {"c16", BYTES("\x3f\xf8\0\0\0\0\0\0\xc0\0\0\0\0\0\0\0"), 1.5, -2},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(numbers); i++) {
        size_t k = i / 2, size = numbers[k].size;
        size_t part = numbers[k].type[0] == 'c' ? size / 2 : size;
        char type[8];
        snprintf(type, sizeof type, "%c%s", i % 2 ? '<' : '>', numbers[k].type);
        begin_case(numbers[k].type, 1, i);
        file f = npy(1, type, "False", i % 2 ? "(1, 1)" : "()");
        for (size_t at = 0; at < size; at++)
            append(&f, numbers[k].big_endian + (i % 2 ? at ^ (part - 1) : at), 1);
        check_matrix(f.bytes, f.size, 1, 1, &numbers[k].re, &numbers[k].im);
    }
}

TEST(a_bad_npy_file_is_refused_with_its_cause) {
    static const struct {
        const char *type, *fortran_order, *shape, *data, *cause;
    } files[] = {
        {"|O", "False", "(1, 1)", "", "dtype '|O'"},
        {"<f16", "False", "(1, 1)", "", "dtype '<f16'"},
        {"<U1", "False", "(1, 1)", "", "dtype '<U1'"},
        {"|f8", "False", "(1, 1)", "", "dtype '|f8'"},
        {"|i1", "Maybe", "(1, 1)", "", "'fortran_order'"},
        {"|i1", "False", "(-1, 1)", "", "'shape'"},
        {"|i1", "False", "(4,)", "", "1 dimension,"},
        {"|i1", "False", "(2, 2, 2)", "", "3 dimensions"},
        {"|i1", "False", "(2, 3)", "", "2 x 3, not square"},
        {"|i1", "False", "(101, 101)", "", "limit of 100"},
        {"|i1", "False", "(2, 2)", "\1\2\3", "after 3 of 4"},
        {"|i1", "False", "(1, 1)", "\1\2", "goes on"},
        {"|i1", "False", "(1, 1)", "\1\x93NUMPY", "second array"},
        {">f2", "False", "(2, 2)", "\1\1\x7e\1", "entry (1, 2) is not a finite number"},
        {">f4", "False", "(1, 1)", "\x7f\xc1\1\1", "not a finite number"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        begin_case(files[i].cause, 0, i);
        file f = npy(1, files[i].type, files[i].fortran_order, files[i].shape);
        append(&f, files[i].data, strlen(files[i].data));
        check_refused(f.bytes, f.size, SQUARE, 0, files[i].cause);
    }
    file later = npy(4, "|i1", "False", "()");
    file records = npy_with_header(1, "{'descr': [('a', '<f8')], 'shape': (1, 1)}");
    check_refused(later.bytes, later.size, SQUARE, 0, "version 4");
    check_refused(records.bytes, records.size, SQUARE, 0, "structured");
}

TEST(an_npy_file_cut_anywhere_is_refused) {
    file f = npy(2, "<i2", "False", "(1, 1)");
    append(&f, BYTES("\1\2"));
    check_cuts_are_refused(f.bytes, f.size);
}

static file zip_that_starts_with(const char *member) {
    file f = {"PK\3\4", 30};
    f.bytes[26] = (char)strlen(member);
    append(&f, member, strlen(member));
    return f;
}

TEST(other_formats_get_the_line_that_converts_them) {
    static const struct {
        const char *bytes;
        size_t size;
        const char *advice;
    } files[] = {
        {BYTES("\0\0\0\0\2\0\0\0\2\0\0\0\0\0\0\0\2\0\0\0A\0"), "scipy.io.loadmat(f)"},
        {BYTES("\0\0\3\xe8\0\0\0\2\0\0\0\2\0\0\0\1\0\0\0\2A\0"), "scipy.io.loadmat(f)"},
        {BYTES("MATLAB 5.0 MAT-file"), "]\" 'A'\\''s file'"},
        {BYTES("MATLAB 7.3 MAT-file"), "h5py.File(f"},
        {BYTES("\xd0\xcf\x11\xe0"), "pandas.read_excel(f"},
        {BYTES("Octave-1-L"), "save -text"},
        {BYTES("\x89HDF\r\n"), "HDF5"},
        {BYTES("\x1f\x8b\x08"), "compressed"},
    };
    static const char *const archives[][2] = {
        {"A.npy", "numpy.load(f)"},
        {"indices.npy", "scipy.sparse.load_npz(f)"},
        {"[Content_Types].xml", "pandas.read_excel(f"},
        {"docProps/app.xml", "pandas.read_excel(f"},
        {"A.mtx", "compressed"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        check_refused(files[i].bytes, files[i].size, SQUARE, 0, files[i].advice);
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        file f = zip_that_starts_with(archives[i][0]);
        check_refused(f.bytes, f.size, SQUARE, 0, archives[i][1]);
    }
}
