#include <math.h>

double radius_(const double *position) { return hypot(position[0], position[1]); }
