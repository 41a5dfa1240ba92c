import type { Typing } from '../typing/typing.ts';
import { splitList, squeeze } from './code.ts';
import type { Draft, Translation } from './draft.ts';
import { MIXED, type MixingJudge } from './mixing.ts';

/**
 * Converts the values between slashes, in DATA or in a declaration of the type `declared`. DATA takes only constants, so only
 * literals can be converted.
 */
export function rewriteDataValues(
  draft: Draft,
  declared: Typing | undefined,
  judge: MixingJudge,
  { findings }: Translation,
): void {
  const rewriteGroup = (whole: string, list: string, values: string): string => {
    const targets = declared ? [declared] : objectsIn(squeeze(list)).map((object) => judge.typingOf(object, draft));
    const items = splitList(values).map((item) => /^(.*\*)?\s*(.*)$/s.exec(item)!);
    const given = items.map(([, , value]) => judge.typingOf(value!, draft));
    const distinct = [...new Set(given)];
    const mixes = [...new Set(targets)].some((target) =>
      distinct.some((value) => judge.mixing(target, value)?.startsWith('to')),
    );
    // An array takes any number of values, so standard code shows only in the same runs of logicals on both sides.
    const runsOf = (typings: Typing[]): string =>
      typings
        .map((typing) => Number(judge.plainTypeOf(typing) === 'logical'))
        .join('')
        .replace(/(.)\1+/g, '$1');
    if (!mixes || runsOf(targets) === runsOf(given)) return whole;

    const isPaired = targets.length === items.length && items.every(([, count]) => !count) && !list.includes('=');
    const constants = items.map(([item, count = '', value], index) => {
      if (!judge.mixing(targets[isPaired ? index : 0]!, given[index]!)) return item;
      const literal = convertedLiteral(squeeze(value!));
      return literal && count + literal;
    });
    if (
      constants.includes(undefined) ||
      (!isPaired && new Set(targets.map((each) => judge.plainTypeOf(each))).size > 1)
    ) {
      const advice = 'Write -1 for true, and .TRUE. for an odd number.';
      findings.refuse(draft.statement, `This gives a logical value to an integer, or the reverse. ${advice}`);
      return whole;
    }
    findings.add(draft.statement, MIXED);
    return `${list}/${constants.join(', ')}/`;
  };
  const [keyword = ''] = declared ? [] : (/^\s*d\s*a\s*t\s*a/i.exec(draft.action) ?? []);
  draft.action = keyword + draft.action.slice(keyword.length).replace(/([^/]*)\/([^/]*)\//gy, rewriteGroup);
}

function convertedLiteral(value: string): string | undefined {
  const [, lastDigit, truth] = /^(?:[-+]?\d*(\d)|\.(true|false)\.)(?:_\w+)?$/.exec(value) ?? [];
  if (lastDigit) return Number(lastDigit) % 2 ? '.true.' : '.false.';
  return truth && (truth === 'true' ? '-1' : '0');
}

/** The variables of a DATA list, from inside its loops too. */
function objectsIn(list: string): string[] {
  return splitList(list).flatMap((item) =>
    item.startsWith('(') ? objectsIn(item.slice(1, -1).replace(/,[\w$]+=[^=]*$/, '')) : [item],
  );
}
