/* Macros that firmware and system headers define, as they define them. */

/* Boards and their frameworks */
#define A0 14
#define B0 0
#define B1 1
#define D0 16
#define HIGH 1
#define LOW 0
#define on 1
#define off 0
#define PI 3.14159
#define F(text) (text)
#define abs(x) ((x) > 0 ? (x) : -(x))
#define bit(b) (1UL << (b))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define round(x) ((long)((x) + 0.5))
#define reciprocal(x) (1 / (x))
#define unused __attribute__((__unused__))
#define sq(x) ((x) * (x))

/* <complex.h> */
#define I 1.0iF
#define complex _Complex
#define imaginary _Imaginary

/* <windows.h> */
#define IN
#define OUT
#define far
#define near
#define interface struct
#define small char
