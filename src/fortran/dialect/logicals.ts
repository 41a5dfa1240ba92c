import { COMPARISON } from '../typing/expressions.ts';
import { NAME, parenthesized } from './code.ts';
import type { Draft, Translation } from './draft.ts';

const CONDITION = /^(?:[\w$]+\s*:\s*)?(?:(?:else\s*)?if|do\s*\d*\s*,?\s*while)\s*\(/i;
const SIMPLE = new RegExp(`^(?:\\.not\\.)?(${NAME})(\\([^()]*\\))?$`, 'i');
const OPERAND = `(\\.true\\.|\\.false\\.|\\d+|${NAME})`;
const PAIR = new RegExp(
  `(?<![\\w$%*/+-])${OPERAND}(?:\\([^()]*\\))?(==|/=|\\.eq\\.|\\.ne\\.|\\.and\\.|\\.or\\.)(?=${OPERAND}(?:\\([^()]*\\))?(?:$|[),]|\\.[a-z]))`,
  'g',
);

/**
 * Whether a condition or an operator plainly mixes logicals and integers. Its program unit then gets the runtime's operators and
 * assignments for them, and the compiler, which knows every type, picks those where they apply.
 */
export function mixesLogicals(draft: Draft, translation: Translation): boolean {
  const { text } = draft.statement;
  const condition = conditionOf(draft);
  if (condition && typeOf(condition, draft, translation) === 'integer') return true;
  // Each mixture has a logical constant or operator in it, or a name that this file declares logical.
  if (!text.includes('.') && !(/[=/]=/.test(text) && translation.names.hasLogicals)) return false;
  for (const match of text.matchAll(PAIR)) {
    const [, left, operator, right] = match;
    if (text[match.index - 1] === '.' && !/\.(and|or|not)\.$/.test(text.slice(0, match.index))) continue;
    const types = [left!, right!]
      .map((operand) => typeOf(operand, draft, translation))
      .sort()
      .join();
    const isLogicalOperator = operator === '.and.' || operator === '.or.';
    if (
      isLogicalOperator
        ? types === 'integer,integer' && !COMPARISON.test(text)
        : types === 'integer,logical' || types === 'logical,logical'
    )
      return true;
  }
  return false;
}

/** An integer is true if it is odd. */
export function rewriteCondition(draft: Draft, translation: Translation): void {
  const condition = conditionOf(draft);
  if (!condition || COMPARISON.test(condition) || typeOf(condition, draft, translation) === 'logical') return;
  if (draft.guard !== undefined) draft.guard = `fb_truth(${condition})`;
  else draft.action = draft.action.replace(`(${condition})`, () => `(fb_truth(${condition}))`);
}

function conditionOf({ guard, action, statement }: Draft): string | undefined {
  const isLikely = guard === undefined && (statement.text.includes('if(') || statement.text.includes('while('));
  const parts = isLikely ? parenthesized(action, CONDITION) : undefined;
  // An arithmetic IF has labels after its expression.
  return guard ?? (parts && /^(then[\s\w$]*)?$/i.test(parts.rest) ? parts.inside : undefined);
}

function typeOf(expression: string, { scope }: Draft, { names }: Translation): string | undefined {
  const code = expression.replace(/\s/g, '');
  // The second kind are QuickWin's and DFLIB's flags, which programs join with .OR.
  if (/^(\d+|(mb|mouse|file)\$\w+)$/i.test(code)) return 'integer';
  if (/^\.(true|false)\.$/i.test(code)) return 'logical';
  const name = SIMPLE.exec(code)?.[1];
  return name && names.find(scope, name)?.type;
}
