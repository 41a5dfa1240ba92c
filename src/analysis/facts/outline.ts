import type { Statement } from '../../fortran/statements.ts';
import {
  outsideInterfaces,
  type ParsedStatement,
  readStructure,
  type Section,
} from '../../fortran/syntax/structure.ts';
import type { Namespace } from '../dumps/parse-tree.ts';
import type { Routine } from '../model.ts';

/** A module or routine in the source. The statements give what the parse tree lacks, which is mainly lines. */
export interface Unit {
  /** With its module and host, as in `grid::step::clamp`. A submodule is `ancestor:name`. */
  id: string;
  name: string;
  kind: 'module' | Exclude<Routine['kind'], 'entry'>;
  parent?: string;
  uses: string[];
  host?: Unit;
  children: Unit[];
  /** Without those of its procedures and interface blocks. */
  statements: ParsedStatement[];
  namespace?: Namespace;
}

/** The units in the order of the source, each with its part of the parse tree. */
export function outline(statements: Statement[], namespaces: Namespace[]): Unit[] {
  const units = new Map<Section, Unit>();
  for (const statement of readStructure(statements)) {
    const section = outsideInterfaces(statement.section);
    if (!units.has(section)) {
      units.set(section, newUnit(section, section.host && units.get(section.host)));
      units.get(section)!.host?.children.push(units.get(section)!);
    }
    const { uses, statements: own } = units.get(section)!;
    const { syntax } = statement;
    if (section === statement.section) own.push(statement);
    if (syntax.kind === 'use' && !uses.includes(syntax.module)) uses.push(syntax.module);
  }
  attach(namespaces, [...units.values()]);
  return [...units.values()];
}

/** The unit, its host, and so on outwards. */
export function hostChain(unit: Unit): Unit[] {
  return [unit, ...(unit.host ? hostChain(unit.host) : [])];
}

/** A routine with ENTRY statements is compiled under a name such as master.0.solve. */
export function withoutMasterPrefix(name: string): string {
  return name.replace(/^master\.\d+\./, '');
}

function newUnit({ kind, heading }: Section, host: Unit | undefined): Unit {
  const own = heading?.name || (kind === 'blockdata' ? 'block data' : 'main');
  const name = heading?.ancestors ? `${heading.ancestors[0]}:${own}` : own;
  return {
    id: host ? `${host.id}::${name}` : name,
    name,
    kind: kind === 'module' || kind === 'program' ? kind : kind === 'blockdata' ? 'block-data' : 'subroutine',
    parent: heading?.ancestors?.join(':'),
    uses: [],
    host,
    children: [],
    statements: [],
  };
}

/** A unit's procedures follow it in the dump, so each belongs to the innermost open unit that still lacks one of its name. */
function attach(namespaces: Namespace[], units: Unit[]): void {
  const outermost = units.filter(({ host }) => !host);
  let last: Unit | undefined;
  for (const namespace of namespaces) {
    const name = withoutMasterPrefix(namespace.name).replace('.', ':');
    const isMain = namespace.symbols.some(({ attributes }) => attributes.includes('IS-MAIN-PROGRAM'));
    const candidates = namespace.isContained
      ? (last ? hostChain(last) : []).flatMap(({ children }) => children)
      : outermost;
    const unit = candidates.find((each) => !each.namespace && (isMain ? each.kind === 'program' : each.name === name));
    if (!unit) continue;
    unit.namespace = namespace;
    last = unit;
  }
}
