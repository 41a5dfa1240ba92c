import { type Code, code, type Edit, intrinsic, replace } from '../../rewriting/edits.ts';
import { typeOf } from '../../symbols/types.ts';
import { bareNameOf } from '../../syntax/walk.ts';
import { calledNamesOf, endsLoop, hasWindows, specifierOf } from '../facts.ts';
import { rule } from '../rule.ts';

export const ECHO_MODULE = 'fortran_build_quickwin_echo';
/** A file that calls one of these means its text to appear in a window. */
const PLACES_TEXT = /^(settext(position|window|color(rgb)?)|clearscreen|setactiveqq|focusqq)$/;

/** What a PRINT or WRITE sends to a window's unit is drawn in it too. */
export const windowText = rule(
  ['transfer'],
  (transfer, site) => {
    // A jump would skip the end of the echo.
    if (!['print', 'type', 'write'].includes(transfer.keyword) || specifierOf(transfer, 'err') || endsLoop(site))
      return undefined;
    const unit = specifierOf(transfer, 'unit');
    if (!unit || unit.kind === 'mark') return { edits: echoing('6') };
    if (typeOf(unit, site.scope)?.base !== 'integer') return undefined;
    if (unit.kind === 'literal' || bareNameOf(unit)) return { edits: echoing(unit) };
    // Any other expression may have effects, so it is evaluated once.
    const edits: Edit[] = [
      { place: 'first', code: code`associate (fb_window => (${unit}))` },
      replace(unit, 'fb_window'),
      ...echoing('fb_window'),
      { place: 'then', code: 'end associate' },
    ];
    return { edits };
  },
  (file) => hasWindows(file) && calledNamesOf(file).some((name) => PLACES_TEXT.test(name)),
);

function echoing(unit: Code): Edit[] {
  const call = (name: string): Code => code`call ${{ module: ECHO_MODULE, name }}(${intrinsic('int', unit, '4')})`;
  return [
    { place: 'first', code: call('fb_echo_start') },
    { place: 'then', code: call('fb_echo_end') },
  ];
}
