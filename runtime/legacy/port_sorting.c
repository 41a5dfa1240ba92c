/* Sorting and searching. */
#include "port.h"

/* The lengths are for a comparison of strings. Any other ignores them. */
#define COMPARISON(type) type (*)(const void *, const void *, size_t, size_t)

struct ordering {
  void (*compare)(void);
  size_t size;
  int result_kind;
};

static int ask_program(const void *left, const void *right, void *context) {
  const struct ordering *by = context;
  int64_t order = by->result_kind == 2   ? ((COMPARISON(int16_t))by->compare)(left, right, by->size, by->size)
                  : by->result_kind == 4 ? ((COMPARISON(int32_t))by->compare)(left, right, by->size, by->size)
                                         : ((COMPARISON(int64_t))by->compare)(left, right, by->size, by->size);
  return (order > 0) - (order < 0);
}

void fortran_build_sort(void *array, int64_t count, int64_t size, void (*compare)(void), int32_t result_kind) {
  if (count < 0 || size <= 0) fortran_build_fail(EINVAL);
  else qsort_r(array, count, size, ask_program, &(struct ordering){compare, size, result_kind});
}

EXTERNAL void qsort_(void *array, const int32_t *count, const int32_t *size, void (*compare)(void)) {
  fortran_build_sort(array, *count, *size, compare, 2);
}

/* The values of the SRT$ constants. A smaller value is the length of a string. */
enum { REAL4 = 0x10000, REAL8 = 0x20000, INTEGER1 = 0x30000, INTEGER2 = 0x40000, INTEGER4 = 0x50000, INTEGER8 = 0x60000 };

/* 0 for an unknown type. */
static size_t size_of(int32_t type) {
  switch (type) {
    case INTEGER1: return 1;
    case INTEGER2: return 2;
    case INTEGER4: case REAL4: return 4;
    case INTEGER8: case REAL8: return 8;
    default: return type > 0 && type < REAL4 ? type : 0;
  }
}

#define ORDER(type) ((*(const type *)left > *(const type *)right) - (*(const type *)left < *(const type *)right))

static int compare_as(const void *left, const void *right, void *type) {
  switch (*(int32_t *)type) {
    case INTEGER1: return ORDER(int8_t);
    case INTEGER2: return ORDER(int16_t);
    case INTEGER4: return ORDER(int32_t);
    case INTEGER8: return ORDER(int64_t);
    case REAL4: return ORDER(float);
    case REAL8: return ORDER(double);
    default: return memcmp(left, right, *(int32_t *)type);
  }
}

EXTERNAL void sortqq_(void *const *array, const int32_t *count, int32_t *type) {
  if (*count < 0 || size_of(*type) == 0) fortran_build_fail(EINVAL);
  else qsort_r(*array, *count, size_of(*type), compare_as, type);
}

EXTERNAL result bsearchqq_(void *const *key, char *const *array, const int32_t *count, int32_t *type) {
  size_t size = size_of(*type);
  if (size == 0) return false_because(EINVAL);
  for (int64_t low = 0, high = *count; low < high;) {
    int64_t middle = (low + high) / 2;
    int order = compare_as(*key, *array + middle * size, type);
    if (order == 0) return middle + 1;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
}
