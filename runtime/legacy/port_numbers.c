/* Special functions, limits and random numbers. */
#include "port.h"
#include <float.h>
#include <math.h>
#include <time.h>

EXTERNAL float besj0_(const float *x) { return j0(*x); }
EXTERNAL float besj1_(const float *x) { return j1(*x); }
EXTERNAL float besjn_(const int32_t *order, const float *x) { return jn(*order, *x); }
EXTERNAL float besy0_(const float *x) { return y0(*x); }
EXTERNAL float besy1_(const float *x) { return y1(*x); }
EXTERNAL float besyn_(const int32_t *order, const float *x) { return yn(*order, *x); }
EXTERNAL double dbesj0_(const double *x) { return j0(*x); }
EXTERNAL double dbesj1_(const double *x) { return j1(*x); }
EXTERNAL double dbesjn_(const int32_t *order, const double *x) { return jn(*order, *x); }
EXTERNAL double dbesy0_(const double *x) { return y0(*x); }
EXTERNAL double dbesy1_(const double *x) { return y1(*x); }
EXTERNAL double dbesyn_(const int32_t *order, const double *x) { return yn(*order, *x); }
EXTERNAL float erf_(const float *x) { return erff(*x); }
EXTERNAL float erfc_(const float *x) { return erfcf(*x); }
EXTERNAL double derf_(const double *x) { return erf(*x); }
EXTERNAL double derfc_(const double *x) { return erfc(*x); }

EXTERNAL float ffrac_(void) { return FLT_EPSILON; }
EXTERNAL float flmax_(void) { return FLT_MAX; }
EXTERNAL float flmin_(void) { return FLT_MIN; }
EXTERNAL double dffrac_(void) { return DBL_EPSILON; }
EXTERNAL double dflmax_(void) { return DBL_MAX; }
EXTERNAL double dflmin_(void) { return DBL_MIN; }
EXTERNAL result inmax_(void) { return INT32_MAX; }

EXTERNAL result long_(const int16_t *value) { return *value; }
EXTERNAL result short_(const int32_t *value) { return (int16_t)*value; }

/* Park and Miller's minimal standard generator. Its state runs from 1 to MODULUS - 1. */
enum { MULTIPLIER = 16807, MODULUS = INT32_MAX };
static int64_t state = 1;

static void restart(int64_t seed) {
  state = llabs(seed % MODULUS);
  if (state == 0) state = 123459876;
}

/* A flag of 0 continues the sequence, and any other is a new seed. */
static int32_t next(int32_t flag) {
  if (flag != 0) restart(flag);
  return state = state * MULTIPLIER % MODULUS;
}

static double next_fraction(int32_t flag) { return (double)next(flag) / MODULUS; }

/* Rounding must not give 1. */
static float next_single(int32_t flag) { return fminf(next_fraction(flag), 1 - FLT_EPSILON / 2); }

float fortran_build_random_(void) { return next_single(0); }

EXTERNAL float rand_(const int32_t *flag) { return next_single(*flag); }
EXTERNAL float rand1_(void) { return next_single(0); }
EXTERNAL float rand2_(const int32_t *flag) { return next_single(*flag); }
EXTERNAL float random_(const int32_t *flag) { return next_single(*flag); }
EXTERNAL double drand_(const int32_t *flag) { return next_fraction(*flag); }
EXTERNAL double drandm_(const int32_t *flag) { return next_fraction(*flag); }
EXTERNAL result irand_(const int32_t *flag) { return next(*flag); }
EXTERNAL result irand1_(void) { return next(0) >> 16; }
EXTERNAL result irand2_(const int32_t *flag) { return next(*flag); }
EXTERNAL result irandm_(const int32_t *flag) { return next(*flag); }
EXTERNAL void srand_(const int32_t *seed) { restart(*seed); }
EXTERNAL void srand1_(const int32_t *seed) { restart(*seed); }

/* By its bits, so that seeds between 0 and 1 differ. */
EXTERNAL void srand2_(const int32_t *bits_of_real) { restart(*bits_of_real); }

EXTERNAL void seed_(const int32_t *seed) {
  enum { FROM_THE_TIME = -1 };
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  restart(*seed == FROM_THE_TIME ? now.tv_sec * 1000000000 + now.tv_nsec : *seed);
}
