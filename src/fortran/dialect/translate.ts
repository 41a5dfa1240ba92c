import { groupBy } from '../../support/collections.ts';
import type { ReadingRules, SourceForm, SourceLine } from '../lines.ts';
import { readStatements, type Statement } from '../statements.ts';
import type { FileTypes } from '../typing/typing.ts';
import { findUnits, type Scope, type Units } from '../units.ts';
import { applyAttributes } from './attributes.ts';
import { evaluate, type Symbols } from './conditions.ts';
import { rewriteConstants } from './constants.ts';
import { rewriteAssignment, rewriteValues } from './conversions.ts';
import { applyDefaults } from './defaults.ts';
import { type Directive, DirectiveReader } from './directive-reader.ts';
import { type DialectSetting, Draft, endsLoop, type Translation } from './draft.ts';
import { emit } from './emit.ts';
import { rewriteFileStatement } from './files.ts';
import { Findings } from './findings.ts';
import { widenHpfResults } from './hpf-results.ts';
import { rewriteIntrinsics } from './intrinsics.ts';
import { rewriteLeniencies } from './leniencies.ts';
import { rewriteClockCalls, rewriteWideCalls } from './library-calls.ts';
import { mixesLogicals, rewriteCondition } from './logicals.ts';
import { MIXED, MixingJudge } from './mixing.ts';
import { Names } from './names.ts';
import { allowNativeExtensions } from './records.ts';
import { rewriteSpecificNames } from './specific-names.ts';
import { redirectConsole, rewriteFormats, rewriteOldTransfer } from './transfers.ts';
import { addEcho, findEchoes, refuseMenus, rewriteWindowIdioms, usesGraphicsModule } from './windows.ts';

export type { DialectSetting };

export interface Translated {
  /** Undefined if the compiler can have the user's own text. */
  lines?: SourceLine[];
  /** They go before the user's flags. */
  flags: string[];
  statements: Statement[];
  units: Units;
  findings: Findings;
  types: FileTypes;
}

/** What Compaq's and Intel's compilers accept without being asked. -fdec brings Cray pointers and $ in names. */
export const CVF_FLAGS = ['-fdec', '-std=legacy', '-fallow-invalid-boz', '-fno-range-check'];

/** The runtime's modules, and the names that rewritten code takes from each. */
const [FILES, LOGICALS] = ['fortran_build_dialect', 'fortran_build_logicals'];
const HELPER =
  /\bfb_(path|path_to_open|status|form|access|record_unit|record_unit_of|attach_console|open_window|note_share|delete_on_close|unit|unit_of|inquire_\w+|format|digits|eof|ran|time)(?=\s*\()/g;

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
): Translated {
  const scopeOf = new Map<Statement, Scope>();
  const statements = readStatements(lines, rules);
  const units = findUnits(statements, scopeOf);
  if (!reader) return { flags: [], statements, units, findings: new Findings(), types: { modules: {}, types: [] } };

  reader.close();
  const { findings } = reader;
  const drafts = [...scopeOf].map(([statement, scope]) => new Draft(statement, scope));
  const names = new Names(scopeOf);
  const translation = { setting, drafts, names, findings, hasWindows: usesGraphicsModule(drafts) };
  const judge = new MixingJudge(scopeOf, translation);
  const { types } = judge;
  for (const draft of drafts) {
    allowNativeExtensions(draft, translation);
    rewriteConstants(draft, translation);
    rewriteOldTransfer(draft, translation);
    rewriteLeniencies(draft, translation);
    rewriteValues(draft, judge, translation);
  }
  const debugLine =
    rules.form === 'fixed' && !rules.debugLines && lines.find(({ text, layout }) => !layout && /^d/i.test(text));
  if (debugLine) findings.allow(debugLine, 'debug lines', '-fd-lines-as-comments');
  rewriteIntrinsics(translation);
  rewriteWideCalls(translation);
  rewriteClockCalls(translation);
  rewriteSpecificNames(translation);
  widenHpfResults(translation);
  rewriteFormats(translation);
  const echoes = translation.hasWindows ? findEchoes(translation) : [];
  if (translation.hasWindows) {
    refuseMenus(translation);
    rewriteWindowIdioms(translation);
  }
  for (const draft of drafts) rewriteFileStatement(draft, translation);
  if (
    (setting.name === 'cvf' && !setting.exactFileNames) ||
    (translation.hasWindows && drafts.some(({ sequel }) => sequel.join().includes('fb_open_window')))
  )
    for (const draft of drafts) redirectConsole(draft, translation);
  for (const [draft, unit] of echoes) addEcho(draft, unit);
  const kindFlags = applyDirectives(reader.directives, lines, translation);
  for (const unit of groupBy(drafts, ({ scope }) => unitOf(scope)).values()) finishUnit(unit, translation, judge);

  const isCvf = setting.name === 'cvf';
  const flags = [
    ...(setting.family === 'gfortran' ? [...(isCvf ? CVF_FLAGS : []), ...findings.flags] : []),
    ...(isCvf && !setting.choosesStorage ? savedLocals(drafts, setting) : []),
    ...kindFlags,
  ];
  if (!findings.isRewritten && !drafts.some(({ isChanged }) => isChanged))
    return { flags, statements, units, findings, types };
  const rewritten = emit(lines, drafts, rules);
  const final = readStatements(rewritten, rules);
  return { lines: rewritten, flags, statements: final, units: findUnits(final), findings, types };
}

