/* The array that STAT and its kin fill. `outcome` is what the system call returned. */
#include <sys/stat.h>

enum { STATUS_VALUES = 13, STATUS_SIZE = 7 };

static inline int list_status(int outcome, const struct stat *status, int64_t *values) {
  if (outcome < 0) return error_of(outcome);
  int64_t all[STATUS_VALUES] = {status->st_dev,   status->st_ino,     status->st_mode,  status->st_nlink, status->st_uid,
                                status->st_gid,   status->st_rdev,    status->st_size,  status->st_atime, status->st_mtime,
                                status->st_ctime, status->st_blksize, status->st_blocks};
  memcpy(values, all, sizeof all);
  return 0;
}

static inline int list_narrow_status(int outcome, const struct stat *status, int32_t *values) {
  int64_t wide[STATUS_VALUES];
  if (outcome < 0) return error_of(outcome);
  list_status(outcome, status, wide);
  for (int each = 0; each < STATUS_VALUES; each++) values[each] = (int32_t)wide[each];
  return wide[STATUS_SIZE] > INT32_MAX ? fortran_build_fail(EOVERFLOW) : 0;
}
