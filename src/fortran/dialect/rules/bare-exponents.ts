import { code, replace } from '../../rewriting/edits.ts';
import { rule } from '../rule.ts';

/** DEC took 8E for 8E0. With gfortran's flag, such a program can also read numbers that are written so. */
export const bareExponents = rule(['literal'], (literal) =>
  literal.type === 'real' && /^[\d.]+[edq]$/.test(literal.text)
    ? { uses: 'an exponent with no digits', flags: ['-fdec'], edits: [replace(literal, code`${literal}0`)] }
    : undefined,
);
