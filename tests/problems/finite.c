/* qz_finite. */
#include "../support/typed.h"

TEST(finite_refuses_a_null_problem) { CHECK_EQUAL(QZ(finite)(NULL, NULL, NULL), QZ_BAD_ARGUMENT); }
