import { replace } from '../../rewriting/edits.ts';
import { blanksBefore } from '../../statements.ts';
import type { Rule } from '../rule.ts';

/** The runtime's modules spell their names with a leading dollar sign so. */
const DOLLAR = 'DOLLAR$';

/** gfortran allows a dollar sign inside a name, but not at its start. */
export const dollarNames: Rule = {
  visits: ['statement'],
  check({ kind }, { statement: { source } }) {
    const { flat } = source;
    if (kind === 'format' || !flat.includes('$')) return undefined;
    const edits = [...flat.matchAll(/\$(?=[a-z])/g)]
      .filter(({ index }) => !/[\w$]/.test(flat[index - 1] ?? '') || blanksBefore(source, index) !== '')
      .map(({ index }) => replace({ start: index, end: index + 1 }, DOLLAR));
    return [
      { uses: 'a dollar sign in a name', flags: ['-fdollar-ok'] },
      edits.length > 0 ? { uses: 'a name that starts with a dollar sign', edits } : undefined,
    ];
  },
};
