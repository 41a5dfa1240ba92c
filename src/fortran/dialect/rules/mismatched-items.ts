import { intrinsic, replace } from '../../rewriting/edits.ts';
import { kindOf } from '../../symbols/constants.ts';
import { rankOf, typeOf } from '../../symbols/types.ts';
import { descriptorsFor, readFormat } from '../../syntax/formats.ts';
import { specifierOf } from '../facts.ts';
import { formatTextOf } from '../format-text.ts';
import { isCvf, type Outcome, rule } from '../rule.ts';

const FOR_REALS = ['f', 'e', 'd', 'es', 'en'];

/** The vendors wrote an item's bits as its descriptor's type, where both back ends stop the program. */
export const mismatchedItems = rule(
  ['transfer'],
  (transfer, site) => {
    const format = specifierOf(transfer, 'fmt');
    const text = format && formatTextOf(format, site);
    if (!text) return undefined;
    const descriptors = descriptorsFor(readFormat(text), transfer.items.length);
    const outcomes: Outcome[] = [];
    for (const [at, item] of transfer.items.entries()) {
      const type = typeOf(item, site.scope);
      // From an array on, it is not known which descriptor an item meets.
      if (!type || type.base === 'complex' || type.base === 'derived' || rankOf(item, site.scope) !== 0) break;
      const descriptor = descriptors[at] ?? '';
      if (type.base === 'integer' ? !FOR_REALS.includes(descriptor) : type.base !== 'real' || descriptor !== 'i')
        continue;
      const what = `${type.base === 'real' ? 'a real' : 'an integer'} under the ${descriptor.toUpperCase()} descriptor`;
      const kind = kindOf(type);
      if (['read', 'accept'].includes(transfer.keyword) || (kind !== 'default' && kind !== 4 && kind !== 8))
        return { error: `This has ${what}, which would stop the program. Give it a descriptor of its own type.` };
      const mold = `${type.base === 'real' ? '0' : '0.0'}${kind === 'default' ? '' : `_${kind}`}`;
      outcomes.push({
        uses: what,
        warning: `This has ${what}, so its bits are written as the other type. Give it a descriptor of its own type.`,
        edits: [replace(item, intrinsic('transfer', item, mold))],
      });
    }
    return outcomes;
  },
  isCvf,
);
