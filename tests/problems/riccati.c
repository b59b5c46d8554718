/* qz_riccati. */
#include "../support/typed.h"

TEST(riccati_refuses_a_null_problem) {
    CHECK_EQUAL(QZ(riccati)(NULL, NULL, NULL), QZ_BAD_ARGUMENT);
}
