/* This folder stands in for the C library of targets whose own is not installed. It declares what
 * qz and the examples use. Like Microsoft's library, it has no complex type. */

#define INFINITY __builtin_inff()
#define HUGE_VAL __builtin_huge_val()
#define NAN __builtin_nanf("")

double asin(double), cos(double), fabs(double), log10(double), round(double), sin(double);
double sqrt(double), fmax(double, double), fmin(double, double), hypot(double, double);
float fabsf(float), sqrtf(float);
