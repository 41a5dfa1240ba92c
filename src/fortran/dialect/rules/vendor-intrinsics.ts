import { DIALECT_MODULE, replace, type RuntimeName } from '../../rewriting/edits.ts';
import { argumentsOf, looksLikeCall } from '../../syntax/walk.ts';
import { isCalled } from '../facts.ts';
import { isUsersOwn } from '../ownership.ts';
import { isCvf, rule } from '../rule.ts';

const FUNCTIONS = new Map<string, RuntimeName>([
  ['eof', { module: DIALECT_MODULE, name: 'fb_eof' }],
  ['ran', { module: DIALECT_MODULE, name: 'fb_ran' }],
]);
/** Compaq's intrinsic subroutines. With no USE, other compilers have functions of these names. */
const SUBROUTINES = new Map<string, RuntimeName>([
  ['random', { module: 'fortran_build_dflib_numbers', name: 'fb_random', remote: 'random' }],
  ['time', { module: DIALECT_MODULE, name: 'fb_time' }],
]);

/** EOF(unit), RAN(seed), CALL RANDOM and CALL TIME, unless the name is the user's own. */
export const vendorIntrinsics = rule(['reference'], (reference, site) => {
  const { name, parts } = reference;
  if (!(FUNCTIONS.has(name) || SUBROUTINES.has(name)) || !looksLikeCall(reference)) return undefined;
  const isSubroutine = isCalled(reference, site);
  const provided = (isSubroutine ? SUBROUTINES : FUNCTIONS).get(name);
  const actuals = argumentsOf(reference);
  // With a constant or with nothing, RAN is GNU's function of that name.
  if (!provided || (name === 'ran' && (actuals.length !== 1 || actuals[0]!.value.kind !== 'reference')))
    return undefined;
  // Only Compaq's compiler had the subroutines, so elsewhere another file's routine takes the call.
  const isOwn = isUsersOwn(name, site, isSubroutine && !isCvf(site.file));
  if (isOwn === undefined) return { misfit: name };
  return isOwn ? undefined : { uses: `the routine ${name.toUpperCase()}`, edits: [replace(parts[0]!, provided)] };
});
