import { addTo } from '../../support/collections.ts';
import type { ReadingRules, SourceLine } from '../lines.ts';
import type { Program, Unit } from '../symbols/program.ts';
import { has } from '../symbols/scope.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import { bareNameOf } from '../syntax/walk.ts';
import { type Code, DIALECT_MODULE, type Edit, type Insertion, type IntrinsicName, type RuntimeName } from './edits.ts';
import { layOut, layOutStatements, type NewText } from './layout.ts';
import { Renderer } from './render.ts';

/** The changes to one file, and the one place where they become text. */
export class Emitter {
  readonly #program: Program;
  readonly #edits = new Map<ParsedStatement, Edit[]>();
  readonly #replacedLines = new Map<SourceLine, string[]>();
  /** For each unit, its new USE statements. */
  readonly #uses = new Map<Unit, Set<string>>();

  constructor(program: Program) {
    this.#program = program;
  }

  get isEmpty(): boolean {
    return this.#edits.size === 0 && this.#replacedLines.size === 0;
  }

  add(statement: ParsedStatement, ...edits: Edit[]): void {
    for (const edit of edits) addTo(this.#edits, statement, edit);
  }

  /** For lines that hold no statement. */
  replaceLines(lines: SourceLine[], texts: string[]): void {
    lines.forEach((line, index) => this.#replacedLines.set(line, index === 0 ? texts : []));
  }

  /** What stands in the place of a statement. */
  textOf(statement: ParsedStatement): NewText {
    const edits = this.#edits.get(statement) ?? [];
    const { unit } = this.#program.places.get(statement)!;
    const spell = (name: RuntimeName | IntrinsicName): string => this.#spell(name, statement, unit);
    const renderer = new Renderer(statement.source, edits, spell);
    const render = (code: Code, owner?: Edit): string => renderer.render(code, owner).trim();
    const at = (place: Insertion['place']): string[] =>
      edits.flatMap((edit) => ('place' in edit && edit.place === place ? render(edit.code, edit) : []));
    const [entry, first, then] = [at('entry'), at('first'), at('then')];
    const { syntax, source } = statement;
    const guard =
      syntax.kind === 'construct' && syntax.keyword === 'if' && first.length + then.length > 0 && syntax.action;
    const own = guard
      ? [`${render({ start: 0, end: guard.start })} then`, ...first, render(guard), ...then, 'end if']
      : [...first, render({ start: 0, end: source.flat.length }), ...then].filter(Boolean);
    // A branch to the label must meet the new lines too, and a directive can have no label.
    const opening = source.label && (entry.length > 0 || own.length === 0) ? ['continue', ...entry] : entry;
    return { before: at('before'), labelled: [...opening, ...own], after: at('after') };
  }

  /** New lines take the place of the statement that they go with, so messages name the user's lines. */
  apply(lines: readonly SourceLine[], rules: ReadingRules): SourceLine[] {
    const texts = new Map([...this.#edits.keys()].map((statement) => [statement, this.textOf(statement)]));
    for (const [unit, uses] of this.#uses) {
      const first = unit.statements[0]!;
      const directive = unit.section.heading ? undefined : this.#directiveBefore(first, lines);
      if (directive) {
        const own = this.#replacedLines.get(directive) ?? [directive.text];
        this.#replacedLines.set(directive, [...[...uses].flatMap((use) => layOut(use, '', rules)), ...own]);
        continue;
      }
      if (!texts.has(first)) texts.set(first, this.textOf(first));
      texts.get(first)![unit.section.heading ? 'after' : 'before'].unshift(...uses);
    }
    const kept = lines.flatMap((line) => this.#replacedLines.get(line)?.map((text) => ({ ...line, text })) ?? line);
    return layOutStatements(kept, this.#program.statements, rules, {
      isChanged: (statement) => texts.has(statement),
      textOf: (statement) => texts.get(statement) ?? this.textOf(statement),
    });
  }

  /** A main program with no heading may start with a directive of OpenMP or OpenACC, and no USE can follow that. */
  #directiveBefore(first: ParsedStatement, lines: readonly SourceLine[]): SourceLine | undefined {
    const { statements } = this.#program;
    const previous = statements[statements.indexOf(first) - 1]?.source.lines.at(-1);
    const between = lines.slice(previous ? lines.indexOf(previous) + 1 : 0, lines.indexOf(first.source.start));
    return between.find(({ text, layout }) => !layout && /^(\s*!|[c*])\$(omp|acc)/i.test(text));
  }

  #spell(wanted: RuntimeName | IntrinsicName, statement: ParsedStatement, unit: Unit): string {
    if ('intrinsic' in wanted) {
      const remote = wanted.intrinsic;
      if (!this.#isHidden(remote, statement, unit)) return remote;
      return this.#spell({ module: DIALECT_MODULE, name: `fb_generic_${remote}`, remote }, statement, unit);
    }
    const { module, name, remote } = wanted;
    const uses = this.#uses.get(unit) ?? new Set();
    this.#uses.set(unit, uses.add(`use ${module}, only: ${name}${remote ? ` => ${remote}` : ''}`));
    return name;
  }

  /** A variable may have the name without a declaration, and so may one of a host. */
  #isHidden(name: string, statement: ParsedStatement, unit: Unit): boolean {
    const entity = this.#program.places.get(statement)!.scope.find(name);
    if (entity && entity.kind !== 'unknown' && !has(entity, 'implied', 'intrinsic')) return true;
    for (let each: Unit | undefined = unit; each; each = each.host) if (this.#variablesOf(each).has(name)) return true;
    return false;
  }

  readonly #variables = new Map<Unit, Set<string | undefined>>();

  #variablesOf(unit: Unit): Set<string | undefined> {
    if (!this.#variables.has(unit))
      this.#variables.set(unit, new Set(unit.statements.flatMap(({ expressions }) => expressions.map(bareNameOf))));
    return this.#variables.get(unit)!;
  }
}
