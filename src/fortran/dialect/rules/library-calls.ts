import { code, replace, type RuntimeName } from '../../rewriting/edits.ts';
import { kindOf } from '../../symbols/constants.ts';
import { has, type Type } from '../../symbols/scope.ts';
import { typeOf, typeOfName } from '../../symbols/types.ts';
import { argumentsOf, looksLikeCall } from '../../syntax/walk.ts';
import { isCalled } from '../facts.ts';
import { INTEGER_OUTPUTS, REAL_ROUTINES } from '../misfits.ts';
import { isUsersOwn } from '../ownership.ts';
import { rule } from '../rule.ts';

/** gfortran has its own of the others, which follow the default kinds and take the call unless the name is EXTERNAL. */
const NEVER_INTRINSIC = ['times', 'wait', 'rand1', 'rand2', 'random', 'srand2', 'ffrac', 'flmax', 'flmin'];
const SUBROUTINES = ['gmtime', 'ltime', 'itime', 'idate', 'srand2'];

/**
 * An external cannot see the kinds of its arguments, so calls with 8-byte defaults go through DFPORT. Where another file may
 * define the name, the call stays and is noted as a misfit, which the link refuses if it comes to the runtime's routine.
 */
export const wideLibraryCalls = rule(
  ['reference'],
  (reference, site) => {
    const { name, parts } = reference;
    const { scope, file } = site;
    const base = REAL_ROUTINES.includes(name) ? 'real' : INTEGER_OUTPUTS.includes(name) ? 'integer' : undefined;
    if (!base || !(base === 'real' ? file.setting.wideReals : file.setting.wideIntegers)) return undefined;
    const isSubroutine = SUBROUTINES.includes(name);
    if (!looksLikeCall(reference) || isCalled(reference, site) !== isSubroutine) return undefined;
    const entity = scope.find(name);
    if (file.compiler.hasLibraryIntrinsics && !NEVER_INTRINSIC.includes(name) && !(entity && has(entity, 'external')))
      return undefined;

    const hasWideResult = !isSubroutine && mayBeWide(typeOfName(name, scope), base);
    const hasWideOperand = argumentsOf(reference).some(
      ({ value }) => (base === 'real' || value.kind !== 'literal') && mayBeWide(typeOf(value, scope), base),
    );
    const isOwn = hasWideOperand || (hasWideResult && base === 'real') ? isUsersOwn(name, site, true) : true;
    if (isOwn !== false) return isOwn ? undefined : { misfit: name };
    // A default-kind factor gives the result the kind that the caller declared, without naming an intrinsic.
    const widening = hasWideResult ? [replace(reference, code`(${base === 'real' ? '1.0' : '1'}*${reference})`)] : [];
    return { uses: `the routine ${name.toUpperCase()}`, edits: [replace(parts[0]!, fromLibrary(name)), ...widening] };
  },
  ({ setting }) => setting.wideIntegers === true || setting.wideReals === true,
);

/** gfortran's own IDATE and ITIME take the call, but only with one array of the default kind. The others go through DFPORT. */
export const clockCalls = rule(
  ['call'],
  ({ callee }, site) => {
    const { name, parts } = callee;
    if ((name !== 'idate' && name !== 'itime') || !looksLikeCall(callee)) return undefined;
    const actuals = argumentsOf(callee);
    const isNarrow =
      actuals.length === 1 &&
      site.file.setting.wideIntegers &&
      !mayBeWide(typeOf(actuals[0]!.value, site.scope), 'integer');
    if (!(isNarrow || (actuals.length === 3 && name === 'idate')) || isUsersOwn(name, site, false)) return undefined;
    return { uses: `the routine ${name.toUpperCase()}`, edits: [replace(parts[0]!, fromLibrary(name))] };
  },
  ({ compiler }) => compiler.hasLibraryIntrinsics,
);

function fromLibrary(name: string): RuntimeName {
  return { module: 'dfport', name: `fb_lib_${name}`, remote: name };
}

function mayBeWide(type: Type | undefined, base: Type['base']): boolean {
  return !type || (type.base === base && kindOf(type) !== 4);
}