/** Under -fno-automatic, gfortran rejects the local variables of a pure procedure. */
function savedLocals(drafts: Draft[], { family }: DialectSetting): string[] {
  const hasPure = drafts.some(({ scope }) => /(pure|elemental).*(function|subroutine)/.test(scope.heading?.text ?? ''));
  return hasPure && family === 'gfortran' ? ['-fmax-stack-var-size=1', '-Wno-surprising'] : ['-fno-automatic'];
}

function unitOf(scope: Scope): Scope {
  return scope.host ? unitOf(scope.host) : scope;
}

/** A directive belongs to the scope of the statement after it. */
function applyDirectives(directives: Directive[], lines: SourceLine[], translation: Translation): string[] {
  if (directives.length === 0) return [];
  const starts = new Map(translation.drafts.toReversed().map((draft) => [draft.statement.start, draft]));
  const following = new Map<SourceLine, Draft | undefined>();
  let next: Draft | undefined;
  for (const line of lines.toReversed()) following.set(line, (next = starts.get(line) ?? next));

  const placed = directives.map((directive) => {
    const draft = following.get(directive.line);
    const opens = draft && draft.scope.heading === draft.statement && draft.scope.kind === 'interface';
    return { ...directive, scope: opens ? draft.scope.host : draft?.scope, unit: draft && unitOf(draft.scope) };
  });
  const isForProcedure = ({ name }: Directive): boolean => ['attributes', 'alias', 'ignore_tkr'].includes(name);
  for (const [scope, own] of groupBy(placed.filter(isForProcedure), (each) => each.scope))
    if (scope) applyAttributes(scope, own, translation);
  return applyDefaults(
    placed.filter((each) => !isForProcedure(each)),
    translation,
  );
}

/** Gives a program unit what it needs of the runtime. The procedures in it get that from their host. */
function finishUnit(drafts: Draft[], translation: Translation, judge: MixingJudge): void {
  const { findings, setting } = translation;
  const first = drafts[0]!;
  const assigned = groupBy(drafts, (draft) => rewriteAssignment(draft, judge));
  const mixing = [...drafts.filter((draft) => mixesLogicals(draft, translation)), ...(assigned.get('certain') ?? [])];
  for (const { statement } of new Set(mixing)) findings.allow(statement, MIXED, '-fdec');
  if (mixing.length === 0 && setting.name !== 'cvf') {
    // The compiler knows every type, so these change nothing unless the assignment does mix them.
    for (const scope of new Set(assigned.get('possible')?.map((draft) => draft.scope)))
      drafts.find((draft) => draft.scope === scope)!.addUses(`use ${LOGICALS}, only: assignment(=)`);
  }
  const uses: string[] = [];
  if (mixing.length > 0 || (setting.name === 'cvf' && first.scope.kind !== 'blockdata')) {
    for (const draft of drafts) rewriteCondition(draft, translation);
    uses.push(`use ${LOGICALS}`);
  }
  const changed = drafts.filter(({ isChanged }) => isChanged);
  const helpers = new Set(changed.flatMap((draft) => draft.codes().join(' ').match(HELPER) ?? []));
  if (helpers.size > 0) uses.push(`use ${FILES}, only: ${[...helpers].join(', ')}`);
  if (changed.some(({ action }) => /^call\s*fb_random\b/i.test(action)))
    uses.push('use fortran_build_dflib_numbers, only: fb_random => random');
  if (changed.some(({ action, after }) => action.startsWith('call fb_echo_start') || after.includes('call fb_idle()')))
    uses.push('use fortran_build_quickwin_echo');
  const namesLike = (pattern: RegExp): Set<string> =>
    new Set(changed.flatMap((draft) => draft.codes().join(' ').match(pattern) ?? []));
  for (const name of namesLike(/(?<=\bfb_lib_)\w+/g)) uses.push(`use dfport, only: fb_lib_${name} => ${name}`);
  for (const name of namesLike(/(?<=\bfb_generic_)\w+/g))
    uses.push(`use ${FILES}, only: fb_generic_${name} => ${name}`);
  first.addUses(...uses);

  for (const draft of changed) {
    if (draft.sequel.length > 0 && endsLoop(draft, drafts))
      findings.refuse(
        draft.statement,
        'This statement becomes several, so it cannot end a DO loop. Put its label on a CONTINUE after it.',
      );
  }
}
