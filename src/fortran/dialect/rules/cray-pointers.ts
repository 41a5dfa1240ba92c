import { rule } from '../rule.ts';

/** POINTER (address, array), which gfortran has, given a flag. */
export const crayPointers = rule(['overlay'], ({ keyword }) =>
  keyword === 'pointer' ? { uses: 'a Cray pointer', flags: ['-fcray-pointer'] } : undefined,
);
