import { helper, intrinsic } from '../../rewriting/edits.ts';
import { openStatementsOf } from '../facts.ts';
import { rule, type SourceFile } from '../rule.ts';
import { Specifiers } from '../specifiers.ts';

export const closeStatements = rule(['transfer'], (transfer, { file }) => {
  if (transfer.keyword !== 'close') return undefined;
  const list = new Specifiers(transfer, { dispose: 'status', disp: 'status' });
  if (list.word('status') === 'SAVE') list.setWord('status', 'KEEP');
  const [unit, status] = [list.get('unit'), list.get('status')];
  if (unit && status && list.word('status') !== 'KEEP' && !file.compiler.hasDecFeatures && opensReadonly(file))
    list.set('status', helper('fb_close_status', intrinsic('int', unit, '4'), status));
  return list.outcomes([]);
});

function opensReadonly(file: SourceFile): boolean {
  return openStatementsOf(file).some(({ control }) =>
    control!.items.some(({ keyword, value }) => !keyword && value.text === 'readonly'),
  );
}
