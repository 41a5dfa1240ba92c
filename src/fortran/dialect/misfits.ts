/** The LIB3F externals that would misread 8-byte default kinds. Integers that are only read or returned do no harm. */
export const INTEGER_OUTPUTS = ['stat', 'lstat', 'fstat', 'gmtime', 'ltime', 'itime', 'idate', 'times', 'wait'];
export const REAL_ROUTINES = [
  ...['secnds', 'etime', 'dtime', 'rand', 'rand1', 'rand2', 'random', 'srand2', 'ffrac', 'flmax', 'flmin'],
  ...['besj0', 'besj1', 'besjn', 'besy0', 'besy1', 'besyn'],
];

export const MAY_MISFIT = [...INTEGER_OUTPUTS, ...REAL_ROUTINES, 'time'];

export const NO_MENUS = 'Menus are not provided. Call the routine of the item directly, or choose it by a key.';

/** The COMMON block by which an object says that the runtime's external `name` would not suit its call. */
export function misfitSymbol(name: string): string {
  return `fortran_build_misfit_${name}_`;
}

export function describeMisfit(name: string): string {
  const upper = name.toUpperCase();
  return name === 'time' || name === 'random'
    ? `With no USE, ${upper} is a function of 4-byte numbers, which does not suit this file's call.`
    : `With no USE, ${upper} takes 4-byte numbers, but this file's default kinds have 8 bytes.`;
}
