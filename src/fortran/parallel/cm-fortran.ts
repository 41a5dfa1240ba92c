import { code, type Edit, joined, replace } from '../rewriting/edits.ts';
import { hidesIntrinsic } from '../symbols/entities.ts';
import type { ArrayConstructor, Expression, Reference } from '../syntax/tree.ts';
import { actionOf, argumentsOf, looksLikeCall } from '../syntax/walk.ts';
import type { Job } from './job.ts';

const RENAMED = new Map(
  Object.entries({ dotproduct: 'dot_product', dlbound: 'lbound', dubound: 'ubound', dshape: 'shape' }),
);
/** Fortran 90's keywords, in CM Fortran's order of the arguments. */
const KEYWORDS = new Map([
  ['cshift', ['array', 'dim', 'shift']],
  ['eoshift', ['array', 'dim', 'shift', 'boundary']],
  ['reshape', ['shape', 'source', 'pad', 'order']],
]);
const UNSUPPORTED = ['project', 'lastloc', 'firstloc', 'rank', 'diagonal', 'replicate'];
const LONGEST_RANGE = 10_000;

/** -Mcmf: rewrites CM Fortran's spellings of Fortran 90. */
export function rewriteCmFortran({ program, edits, findings }: Job): void {
  for (const [statement, { scope }] of program.places) {
    const action = actionOf(statement.syntax);
    if (action.kind === 'declaration')
      for (const { word, start } of action.attributes.filter((each) => each.word === 'array'))
        edits.add(statement, replace({ start, end: start + word.length }, 'dimension'));
    for (const node of statement.expressions) {
      if (node.kind === 'constructor') edits.add(statement, ...expandItems(node));
      if (node.kind !== 'reference' || !looksLikeCall(node) || hidesIntrinsic(node.name, scope)) continue;
      if (action.kind === 'call' && action.callee === node) continue;
      edits.add(statement, ...respellCall(node));
      if (UNSUPPORTED.includes(node.name))
        findings.refuse(
          statement.source,
          `CM Fortran's ${node.name.toUpperCase()} is not supported. If it is your own function, declare it EXTERNAL.`,
        );
    }
  }
}

function respellCall(call: Reference): Edit[] {
  const [renamed, keywords] = [RENAMED.get(call.name), KEYWORDS.get(call.name)];
  if (!keywords) return renamed ? [replace(call.parts[0]!, renamed)] : [];
  const actuals = argumentsOf(call).map(
    ({ keyword, value }, at) => code`${keyword === 'mold' ? 'shape' : (keyword ?? keywords[at] ?? '')}=${value}`,
  );
  return [replace(call.parts[0]!.lists[0]!, code`(${joined(actuals)})`)];
}

/** `[1:9:2]` is a range and `[3[0]]` a repetition. With other than whole numbers, they are the compiler's to report. */
function expandItems({ items }: Pick<ArrayConstructor, 'items'>): Edit[] {
  const numberIn = (expression: Expression | undefined, otherwise = NaN): number =>
    !expression ? otherwise : /^-?\d+$/.test(expression.text) ? Number(expression.text) : NaN;
  const isSound = (count: number): boolean => count >= 1 && count <= LONGEST_RANGE;
  return items.flatMap((item) => {
    if (item.kind === 'repetition') {
      const count = numberIn(item.count);
      return isSound(count)
        ? [...expandItems(item), replace(item, joined(Array.from({ length: count }, () => joined(item.items))))]
        : [];
    }
    if (item.kind !== 'range') return [];
    const [first, step] = [numberIn(item.low), numberIn(item.step, 1)];
    const count = Math.floor((numberIn(item.high) - first) / step) + 1;
    return isSound(count)
      ? [replace(item, Array.from({ length: count }, (_, at) => first + at * step).join(', '))]
      : [];
  });
}
