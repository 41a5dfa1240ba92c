import { code, type Edit, replace } from '../../rewriting/edits.ts';
import { isOwnName, specificsOf } from '../../symbols/entities.ts';
import { looksLikeCall } from '../../syntax/walk.ts';
import { hasWindows } from '../facts.ts';
import { NO_MENUS } from '../misfits.ts';
import { rule } from '../rule.ts';
import { ECHO_MODULE } from './window-text.ts';

const FUNCTION =
  /^(set(bk|text)?color(rgb)?|setfont|setwritemode|(lineto|rectangle|ellipse|arc|pie|polygon|(setpixel|floodfill)(rgb)?)(_w)?)$/;
const MENU_ROUTINE = /^((append|insert|delete|setwindow)menu|modifymenu(flags|routine|string))qq$/;

export const menus = rule(
  ['reference'],
  (reference, { scope }) => {
    const { name } = reference;
    if (!MENU_ROUTINE.test(name) || !looksLikeCall(reference)) return undefined;
    const entity = scope.find(name);
    if (scope.surroundings.externals.has(name) || (isOwnName(entity) && entity!.kind !== 'variable')) return undefined;
    return { error: `${name.toUpperCase()} cannot be carried over. ${NO_MENUS}`, isSaidOnce: true };
  },
  hasWindows,
);

/** Compaq let a CALL drop a function's result. */
export const calledFunctions = rule(
  ['call'],
  (call, { scope, statement }) => {
    const { callee } = call;
    const entity = FUNCTION.test(callee.name) && looksLikeCall(callee) ? scope.find(callee.name) : undefined;
    if (!entity || ![entity, ...specificsOf(entity)].some(({ result }) => result)) return undefined;
    // One logical IF cannot be under another.
    const opening: Edit[] = statement.syntax === call ? [] : [{ place: 'then', code: 'continue' }];
    return { uses: 'a CALL of a function', edits: [replace(call, code`if (${callee} /= 0) continue`), ...opening] };
  },
  hasWindows,
);

/** An empty endless loop is a wait for the mouse. */
export const idleLoops = rule(
  ['do'],
  ({ form, tests, label }, { statement }) => {
    if (label || (form !== 'endless' && (form !== 'while' || tests[0]!.text !== '.true.'))) return undefined;
    const { statements } = statement.section;
    const isEmpty = statements[statements.indexOf(statement) + 1]?.syntax.kind === 'end';
    return isEmpty
      ? { edits: [{ place: 'after', code: code`call ${{ module: ECHO_MODULE, name: 'fb_idle' }}()` }] }
      : undefined;
  },
  hasWindows,
);
