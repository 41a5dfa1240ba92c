// Modules that a compiler has built in have no file to read, but their names follow patterns.

const MODULES: [module: RegExp, names: RegExp][] = [
  [/^iso_c_binding$/, /^(c|f_c)_/],
  [/^iso_fortran_env$/, /^(int|real|logical)\d+$|_(unit|kinds?|size|type|team)$|^(iostat|stat|compiler|atomic)_/],
  [/^ieee_/, /^ieee_/],
  [/^omp_lib/, /^(omp|openmp)_/],
  [/^(openacc|accel_lib)/, /^(acc|openacc|accel)_/],
  [/^hpf_library$/, /_(prefix|suffix|scatter)$|^(grade|sort|hpf)_|^ilen$/],
  [/^mpi(_f08)?$/, /^p?mpi_/],
  [/^fortran_build_/, /^fb_/],
];
const LOGICAL =
  /^(c_associated|ieee_(is_|support_|quiet_[a-z]{2}$|signaling_[a-z]{2}$|signbit|unordered)\w*|omp_(in_\w+|is_\w+|test_lock|get_(dynamic|nested|cancellation))|acc_(is_present|on_device|async_test\w*))$/;
const INTEGER =
  /^(c_(int|short|long|size|signed|ptrdiff|float|double|bool|char$)|(iostat|stat)_|(int|real|logical)\d+$|omp_get_(num|max|thread)_)|_(unit|storage_size|kinds?)$/;

/** Whether a module that cannot be read may declare a name. One that is not built in may declare any. */
export function mayBeBuiltIn(module: string, name: string): boolean {
  return MODULES.find(([pattern]) => pattern.test(module))?.[1].test(name) ?? true;
}

export function builtInType(module: string, name: string): 'logical' | 'integer' | undefined {
  if (!MODULES.some(([pattern, names]) => pattern.test(module) && names.test(name))) return undefined;
  return LOGICAL.test(name) ? 'logical' : INTEGER.test(name) ? 'integer' : undefined;
}
