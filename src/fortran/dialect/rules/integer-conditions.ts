import { code, replace } from '../../rewriting/edits.ts';
import { typeOf } from '../../symbols/types.ts';
import { asLogical, MIXED } from '../mixtures.ts';
import { isCvf, rule } from '../rule.ts';

const TRUTH = { module: 'fortran_build_logicals', name: 'fb_truth' };
const CONDITIONAL = ['if', 'elseif', 'while'];
const MASKING = ['where', 'elsewhere'];

/** An integer is true if it is odd. */
export const integerConditions = rule(['construct', 'arm', 'do'], (node, { scope, file }) => {
  const keyword = node.kind === 'do' ? node.form : node.keyword;
  const [test] = node.tests;
  if (!test || !(CONDITIONAL.includes(keyword) || MASKING.includes(keyword))) return undefined;
  const type = typeOf(test, scope);
  if (type?.base === 'integer') return { uses: MIXED, edits: [replace(test, asLogical(test))] };
  // Where a module cannot be read, the compiler picks the runtime's function for the type.
  const isOpen = !type && isCvf(file) && test.kind === 'reference' && CONDITIONAL.includes(keyword);
  return isOpen ? { edits: [replace(test, code`${TRUTH}(${test})`)] } : undefined;
});
