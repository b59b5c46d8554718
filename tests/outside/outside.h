/* Opens the outside pencils, which --pencils points to. They are no part of the project, so a test
 * is skipped where they are absent. */
#ifndef OUTSIDE_OUTSIDE_H
#define OUTSIDE_OUTSIDE_H

#include "../../bench/pencils/collection.h"
#include "../../bench/pencils/folder.h"

/* Whether the pencils are there. If not, the running test is marked as skipped. */
bool have_collection(void);

/* Begins a case and reads a folder such as "real/bfw62". Null, and a failed check, if it cannot. */
const collected *begin_collected_case(const char *name);

/* Begins a case for problem k of a collection such as "riccati", in the folder problems/ beside the
 * pencils. False past the last one. If the collection is absent, the test is marked as skipped. */
bool begin_problem_case(const char *collection, size_t k, folder *f);

#endif
