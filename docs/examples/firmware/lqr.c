/* Firmware that recomputes the gain of a quadrotor's controller when its payload changes: a
 * discrete linear-quadratic regulator with 12 states and 4 inputs, in float and static memory.
 *
 *     docs/examples/firmware/build -o lqr.elf docs/examples/firmware/lqr.c
 *     docs/examples/firmware/emulate lqr.elf
 */
#define QZ_SMALL
#define QZ_NO_MALLOC
#define QZ_ONLY QZ_FLOAT
#include "qz.h"

#include "board.h"
#include "quadrotor.h"

static quadrotor model;
static float gain[INPUTS][STATES];
static unsigned char work[QZ_RICCATI_WORK_BYTES(STATES, INPUTS, float)];

/* After a failure the old gain is still in place. max_sweeps bounds the time. */
static const char *update_gain(float mass) {
    qz_report report;
    describe_quadrotor(&model, mass);
    const qz_s_regulator regulator = {.states = STATES,
                                      .inputs = INPUTS,
                                      .layout = QZ_ROW_MAJOR,
                                      .time = QZ_DISCRETE,
                                      .a = *model.a,
                                      .b = *model.b,
                                      .q = *model.q,
                                      .r = *model.r,
                                      .k = *gain};
    const qz_options options = {.work = work,
                                .work_bytes = sizeof work,
                                .refine = true,
                                .max_sweeps = 400,
                                .report = &report};
    return qz_riccati(&regulator, NULL, &options) == QZ_OK ? NULL : report.cause;
}

int main(void) {
    for (unsigned long grams = 1000; grams <= 2000; grams += 500) {
        const char *failure = update_gain((float)grams / 1000);
        if (failure) {
            board_print(failure);
            return 1;
        }
        board_print_number(grams, 1);
        board_print(" g: each rotor gives ");
        board_print_number((unsigned long)(1000 * gain[0][HEIGHT] + 0.5F), 1);
        board_print(" mN more for a metre too low\n");
    }
    return 0;
}
