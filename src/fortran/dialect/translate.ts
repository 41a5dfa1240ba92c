import { groupBy } from '../../support/collections.ts';
import { ABILITIES } from '../back-ends.ts';
import { Findings } from '../findings.ts';
import type { ReadingRules, SourceForm, SourceLine } from '../lines.ts';
import { Emitter } from '../rewriting/emit.ts';
import { readStatements, type Statement } from '../statements.ts';
import { type Program, readProgram, type Unit } from '../symbols/program.ts';
import { readStructure } from '../syntax/structure.ts';
import { applyRules } from './apply-rules.ts';
import { applyAttributes } from './attributes.ts';
import { hasOwnBitwiseOperator } from './bitwise.ts';
import { evaluate, type Symbols } from './conditions.ts';
import { applyDefaults } from './defaults.ts';
import { type Directive, DirectiveReader } from './directive-reader.ts';
import { isCvf, type SourceFile } from './rule.ts';
import { saveLocals } from './saved-locals.ts';
import { CVF_FLAGS, type DialectSetting } from './setting.ts';

export interface Translated {
  /** Undefined if the compiler can have the user's own text. */
  lines?: SourceLine[];
  /** They go before the user's flags. */
  flags: string[];
  /** Whether the text now says which local variables are saved, so that no flag may. */
  hasSaveStatements: boolean;
  /** Whether -fdec would hide operators of the program's own. */
  hidesOperators?: boolean;
  statements: Statement[];
  findings: Findings;
  /** What its modules declare, unless the dialect is `none`. */
  modules?: Program['modules'];
}

/** Macros among the flags count as defined names. */
export function directiveReaderFor(
  form: SourceForm,
  flags: readonly string[],
  { name }: DialectSetting,
): DirectiveReader | undefined {
  if (name === 'none') return undefined;
  const symbols: Symbols = new Map([
    ['__linux__', 1],
    ['__unix__', 1],
    ...(name === 'cvf' ? [['_df_version_', 660] as const] : []),
  ]);
  for (const [, action, symbol = '', value = '1'] of flags.map(
    (flag) => /^-([DU])(\w+)(?:=(.*))?$/s.exec(flag) ?? [],
  )) {
    if (action === 'D') symbols.set(symbol.toLowerCase(), evaluate(value, symbols));
    else symbols.delete(symbol.toLowerCase());
  }
  return new DirectiveReader(form, symbols);
}

/** Rewrites vendors' extensions to Fortran that the back end has. `lines` have been through `reader`. */
export function translateDialect(
  lines: SourceLine[],
  rules: ReadingRules,
  reader: DirectiveReader | undefined,
  setting: DialectSetting,
  statements = readStatements(lines, rules),
): Translated {
  const findings = reader?.findings ?? new Findings();
  if (!reader) return { flags: [], hasSaveStatements: false, statements, findings };

  reader.close();
  const program = readProgram(readStructure(statements), setting.moduleNamed ?? (() => undefined));
  const file: SourceFile = { program, rules, setting, compiler: ABILITIES[setting.family] };
  const emitter = new Emitter(program);
  applyRules(file, emitter, findings);
  allowDebugLines(lines, rules, findings);
  const kindFlags = applyDirectives(reader.directives, lines, file, emitter, findings);
  const hasSaveStatements = setting.savesLocals !== undefined && saveLocals(file, lines, emitter);

  const flags = [
    ...(file.compiler.takesGnuFlags ? [...(isCvf(file) ? CVF_FLAGS : []), ...findings.flags] : []),
    ...kindFlags,
  ];
  const hidesOperators = flags.includes('-fdec') && hasOwnBitwiseOperator(file);
  const rewritten = findings.isRewritten || !emitter.isEmpty ? emitter.apply(lines, rules) : undefined;
  const final = rewritten ? readStatements(rewritten, rules) : statements;
  for (const { scope } of program.units) scope.typesOfExpressions.clear();
  return {
    modules: program.modules,
    lines: rewritten,
    flags,
    hasSaveStatements,
    hidesOperators,
    statements: final,
    findings,
  };
}

function allowDebugLines(lines: SourceLine[], { form, debugLines }: ReadingRules, findings: Findings): void {
  const first = form === 'fixed' && !debugLines && lines.find(({ text, layout }) => !layout && /^d/i.test(text));
  if (first) findings.allow(first, 'debug lines', '-fd-lines-as-comments');
}

/** A directive belongs to the unit of the statement after it. Returns the flags that the directives need. */
function applyDirectives(
  directives: Directive[],
  lines: SourceLine[],
  file: SourceFile,
  emitter: Emitter,
  findings: Findings,
): string[] {
  if (directives.length === 0) return [];
  const starts = new Map([...file.program.places].reverse().map(([{ source }, { unit }]) => [source.start, unit]));
  const following = new Map<SourceLine, Unit | undefined>();
  let next: Unit | undefined;
  for (const line of lines.toReversed()) following.set(line, (next = starts.get(line) ?? next));

  const placed = directives.map((directive) => ({ ...directive, unit: following.get(directive.line) }));
  const isForProcedure = ({ name }: Directive): boolean => ['attributes', 'alias', 'ignore_tkr'].includes(name);
  for (const [unit, own] of groupBy(placed.filter(isForProcedure), (each) => each.unit))
    if (unit) applyAttributes(unit, own, file, { emitter, findings });
  return applyDefaults(
    placed.filter((each) => !isForProcedure(each)),
    file,
    findings,
  );
}
