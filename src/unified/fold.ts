import { groupBy } from '../support/collections.ts';
import { sha256 } from '../support/digest.ts';
import { type Bindings, type Copies, numberCopies, SMALL_ROUTINE_BYTES } from './bindings.ts';
import { isCode, type Section, sectionOf, STB, STT } from './elf/model.ts';
import { type Stream, targetOffset } from './stream.ts';

/** Sections of different streams that are interchangeable, so that the merged object holds only the first. */
export interface Fold {
  members: Section[];
  streams: number[];
}

/**
 * Culls code and shares data. Two sections fold if they have the same bytes and their relocations mean the same, which
 * for a local reference requires that its targets fold too.
 *
 * A fold never holds two sections of one stream. So the part of the merged object that a stream can reach is exactly
 * what the compiler made for that target, and since a process runs only one stream, it behaves as that object would.
 */
export class Folding {
  readonly streams: Stream[];
  readonly folds: Fold[];
  readonly #foldOf = new Map<Section, Fold>();

  constructor(streams: Stream[], bindings: Bindings) {
    this.streams = streams;
    const nodes = streams.flatMap((_, index) => this.#describeStream(index, bindings));
    const classes = refine(nodes);
    this.folds = [...groupBy(nodes, ({ section }) => classes.get(section)).values()].map((group) => ({
      members: group.map(({ section }) => section),
      streams: group.map(({ stream }) => stream),
    }));
    for (const fold of this.folds) for (const member of fold.members) this.#foldOf.set(member, fold);
  }

  foldOf(section: Section): Fold | undefined {
    return this.#foldOf.get(section);
  }

  copiesOf(routine: string): Copies {
    return numberCopies(
      this.streams.map(({ entries }) => {
        const entry = entries.get(routine)!;
        // The first stream in a fold, with the routine's offset, identifies the copy.
        return `${this.foldOf(sectionOf(entry)!)!.streams[0]}:${entry.value}`;
      }),
    );
  }

  isSmall(routine: string): boolean {
    return this.streams.some(({ entries }) => (entries.get(routine)?.size ?? Infinity) <= SMALL_ROUTINE_BYTES);
  }

  #describeStream(index: number, bindings: Bindings): Node[] {
    const stream = this.streams[index]!;
    const exported = groupBy(
      stream.object.symbols.filter(({ binding, type }) => binding !== STB.LOCAL && type !== STT.FUNC),
      sectionOf,
    );
    const seen = new Map<string, number>();
    return stream.loaded.map((section) => {
      const edges: Section[] = [];
      const meanings = section.relocations.map((relocation) => {
        const { offset, type, symbol, addend } = relocation;
        const reference = stream.classify(section, relocation);
        const start = `${offset},${type},${reference.kind}`;
        if (reference.kind === 'literal') return `${start},${reference.value},${addend}`;
        if (reference.kind === 'global') return `${start},${reference.name},${addend}`;
        if (reference.kind === 'local') {
          edges.push(reference.section);
          return `${start},${symbol.value},${addend}`;
        }
        if (reference.entry) {
          const { entry, name } = reference;
          if (reference.kind === 'call' && this.isSmall(name)) edges.push(sectionOf(entry)!);
          return `${start},${name},${targetOffset(section, relocation) - entry.value}`;
        }
        const binding = bindings.get(reference.name);
        return `${start},${reference.name},${addend},${binding?.small ? binding.copies[index] : ''}`;
      });
      const symbols = exported.get(section)?.map(({ name, value, size }) => [name, value, size]);
      // GCC numbers local variables (n.0, n.1) in an order that can depend on the target.
      const name = isCode(section) ? section.name : section.name.replace(/\.\d+$/, '');
      const { type, flags, size, entrySize, data } = section;
      const shape = sha256(JSON.stringify([name, type, flags, size, entrySize, sha256(data), symbols, meanings]));
      seen.set(shape, (seen.get(shape) ?? 0) + 1);
      return { section, stream: index, label: `${shape}#${seen.get(shape)}`, edges };
    });
  }
}

interface Node {
  section: Section;
  stream: number;
  label: string;
  edges: Section[];
}

/** Starts from the labels and splits classes until their members' edges agree. Cycles that match stay together. */
function refine(nodes: Node[]): Map<Section, number> {
  let classes = new Map<Section, number>();
  for (let known = -1; ;) {
    const numbers = new Map<string, number>();
    const next = new Map<Section, number>();
    for (const { section, label, edges } of nodes) {
      const key = known < 0 ? label : [section, ...edges].map((member) => classes.get(member)).join();
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      next.set(section, numbers.get(key)!);
    }
    if (numbers.size === known) return next;
    [classes, known] = [next, numbers.size];
  }
}
