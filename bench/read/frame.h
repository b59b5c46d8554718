/* Finds the matrix in a sheet: inside the titles, the header, the row labels and the notes. */
#ifndef READ_FRAME_H
#define READ_FRAME_H

#include "sheet.h"

typedef struct {
    size_t top, bottom; /* the lines of the sheet that hold the rows, bottom excluded */
    size_t left;        /* the cells before the entries of each row */
    bool has_labels;    /* the last of those cells names the row */
} frame;

bool find_frame(sheet *s, frame *f);

#endif
