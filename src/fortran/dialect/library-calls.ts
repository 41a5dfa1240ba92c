import type { Scope } from '../units.ts';
import { NAME, replaceCalls, splitList } from './code.ts';
import { type Draft, mayCall, type Translation } from './draft.ts';
import { isUsersOwn } from './intrinsics.ts';

/** The LIB3F externals that would misread 8-byte default kinds. Integers that are only read or returned do no harm. */
const INTEGER_OUTPUTS = ['stat', 'lstat', 'fstat', 'gmtime', 'ltime', 'itime', 'idate', 'times', 'wait'];
const REAL_ROUTINES = [
  ...['secnds', 'etime', 'dtime', 'rand', 'rand1', 'rand2', 'random', 'srand2', 'ffrac', 'flmax', 'flmin'],
  ...['besj0', 'besj1', 'besjn', 'besy0', 'besy1', 'besyn'],
];
/** gfortran has its own of the others, which follow the default kinds and take the call unless the name is EXTERNAL. */
const NOT_IN_GFORTRAN = ['times', 'wait', 'rand1', 'rand2', 'random', 'srand2', 'ffrac', 'flmax', 'flmin'];
const SUBROUTINES = ['gmtime', 'ltime', 'itime', 'idate', 'srand2'];

export const MAY_MISFIT = [...INTEGER_OUTPUTS, ...REAL_ROUTINES, 'time'];

/** The COMMON block by which an object says that the runtime's external `name` would not suit its call. */
export function misfitSymbol(name: string): string {
  return `fortran_build_misfit_${name}_`;
}

export function describeMisfit(name: string): string {
  const upper = name.toUpperCase();
  return name === 'time' || name === 'random'
    ? `With no USE, ${upper} is a function of 4-byte numbers, which does not suit this file's call.`
    : `With no USE, ${upper} takes 4-byte numbers, but this file's default kinds have 8 bytes.`;
}

/**
 * An external cannot see the kinds of its arguments, so calls with 8-byte defaults go through DFPORT. Where another file may
 * define the name, the call stays and is noted as a misfit, which the link refuses if it comes to the runtime's routine.
 */
export function rewriteWideCalls(translation: Translation): void {
  const { drafts, names, findings, setting } = translation;
  const affected = [...(setting.wideIntegers ? INTEGER_OUTPUTS : []), ...(setting.wideReals ? REAL_ROUTINES : [])];
  for (const name of affected) {
    const users = drafts.filter((draft) => mayCall(draft, name));
    if (users.length === 0) continue;
    const isIntrinsic = setting.family === 'gfortran' && !NOT_IN_GFORTRAN.includes(name);
    if (isIntrinsic && !names.isAnywhere(name, ({ isExternal }) => isExternal)) continue;
    const ownership = isUsersOwn(name, translation, true);
    if (ownership === true || drafts.some(({ statement }) => /^use(::)?(dfport|ifport|portlib)$/.test(statement.text)))
      continue;
    for (const draft of users) {
      draft.edit((code) => {
        const rewritten = throughModule(code, name, draft, translation);
        if (rewritten === code) return code;
        if (ownership === false) findings.add(draft.statement, `the routine ${name.toUpperCase()}`);
        else findings.misfits.push({ name, file: draft.statement.file, line: draft.statement.line });
        return ownership === false ? rewritten : code;
      });
    }
  }
}

/** gfortran's own IDATE and ITIME take the call, but only with one array of the default kind. The others go through DFPORT. */
export function rewriteClockCalls(translation: Translation): void {
  const { drafts, findings, setting } = translation;
  if (setting.family !== 'gfortran') return;
  for (const name of ['idate', 'itime']) {
    const users = drafts.filter((draft) => mayCall(draft, name));
    if (users.length === 0 || isUsersOwn(name, translation, false)) continue;
    for (const draft of users) {
      draft.action = replaceCalls(draft.action, new RegExp(`(?<=^call\\s*)${name}\\s*\\(`, 'gi'), (inside) => {
        const isNarrow = setting.wideIntegers && !isWide(inside.trim(), 'integer', draft.scope, translation);
        const count = splitList(inside).length;
        if (!(count === 1 && isNarrow) && !(count === 3 && name === 'idate')) return undefined;
        findings.add(draft.statement, `the routine ${name.toUpperCase()}`);
        return ` fb_lib_${name}(${inside})`;
      });
    }
  }
}

function throughModule(code: string, name: string, { scope }: Draft, translation: Translation): string {
  const isSubroutine = SUBROUTINES.includes(name);
  const call = new RegExp(`${isSubroutine ? '(?<=^call\\s*)' : '(?<![\\w$%]|%\\s|^call\\s*)'}${name}\\s*\\(`, 'gi');
  const type = REAL_ROUTINES.includes(name) ? 'real' : 'integer';
  return replaceCalls(code, call, (operands) => {
    const hasWideResult = !isSubroutine && isWide(name, type, scope, translation);
    const hasWideOperand =
      (type === 'real' && /\d\.|\.\d/.test(operands)) ||
      (operands.match(new RegExp(NAME, 'gi')) ?? []).some((each) => isWide(each, type, scope, translation));
    if (!hasWideOperand && !(hasWideResult && type === 'real')) return undefined;
    // A default-kind factor gives the result the kind that the caller declared, without naming an intrinsic.
    const [before, after] = hasWideResult ? [type === 'real' ? '(1.0*' : '(1*', ')'] : [' ', ''];
    return `${before}fb_lib_${name}(${operands})${after}`;
  });
}

/** Whether the name may be of `type` with no kind of its own. */
function isWide(name: string, type: string, scope: Scope, { names }: Translation): boolean {
  const declared = names.find(scope, name);
  if (!declared?.type) return (names.implicitType(scope, name) ?? type) === type;
  return declared.type === type && !new RegExp(`^${type}(\\*4|\\((kind=)?4\\))`).test(declared.statement!.text);
}
