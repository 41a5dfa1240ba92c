import { helper, intrinsic, replace } from '../../rewriting/edits.ts';
import { typeOf } from '../../symbols/types.ts';
import { hasWindows, openStatementsOf, specifierOf, wordIn } from '../facts.ts';
import { isCvf, rule, type SourceFile } from '../rule.ts';

const STANDARD_UNITS: Record<string, string> = { read: '5_4', write: '6_4' };

/** A numbered unit may have been opened as the console. One of unknown type may be an internal file, and is left alone. */
export const consoleUnits = rule(
  ['transfer'],
  (transfer, { scope }) => {
    const standard = STANDARD_UNITS[transfer.keyword];
    const unit = standard && specifierOf(transfer, 'unit');
    if (!unit || typeOf(unit, scope)?.base !== 'integer') return undefined;
    return { edits: [replace(unit, helper('fb_unit', intrinsic('int', unit, '4'), standard))] };
  },
  (file) => (isCvf(file) && !file.setting.exactFileNames) || (hasWindows(file) && opensWindow(file)),
);

function opensWindow(file: SourceFile): boolean {
  return openStatementsOf(file).some(
    (open) => wordIn(specifierOf(open, 'file') ?? specifierOf(open, 'name')) === 'USER',
  );
}
