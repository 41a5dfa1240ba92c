import { rule } from '../rule.ts';

/** Such a pointer may hold any variable's address, or none, and gfortran's optimizer would assume otherwise. */
const FLAGS = ['-fcray-pointer', '-fno-tree-pta', '-fno-strict-aliasing', '-fno-delete-null-pointer-checks'];

/** POINTER (address, array), which gfortran has, given a flag. */
export const crayPointers = rule(['overlay'], ({ keyword }) =>
  keyword === 'pointer' ? { uses: 'a Cray pointer', flags: FLAGS } : undefined,
);
