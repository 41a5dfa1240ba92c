export const CHECKS = ['bounds', 'uninitialized', 'floating-point', 'address', 'undefined'] as const;

/** A kind of fault that a build with more flags stops at. */
export type Check = (typeof CHECKS)[number];

export interface CheckFlags {
  fortran: string[];
  /** For the project's C and C++. */
  c: string[];
}

/** The optimizer removes faults, and computes both sides of an IF, which would trap in correct code. */
const AS_WRITTEN = ['-O0', '-g', '-fbacktrace', '-Wno-error'];

const sanitizer = (...flags: string[]): CheckFlags => ({
  fortran: [...AS_WRITTEN, ...flags],
  c: ['-g', '-Wno-error', ...flags],
});

export const GFORTRAN_CHECKS: Record<Check, CheckFlags> = {
  bounds: { fortran: [...AS_WRITTEN, '-fcheck=bounds,do,mem,pointer'], c: [] },
  // Arithmetic on a signalling NaN traps. No integer does, but this one makes a subscript crash and a result absurd.
  uninitialized: {
    fortran: [...AS_WRITTEN, '-finit-real=snan', '-finit-integer=-2139062144', '-finit-derived', '-ffpe-trap=invalid'],
    c: [],
  },
  'floating-point': { fortran: [...AS_WRITTEN, '-ffpe-trap=invalid,zero,overflow'], c: [] },
  address: sanitizer('-fsanitize=address', '-fno-omit-frame-pointer'),
  undefined: sanitizer('-fsanitize=undefined,float-cast-overflow', '-fno-sanitize-recover=all'),
};
