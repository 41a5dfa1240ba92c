import { addTo, memoize } from '../../support/collections.ts';
import type { Findings } from '../findings.ts';
import type { Emitter } from '../rewriting/emit.ts';
import type { Expression, Syntax, SyntaxNode } from '../syntax/tree.ts';
import { RULES } from './all-rules.ts';
import { endsLoop } from './facts.ts';
import type { Outcome, Rule, Site, SourceFile } from './rule.ts';

const NO_CHECKS: Rule['check'][] = [];
const CHOOSY = RULES.filter((each) => each.isFor !== undefined);

/** Shows each node to the rules that visit its kind, and hands on what they return. */
export function applyRules(file: SourceFile, emitter: Emitter, findings: Findings): void {
  const byKind = tableOf(CHOOSY.reduce((choice, each) => choice + (each.isFor!(file) ? '1' : '0'), ''));
  const said = new Set<string | undefined>();

  const record = (outcome: Outcome | undefined, site: Site): void => {
    if (!outcome || (outcome.isSaidOnce && said.has(outcome.error ?? outcome.warning))) return;
    const { uses, edits = [], flags = [], error, warning, misfit } = outcome;
    const { source } = site.statement;
    said.add(error ?? warning);
    if (uses) findings.allow(source, uses);
    for (const flag of flags) findings.flags.add(flag);
    if (error) findings.refuse(source, error);
    if (warning) findings.warn(source, warning);
    if (misfit) findings.misfits.push({ name: misfit, file: source.file, line: source.line });
    if (edits.some((edit) => 'place' in edit && (edit.place === 'first' || edit.place === 'then')) && endsLoop(site))
      findings.refuse(
        source,
        'This statement becomes several, so it cannot end a DO loop. Put its label on a CONTINUE after it.',
      );
    emitter.add(site.statement, ...edits);
  };
  const visit = (kind: string, node: SyntaxNode, site: Site): void => {
    const checks = byKind.get(kind) ?? NO_CHECKS;
    for (let at = 0; at < checks.length; at++) {
      const outcomes = checks[at]!(node, site);
      if (!outcomes) continue;
      if (Array.isArray(outcomes)) for (const outcome of outcomes) record(outcome, site);
      else record(outcomes, site);
    }
  };
  const visitStatement = (syntax: Syntax, site: Site): void => {
    if (syntax.kind === 'construct' && syntax.action) visitStatement(syntax.action, site);
    visit(syntax.kind, syntax, site);
  };

  for (const statement of file.program.statements) {
    const { scope, unit } = file.program.places.get(statement)!;
    const site = { statement, scope, unit, file };
    visit('statement', statement.syntax, site);
    statement.expressions.forEach((expression) => {
      if (!isPlainName(expression)) visit(expression.kind, expression, site);
    });
    visitStatement(statement.syntax, site);
  }
}

/** Most nodes are such names, and no extension is one. */
function isPlainName(expression: Expression): boolean {
  return expression.kind === 'reference' && expression.text.length === expression.name.length;
}

/** The rules by the kinds that they visit. `choice` has a 0 for each of `CHOOSY` that does not apply, and is the same for most files. */
const tableOf = memoize((choice: string) => {
  const table = new Map<string, Rule['check'][]>();
  for (const rule of RULES.filter((each) => choice[CHOOSY.indexOf(each)] !== '0'))
    for (const kind of rule.visits) addTo(table, kind, rule.check);
  return table;
});
