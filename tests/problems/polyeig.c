/* qz_polyeig. */
#include "../support/typed.h"

TEST(polyeig_refuses_a_null_problem) {
    CHECK_EQUAL(QZ(polyeig)(NULL, NULL, NULL), QZ_BAD_ARGUMENT);
}
