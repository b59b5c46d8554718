/* Runs a job on the emulator. Prints the stack that it used; its mean instructions on random
 * pencils of orders 3 and 8; and its instructions and whole correct digits on the paper's example.
 * With JOB_lqr the example is the quadrotor, and there are no random pencils.
 */
#include "job.h"

#include "board.h"

#include <stdint.h>
#include <stdlib.h>

REAL a[PARTS * MAX_ORDER * MAX_ORDER], b[PARTS * MAX_ORDER * MAX_ORDER];
REAL lambda[2 * MAX_ORDER], right[2 * MAX_ORDER * MAX_ORDER];

#ifdef JOB_lqr
enum { IS_LQR = 1 };
#else
enum { IS_LQR = 0 };
#endif

enum { PENCILS = 20, PAINTED_WORDS = 8192, PAINT = 0x5afe57ac, KNOWN_INSTRUCTIONS = 2000000 };

/* The board's timer counts down. Under QEMU's -icount every instruction takes the same time. */
static volatile struct { uint32_t control, value, reload; } *const timer = (void *)0x40000000;

static uint32_t known_ticks;
static unsigned long stack_bytes;

static void calibrate(void) {
    uint32_t rounds = KNOWN_INSTRUCTIONS / 2;
    timer->reload = timer->value = UINT32_MAX;
    timer->control = 1;
    const uint32_t start = timer->value;
    __asm__ volatile("1: subs %0, #1; bne 1b" : "+r"(rounds) : : "cc");
    known_ticks = start - timer->value;
}

static unsigned long instructions_to_solve(size_t n) {
    volatile uint32_t *top;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    volatile uint32_t *deepest = top - PAINTED_WORDS;
    for (volatile uint32_t *word = deepest; word < top; word++) *word = PAINT;
    const uint32_t start = timer->value;
    if (solve(n) != 0) exit(EXIT_FAILURE);
    const uint32_t ticks = start - timer->value;
    while (deepest < top && *deepest == PAINT) deepest++;
    const unsigned long used = (unsigned long)(top - deepest) * sizeof *top;
    if (used > stack_bytes) stack_bytes = used;
    return (unsigned long)((uint64_t)ticks * KNOWN_INSTRUCTIONS / known_ticks);
}

static REAL uniform(void) {
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (REAL)(state >> 8) / (1 << 23) - 1;
}

static unsigned long mean_instructions(size_t n) {
    unsigned long sum = 0;
    for (int pencil = 0; pencil < PENCILS; pencil++) {
        for (size_t k = 0; k < PARTS * n * n; k++) a[k] = uniform(), b[k] = uniform();
        sum += instructions_to_solve(n);
    }
    return sum / PENCILS;
}

static unsigned long instructions_on_example(void) {
    const double eta = 1.1e-8, c = 1.1e5, d = 1e-2;
    const double h[9] = {1, eta, 0, c, 1 + d, eta, 0, 1, (1 + 2 * d) / c};
    const double t[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1 / c};
    for (size_t k = 0; k < sizeof h / sizeof *h * PARTS; k++) {
        a[k] = k % PARTS ? 0 : (REAL)h[k / PARTS];
        b[k] = k % PARTS ? 0 : (REAL)t[k / PARTS];
    }
    return instructions_to_solve(3);
}

static double absolute(double x) { return x < 0 ? -x : x; }

static unsigned long whole_digits(double error) {
    unsigned long digits = 0;
    for (error += 2e-11; error <= 0.1; digits++) error *= 10;
    return digits;
}

/* The truth is known to 11 digits. */
static double error_on_example(void) {
    const double truth[3] = {0.95980039841, 1.01, 1.06019960159};
    double worst = 0;
    for (size_t i = 0; i < 3; i++) {
        double nearest = 1;
        for (size_t j = 0; j < 3; j++) {
            const double error = absolute(lambda[2 * j] - truth[i]) + absolute(lambda[2 * j + 1]);
            if (error < nearest) nearest = error;
        }
        if (nearest / truth[i] > worst) worst = nearest / truth[i];
    }
    return worst;
}

/* The height is a double integrator of its own, which the four rotors push alike. The truth is the
 * limit of its Riccati recursion, in double. */
static double error_of_height_gain(void) {
    const double h = 0.02F, push[2] = {4 * h * h / 2, 4 * h};
    double x11 = 0, x12 = 0, x22 = 0, truth = 0;
    for (int step = 0; step < 2000; step++) {
        const double first = push[0] * x11 + push[1] * x12, second = push[0] * x12 + push[1] * x22;
        const double weight = 4 + push[0] * first + push[1] * second, rate = h * first + second;
        x22 += h * (h * x11 + 2 * x12) + 1 - rate * rate / weight;
        x12 += h * x11 - first * rate / weight;
        x11 += 100 - first * first / weight;
        truth = first / weight;
    }
    return absolute(lambda[0] / truth - 1);
}

int main(void) {
    unsigned long figures[5] = {0};
    calibrate();
    if (IS_LQR) {
        figures[3] = instructions_to_solve(1);
        figures[4] = whole_digits(error_of_height_gain());
    } else {
        figures[1] = mean_instructions(3);
        figures[2] = mean_instructions(MAX_ORDER);
        figures[3] = instructions_on_example();
        figures[4] = whole_digits(error_on_example());
    }
    figures[0] = stack_bytes;
    for (size_t k = 0; k < 5; k++) {
        board_print_number(figures[k], 1);
        board_print(k < 4 ? " " : "\n");
    }
    return 0;
}
