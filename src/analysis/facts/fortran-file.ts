import type { ReadingRules, SourceLine } from '../../fortran/lines.ts';
import { readStatements } from '../../fortran/statements.ts';
import { addTo, groupBy } from '../../support/collections.ts';
import type { LoweredFunction } from '../dumps/lowered-code.ts';
import { has, type Namespace } from '../dumps/parse-tree.ts';
import type { Position } from '../model.ts';
import { resolveCalls } from './calls.ts';
import { findLoops, loopAround } from './loops.ts';
import { emptyRoutine, type FileFacts, type RoutineFacts } from './model.ts';
import { Names } from './names.ts';
import { hostChain, outline, type Unit, withoutMasterPrefix } from './outline.ts';
import { readBody } from './routine-body.ts';
import { variablesOf } from './variables.ts';
import { type LoopRemarks, withVectorization } from './vectorization.ts';

export interface FortranEvidence {
  name: string;
  /** The text that was compiled. The dumps count its lines from 1, whatever file each came from. */
  lines: SourceLine[];
  rules: ReadingRules;
  namespaces: Namespace[];
  code: LoweredFunction[];
  objectSymbols: Set<string>;
  remarks: LoopRemarks;
}

export function describeFortran(evidence: FortranEvidence): Pick<FileFacts, 'modules' | 'routines'> {
  return new FortranFile(evidence).describe();
}

class FortranFile {
  readonly #evidence: FortranEvidence;
  readonly #units: Unit[];
  readonly #code = new Map<Unit, LoweredFunction[]>();
  readonly #names: Names;
  /** The COMMON block of each variable that is in one. */
  readonly #blocks = new Map<string, string>();

  constructor(evidence: FortranEvidence) {
    const numbered = evidence.lines.map((line, index) => ({ ...line, line: index + 1 }));
    this.#evidence = evidence;
    this.#units = outline(readStatements(numbered, evidence.rules), evidence.namespaces);
    this.#names = new Names(evidence.objectSymbols, (unit) => this.#symbolOf(unit));
    this.#assignCode();
  }

  describe(): Pick<FileFacts, 'modules' | 'routines'> {
    const modules = this.#units
      .filter(({ kind }) => kind === 'module')
      .map((unit) => ({ name: unit.name, parent: unit.parent, ...this.#declarationsOf(unit) }));
    const routines = this.#units.flatMap((unit) => {
      if (unit.kind === 'module') return [];
      const routine = this.#describeRoutine(unit, unit.kind);
      return [routine, ...this.#entriesOf(unit, routine)];
    });
    return { modules, routines };
  }

  #assignCode(): void {
    const byName = groupBy(this.#units, ({ kind, name }) => (kind === 'program' ? 'MAIN__' : name));
    const owners = new Map<string, Unit>();
    for (const lowered of this.#evidence.code.filter(({ symbol }) => symbol !== 'main')) {
      const namesakes = byName.get(lowered.symbol === 'MAIN__' ? 'MAIN__' : withoutMasterPrefix(lowered.name)) ?? [];
      const holdsCode = ({ statements }: Unit): boolean =>
        statements.some(({ source }) => source.lines.some(({ line }) => lowered.lines.has(line)));
      const unit = namesakes.length > 1 ? namesakes.find(holdsCode) : namesakes[0];
      if (unit && unit.kind !== 'module') owners.set(lowered.symbol, unit);
    }
    for (const lowered of this.#evidence.code) {
      // The body of a parallel region becomes a function of its own.
      const unit = owners.get(lowered.symbol.replace(/(\._omp_\w+\.\d+)+$/, ''));
      if (unit) addTo(this.#code, unit, lowered);
    }
  }

  /** A procedure that nothing can call is not compiled, and then its id stands in. */
  #symbolOf(unit: Unit): string {
    return this.#code.get(unit)?.find(({ symbol }) => !/master\.\d|\._omp_/.test(symbol))?.symbol ?? `(${unit.id})`;
  }

  #position(line: number | undefined): Position {
    const origin = line === undefined ? undefined : this.#evidence.lines[line - 1];
    return { source: origin?.file === this.#evidence.name ? undefined : origin?.file, line: origin?.line };
  }

  #declarationsOf(unit: Unit): Position & Pick<RoutineFacts, 'uses' | 'variables'> {
    const variables = variablesOf(unit, this.#names);
    for (const { id, common } of variables) if (common) this.#blocks.set(id, common.block);
    return { ...this.#position(unit.statements[0]!.source.line), uses: unit.uses, variables };
  }

  #signatureOf(name: string, unit: Unit): { isFunction: boolean; arguments: string[] } {
    const own = this.#names.find({ name }, unit).find(({ symbol }) => has(symbol, 'PROCEDURE') && !symbol.module);
    return {
      isFunction: own !== undefined && has(own.symbol, 'FUNCTION'),
      arguments: own?.symbol.dummies.map((dummy) => (dummy === '*' ? dummy : `${unit.id}/${dummy}`)) ?? [],
    };
  }

  #describeRoutine(unit: Unit, kind: RoutineFacts['kind']): RoutineFacts {
    const code = this.#code.get(unit) ?? [];
    const declarations = this.#declarationsOf(unit);
    const signature = this.#signatureOf(unit.name, unit);
    const { calls, assignments, uses } = readBody(unit, this.#names);
    const loops = findLoops(unit.statements);
    const sites = code.flatMap((each) => each.sites);
    return {
      ...emptyRoutine(unit.id, unit.name, signature.isFunction ? 'function' : kind),
      module: hostChain(unit).find((each) => each.kind === 'module')?.name,
      host: unit.host?.kind === 'module' ? undefined : unit.host?.id,
      symbol: code.length > 0 ? this.#symbolOf(unit) : undefined,
      symbols: code.length > 0 ? code.map(({ symbol }) => symbol) : [this.#symbolOf(unit)],
      ...declarations,
      arguments: signature.arguments,
      assignments,
      globals: uses
        .map((use) => ({ ...use, common: this.#blocks.get(use.variable) }))
        .filter(({ variable, common }) => common !== undefined || !variable.startsWith(`${unit.id}/`)),
      loops: withVectorization(loops, unit.statements, this.#evidence.remarks).map(
        ({ kind, text, variable, depth, parent, vectorization, first }) => ({
          ...{ kind, text, variable, depth, parent, vectorization },
          ...this.#position(first),
        }),
      ),
      calls: resolveCalls(calls, sites, unit, this.#names).map((call) => ({
        ...call,
        ...this.#position(call.line),
        loop: call.line === undefined ? undefined : loopAround(call.line, loops),
      })),
    };
  }

  /** An ENTRY shares its routine's body, so it counts as a call of that routine. */
  #entriesOf(unit: Unit, routine: RoutineFacts): RoutineFacts[] {
    return unit.statements.flatMap(({ syntax, source: { line } }) => {
      if (syntax.kind !== 'heading' || syntax.unit !== 'entry') return [];
      const { name } = syntax;
      const symbol = this.#evidence.code.find((each) => each.name === name && each.lines.has(line))?.symbol;
      return {
        ...emptyRoutine(unit.host ? `${unit.host.id}::${name}` : name, name, 'entry'),
        ...this.#position(line),
        module: routine.module,
        host: routine.id,
        symbol,
        symbols: symbol ? [symbol] : [],
        arguments: this.#signatureOf(name, unit).arguments,
        calls: [{ name: unit.name, kind: 'entry', symbols: [this.#symbolOf(unit)], dispatches: [], arguments: [] }],
      };
    });
  }
}
