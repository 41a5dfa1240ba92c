#include <math.h>

double root_(const double *x) { return sqrt(*x); }
