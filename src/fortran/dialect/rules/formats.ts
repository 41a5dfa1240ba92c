// The backslash descriptor, descriptors with no width, empty items, and expressions in angle brackets.
import { type Code, helper, intrinsic, joined, replace } from '../../rewriting/edits.ts';
import { rankOf, typeOf } from '../../symbols/types.ts';
import { type FormatItem, readFormat } from '../../syntax/formats.ts';
import { parseExpression } from '../../syntax/parse.ts';
import type { Expression, Transfer } from '../../syntax/tree.ts';
import { namesIn, quote } from '../../syntax/walk.ts';
import { specifierOf } from '../facts.ts';
import { formatTextOf, textOfFormatStatement } from '../format-text.ts';
import { isCvf, type Outcome, rule, type Site } from '../rule.ts';

const NEEDS_WIDTH = /^([ifegdlzo]|e[ns])$/;
const VARIABLE = 'a variable format expression';

export const formatStatements = rule(['format'], (format, site) => {
  const text = textOfFormatStatement(site.statement);
  const items = readFormat(text);
  // The statements that use it build it as they start.
  if (items.some(isVariable))
    return [...review(items, site), { uses: VARIABLE, edits: [replace(format, 'format ()')] }];
  const mended = mend(text, items);
  return [...review(items, site), mended === text ? undefined : { edits: [replace(format.descriptors, mended)] }];
});

export const formatSpecifiers = rule(['transfer'], (transfer, site) => {
  const format = transfer.keyword.endsWith('code') ? transfer.control?.items[1]?.value : specifierOf(transfer, 'fmt');
  if (!format) return undefined;
  const text = formatTextOf(format, site);
  if (text === undefined) return mendAtRunTime(format, site);
  // A FORMAT statement is reviewed where it stands.
  const isConstant = format.kind !== 'literal' || format.type === 'character';
  if (!isConstant && !text.includes('<')) return undefined;
  const items = readFormat(text);
  const reviews = isConstant ? review(items, site) : [];
  const mended = mend(text, items);
  if (!items.some(isVariable))
    return isConstant && mended !== text ? [...reviews, { edits: [replace(format, quote(mended))] }] : reviews;
  const changing = changingNameIn(mended, transfer);
  return [
    ...reviews,
    { uses: isConstant ? VARIABLE : undefined, edits: [replace(format, builtAtRunTime(mended))] },
    changing
      ? { error: `The format uses <${changing}>, which changes during this statement. Split the statement.` }
      : undefined,
  ];
});

function isVariable({ kind }: FormatItem): boolean {
  return kind === 'variable';
}

function isSpareComma({ kind }: FormatItem, at: number, items: FormatItem[]): boolean {
  return kind === 'comma' && ['comma', 'close'].includes(items[at + 1]?.kind ?? '');
}

function review(items: FormatItem[], { file }: Site): Outcome[] {
  const outcomes: Outcome[] = [];
  if (items.some(({ letters = '', hasWidth }) => !hasWidth && NEEDS_WIDTH.test(letters)))
    outcomes.push({
      uses: 'an edit descriptor with no width',
      flags: ['-fdec-format-defaults'],
      error: file.compiler.hasDecFeatures
        ? undefined
        : 'flang gives a descriptor with no width another width than DEC did. Write the width, or use gfortran.',
    });
  if (items.some(({ kind }) => kind === 'backslash')) outcomes.push({ uses: 'the \\ edit descriptor' });
  if (items.some(isSpareComma)) outcomes.push({ uses: 'an empty item in a format' });
  return outcomes;
}

function mend(text: string, items: FormatItem[]): string {
  return items
    .filter((item, at) => item.kind === 'backslash' || isSpareComma(item, at, items))
    .reduceRight((mended, { kind, start, end }) => {
      const before = mended.slice(0, start);
      if (kind === 'comma') return before + mended.slice(end);
      return `${before}${/[(,]$/.test(before.trimEnd()) ? '' : ','}$${mended.slice(end)}`;
    }, text);
}

/** Under cvf, a format in a variable may have a backslash too. */
function mendAtRunTime(format: Expression, { scope, file }: Site): Outcome | undefined {
  const isText = isCvf(file) && format.kind === 'reference' && typeOf(format, scope)?.base === 'character';
  return isText && rankOf(format, scope) === 0 ? { edits: [replace(format, helper('fb_format', format))] } : undefined;
}

/** An expression that builds the format once, when the statement starts. */
function builtAtRunTime(text: string): Code {
  const pieces: Code[] = [];
  let at = 0;
  for (const { start, end } of readFormat(text).filter(isVariable)) {
    pieces.push(
      quote(text.slice(at, start)),
      helper('fb_digits', intrinsic('int', text.slice(start + 1, end - 1), '8')),
    );
    at = end;
  }
  return joined([...pieces, quote(text.slice(at))], '//');
}

function changingNameIn(text: string, { keyword, items }: Transfer): string | undefined {
  const used = readFormat(text)
    .filter(isVariable)
    .flatMap(
      ({ start, end }) =>
        parseExpression(
          text
            .slice(start + 1, end - 1)
            .replace(/\s/g, '')
            .toLowerCase(),
        ) ?? [],
    )
    .flatMap(namesIn);
  const isInput = ['read', 'accept', 'decode'].includes(keyword);
  const changedBy = (item: Expression): string[] =>
    item.kind === 'implied-do'
      ? [item.control.index.name, ...item.items.flatMap(changedBy)]
      : isInput && item.kind === 'reference'
        ? [item.name]
        : [];
  return items.flatMap(changedBy).find((name) => used.includes(name));
}
