import { code, helper, intrinsic } from '../../rewriting/edits.ts';
import { openStatementsOf } from '../facts.ts';
import { rule, type SourceFile } from '../rule.ts';
import { Specifiers } from '../specifiers.ts';

export const closeStatements = rule(['transfer'], (transfer, { file }) => {
  if (transfer.keyword !== 'close') return undefined;
  const list = new Specifiers(transfer, { dispose: 'status', disp: 'status' });
  if (list.word('status') === 'SAVE') list.setWord('status', 'KEEP');
  const [unit, status] = [list.get('unit'), list.get('status')];
  const mayDelete = unit && status && list.word('status') !== 'KEEP';
  if (!mayDelete || file.compiler.hasDecFeatures || !opensReadonly(file)) return list.outcomes([]);
  // flang has let go of the unit by the time that it evaluates a specifier.
  const allowed = helper('fb_close_status', intrinsic('int', unit, '4'), status);
  list.set('status', 'fb_allowed');
  return [
    { edits: [{ place: 'first', code: code`associate (fb_allowed => ${allowed})` }] },
    ...list.outcomes(['end associate']),
  ];
});

function opensReadonly(file: SourceFile): boolean {
  return openStatementsOf(file).some(({ control }) =>
    control!.items.some(({ keyword, value }) => !keyword && value.text === 'readonly'),
  );
}
