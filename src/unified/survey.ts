import { reachable, unique } from '../support/collections.ts';
import type { Routine } from './bindings.ts';
import {
  type ElfObject,
  type ElfSymbol,
  isCode,
  isCommon,
  isProgramSection,
  sectionOf,
  SHF,
  SHN,
  STACK_NOTE,
  STB,
  STT,
} from './elf/model.ts';
import { Folding } from './fold.ts';
import { runsUnasked } from './start-up-code.ts';
import { Stream } from './stream.ts';

/** What the planning of links needs to know about one source's objects. */
export interface Survey {
  defined: string[];
  /** Definitions that may appear in several objects. */
  weak: string[];
  common: string[];
  needed: string[];
  /** Weak references, which the linker leaves null if nothing defines them. */
  optional: string[];
  /** Whether it has a constructor or destructor, which runs though nothing calls it. */
  runsUnasked: boolean;
  /** Its sections that a program can walk, from `__start_NAME` to `__stop_NAME`. */
  tables: string[];
  /** Whether it passes an internal procedure as an argument, which gfortran does with code on the stack. */
  executableStack: boolean;
  /** Empty unless there are streams to merge. */
  routines: Routine[];
  /** Why the streams cannot be merged. */
  obstacle?: string;
}

export function surveyObjects(objects: ElfObject[]): Survey {
  const symbols = objects.flatMap((object) => object.symbols).filter(({ binding }) => binding !== STB.LOCAL);
  const names = (test: (symbol: ElfSymbol) => unknown): string[] =>
    unique(symbols.filter(test).map(({ name }) => name));
  const survey: Survey = {
    defined: names((symbol) => sectionOf(symbol) && symbol.binding === STB.GLOBAL),
    weak: names((symbol) => sectionOf(symbol) && symbol.binding !== STB.GLOBAL),
    common: names(isCommon),
    needed: names(({ home, binding }) => home === SHN.UNDEF && binding === STB.GLOBAL),
    optional: names(({ home, binding }) => home === SHN.UNDEF && binding === STB.WEAK),
    runsUnasked: objects.some(runsUnasked),
    tables: unique(
      objects.flatMap(({ sections }) => sections.map(({ name }) => name).filter((name) => /^\w+$/.test(name))),
    ),
    executableStack: objects.some(({ sections }) =>
      sections.some((section) => section.name === STACK_NOTE && isCode(section)),
    ),
    routines: [],
  };
  if (objects.length === 1) return survey;

  const unsupported = findUnsupported(objects);
  if (unsupported) return { ...survey, obstacle: unsupported };
  const folding = new Folding(
    objects.map((object) => new Stream(object)),
    new Map(),
  );
  const obstacle = findUnsharedData(folding);
  return obstacle ? { ...survey, obstacle } : { ...survey, routines: describeRoutines(folding) };
}

function findUnsupported(objects: ElfObject[]): string | undefined {
  for (const { sections, symbols } of objects) {
    if (sections.some((section) => section.flags & SHF.LINK_ORDER && isProgramSection(section)))
      return 'it has ordered sections';
    if (symbols.some(({ type }) => type === STT.GNU_IFUNC)) return 'it chooses its own code at run time';
  }
  const exportLists = objects.map(({ symbols }) =>
    symbols
      .filter((symbol) => symbol.binding !== STB.LOCAL && (sectionOf(symbol) || symbol.home === SHN.ABS))
      .map(({ name, type, binding, home, value }) => [name, type, binding, home === SHN.ABS && value].join())
      .sort()
      .join(' '),
  );
  return unique(exportLists).length > 1 ? 'it defines different names for different targets' : undefined;
}

export function findUnsharedData(folding: Folding): string | undefined {
  const { streams } = folding;
  const section = streams
    .flatMap(({ shared }) => [...shared])
    .find((candidate) => folding.foldOf(candidate)?.streams.length !== streams.length);
  return section && `its data in ${section.name} differs between targets`;
}

function describeRoutines(folding: Folding): Routine[] {
  const neighbours = new Map(
    folding.streams.flatMap((stream) =>
      stream.loaded.map((section) => {
        const references = section.relocations.map((relocation) => stream.classify(section, relocation));
        const locals = unique(
          references.flatMap((reference) => (reference.kind === 'local' ? [reference.section] : [])),
        );
        const calls = unique(references.flatMap((reference) => (reference.kind === 'call' ? [reference.name] : [])));
        return [section, { locals, calls: calls.filter((name) => !/^(_gfortran_|GOMP_)/.test(name)) }] as const;
      }),
    ),
  );
  const globals = [...folding.streams[0]!.entries.values()].filter(({ binding }) => binding === STB.GLOBAL);
  return globals.map(({ name }) => {
    const bodies = folding.streams.map(({ entries }) => sectionOf(entries.get(name)!)!);
    const parts = reachable(bodies, (section) => neighbours.get(section)?.locals ?? []);
    const calls = unique([...parts].flatMap((section) => neighbours.get(section)?.calls ?? []));
    return { name, copies: folding.copiesOf(name), small: folding.isSmall(name), calls };
  });
}
