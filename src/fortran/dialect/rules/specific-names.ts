import { replace } from '../../rewriting/edits.ts';
import { kindOf } from '../../symbols/constants.ts';
import { typeOf } from '../../symbols/types.ts';
import { argumentsOf, looksLikeCall } from '../../syntax/walk.ts';
import { isCalled } from '../facts.ts';
import { isUsersOwn } from '../ownership.ts';
import { isCvf, rule } from '../rule.ts';

/** Compaq and Intel take ALOG and ALOG10 for LOG and LOG10, whatever the kind. */
export const specificNames = rule(
  ['reference'],
  (reference, site) => {
    const { name, parts } = reference;
    if ((name !== 'alog' && name !== 'alog10') || !looksLikeCall(reference) || isCalled(reference, site))
      return undefined;
    const [operand] = argumentsOf(reference);
    const type = operand && typeOf(operand.value, site.scope);
    if (!type || [4, 'default'].includes(kindOf(type) ?? NaN) || site.scope.find(name)) return undefined;
    if (isUsersOwn(name, site, false)) return undefined;
    return { uses: `${name.toUpperCase()} of another kind`, edits: [replace(parts[0]!, { intrinsic: name.slice(1) })] };
  },
  (file) => isCvf(file) && !file.compiler.hasGenericSpecifics,
);
