/* Firmware that recomputes the gain of a quadrotor's controller when its payload changes: a
 * discrete linear-quadratic regulator with 12 states and 4 inputs, in float and static memory.
 * lqr.h has the call.
 *
 *     docs/examples/firmware/build -o lqr.elf docs/examples/firmware/lqr.c
 *     docs/examples/firmware/emulate lqr.elf
 */
#include "lqr.h"

#include "board.h"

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
