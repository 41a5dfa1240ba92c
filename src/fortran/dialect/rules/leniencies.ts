// What Microsoft's and DEC's compilers let pass, and whose meaning is plain.
import { code, intrinsic, joined, replace } from '../../rewriting/edits.ts';
import { typeOf } from '../../symbols/types.ts';
import { endsLoop, specifierOf } from '../facts.ts';
import { rule } from '../rule.ts';

/** A list of values fills an array of any rank. */
export const listsAsMatrices = rule(['declaration'], ({ attributes, declarators }) =>
  declarators.map(({ value, bounds }) => {
    if (value?.kind !== 'constructor') return undefined;
    const shape = (bounds ?? attributes.find(({ word }) => word === 'dimension')?.list)?.items ?? [];
    if (shape.length < 2) return undefined;
    const extents = shape.map(({ value: each }) =>
      each.kind === 'range' && each.low && each.high ? code`(${each.high}) - (${each.low}) + 1` : each,
    );
    return {
      uses: 'a list as the value of an array of higher rank',
      edits: [replace(value, intrinsic('reshape', value, code`[integer :: ${joined(extents)}]`))],
    };
  }),
);

export const loopsEndedByEndIf = rule(['end'], (end, site) =>
  end.closes === 'if' && endsLoop(site)
    ? { uses: 'an END IF that ends a DO loop', edits: [{ place: 'before', code: end }, replace(end, 'continue')] }
    : undefined,
);

export const bracketedAttributes = rule(['declaration'], ({ declarators }) =>
  declarators.map(({ brackets, name, start }) =>
    brackets?.items.length === 1 && brackets.items[0]!.value.text === 'allocatable'
      ? {
          uses: 'an attribute in square brackets',
          edits: [
            replace(brackets, ''),
            { place: 'after', code: code`allocatable :: ${{ start, end: start + name.length }}` },
          ],
        }
      : undefined,
  ),
);

export const realUnits = rule(['transfer'], (transfer, { scope }) => {
  const unit = transfer.keyword.endsWith('code') ? undefined : specifierOf(transfer, 'unit');
  return unit && typeOf(unit, scope)?.base === 'real'
    ? { uses: 'a real number as a unit', edits: [replace(unit, intrinsic('int', unit))] }
    : undefined;
});
