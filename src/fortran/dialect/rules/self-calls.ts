import { code, replace } from '../../rewriting/edits.ts';
import { callsItself } from '../facts.ts';
import { rule } from '../rule.ts';

/** Old compilers with AUTOMATIC variables, and Fortran 2018, let a procedure call itself unannounced. gfortran wants to be told. */
export const selfCalls = rule(
  ['heading'],
  (heading, { unit, file }) => {
    if (heading.unit === 'entry' || !callsItself(unit)) return undefined;
    // The flag leaves the user's text alone, but cannot go with saved locals.
    if (!file.setting.savesLocals) return { flags: ['-frecursive'] };
    return { edits: [replace(heading, code`recursive ${heading}`)] };
  },
  ({ compiler }) => compiler.takesGnuFlags,
);
