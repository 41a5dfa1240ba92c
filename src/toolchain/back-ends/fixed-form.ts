/** gfortran and flang spell these alike. */
export function fixedFormFlags(width: number | undefined): string[] {
  return [
    '-ffixed-form',
    ...(width === undefined ? [] : [`-ffixed-line-length-${Number.isFinite(width) ? width : 'none'}`]),
  ];
}
