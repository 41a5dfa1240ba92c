// Both compilers convert between logicals and integers, but with another meaning than DEC's.
import { LOGICAL_OPERATOR, plainTypingOf } from '../typing/expressions.ts';
import type { Typing } from '../typing/typing.ts';
import { isAssignment, outline, parenthesized, replaceCalls, splitList, squeeze } from './code.ts';
import { rewriteDataValues } from './data-values.ts';
import type { Draft, Translation } from './draft.ts';
import { MIXED, type MixingJudge } from './mixing.ts';

type Convert = (target: Typing, value: string) => string;

/** Converts an assignment's value. Where the types are not certain, the runtime's assignment must take it over. */
export function rewriteAssignment(draft: Draft, judge: MixingJudge): 'certain' | 'possible' | undefined {
  const [left, right = ''] = sidesOf(draft) ?? [];
  const target = left === undefined ? 'other' : judge.typingOf(left, draft);
  if (target === 'other') return undefined;
  const value = judge.typingOf(right, draft);
  const mixing = judge.mixing(target, value);
  // Integers joined by .OR. need a flag, even where an integer takes the result.
  const joinsBits = !mixing && right.includes('.') && LOGICAL_OPERATOR.test(outline(right));
  if (joinsBits && judge.mixing(target, 'logical') === 'to integer') return 'certain';
  if (!mixing || !judge.lacksOwnAssignment(target, value, draft)) return undefined;
  if (mixing === 'possible') return mixing;

  // An operator on derived types may give any type, which the runtime's assignment allows for. A statement function cannot use that.
  const mayBeOverloaded = judge.mayNameTypes && /[-+*/<>=]|\.[a-z]{2}\./i.test(outline(right));
  if (!mayBeOverloaded || /^[\w$]+\([\w$,]*\)$/.test(squeeze(left!)))
    draft.action = `${draft.action.slice(0, -right.length)} ${converted(right, mixing)}`;
  return 'certain';
}

/** Converts the values that no assignment gives: initial ones, and those in constructors. */
export function rewriteValues(draft: Draft, judge: MixingJudge, translation: Translation): void {
  const { statement } = draft;
  const { text } = statement;
  const convert: Convert = (target, value) => {
    if (target === 'other' || value.startsWith('>')) return value;
    const given = judge.typingOf(value, draft);
    const mixing = judge.mixing(target, given);
    if (mixing === 'possible' && judge.isAmbiguous(target, given))
      translation.findings.warn(
        statement,
        'A value here may be a logical for an integer, or the reverse, and is not converted. If it is, assign it to a variable first.',
      );
    if (!mixing || mixing === 'possible') return value;
    translation.findings.add(statement, MIXED);
    return converted(value, mixing);
  };
  const withValues = (list: string, target?: Typing): string =>
    mapList(list, (item) => {
      const [name, value] = splitAtEquals(item) ?? [];
      return value ? `${name}=${convert(target ?? judge.typingOf(name!, draft), value)}` : item;
    });

  const declared = translation.names.declarations.get(statement);
  const target = declared?.type === undefined ? undefined : plainTypingOf(declared.keyword);
  if (target && target !== 'other' && text.includes('::') && text.includes('=')) {
    const split = draft.action.indexOf('::') + 2;
    draft.action = draft.action.slice(0, split) + withValues(draft.action.slice(split), target);
  } else if (text.startsWith('parameter(') && !isAssignment(text)) {
    const parts = parenthesized(draft.action, /^[^(]*\(/);
    if (parts?.rest === '') draft.action = `${parts.head}${withValues(parts.inside)})`;
  } else if (text.endsWith('/') && (target ? target !== 'other' : text.startsWith('data') && !isAssignment(text)))
    rewriteDataValues(draft, target, judge, translation);

  if (text.includes('::') && /[[/](integer|logical)/.test(text)) draft.edit((code) => withTypedLists(code, convert));
  const hasExpressions = !draft.isFormat && statement !== draft.scope.heading && (!declared || text.includes('='));
  if (judge.mayNameTypes && text.includes('(') && hasExpressions)
    draft.edit((code) => withConstructors(code, draft, judge, convert));
}

function withTypedLists(code: string, convert: Convert): string {
  return replaceCalls(
    code,
    /(?:\[|\((?=\/))(?=\/?\s*(integer|logical)\s*(?:\([^()]*\))?\s*::)/gi,
    (inside, [open, type]) => {
      const [, head = '', list = '', tail = ''] = /^(.*?::)(.*?)(\/?\s*)$/s.exec(inside) ?? [];
      const items = mapList(list, (item) => convert(plainTypingOf(type!.toLowerCase()), item));
      return items === list ? undefined : `${open}${head}${items}${tail}${open === '[' ? ']' : ')'}`;
    },
  );
}

function withConstructors(code: string, draft: Draft, judge: MixingJudge, convert: Convert): string {
  return replaceCalls(code, /(?<=(?:[=,(/*[]|\.[a-z]+\.)\s*)([a-z_$][\w$]*)\s*\(/gi, (inside, [head, name]) => {
    const found = judge.constructorNamed(name!, draft);
    if (!found) return undefined;
    const items = mapList(inside, (item, index) => {
      const [, keyword = '', member = found.components[index] ?? '', value] = /^(([\w$]+)\s*=(?!=))?(.*)/s.exec(item)!;
      return keyword + convert({ of: found.type, member: member.toLowerCase() }, value!);
    });
    return `${head}${items})`;
  });
}

/** A list that `change` leaves alone keeps its blanks. */
function mapList(list: string, change: (item: string, index: number) => string): string {
  const items = splitList(list);
  const changed = items.map(change);
  return changed.join() === items.join() ? list : changed.join(', ');
}

function converted(value: string, mixing: 'to integer' | 'to logical'): string {
  return mixing === 'to integer' ? `merge(-1, 0, ${value.trim()})` : `btest(${value.trim()}, 0)`;
}

function splitAtEquals(code: string): [string, string] | undefined {
  let depth = 0;
  for (let at = 0; at < code.length; at++) {
    if (code[at] === '(' || code[at] === '[') depth++;
    else if (code[at] === ')' || code[at] === ']') depth--;
    else if (depth === 0 && code[at] === '=') return [code.slice(0, at), code.slice(at + 1)];
  }
  return undefined;
}

/** An assignment may stand in a WHERE or FORALL statement. */
function sidesOf({ action, statement }: Draft): [string, string] | undefined {
  if (!statement.text.includes('=') || !isAssignment(action)) return undefined;
  const masked = /^[wf]/i.test(action) ? parenthesized(action, /^(where|forall)\s*\(/i)?.rest : undefined;
  const sides = splitAtEquals(masked && /^[a-z_$]/i.test(masked) ? masked : action);
  return sides?.[1].startsWith('>') ? undefined : sides;
}
