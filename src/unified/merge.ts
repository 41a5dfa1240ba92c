import { groupBy } from '../support/collections.ts';
import { type Bindings, type Copies, hasSeveralCopies } from './bindings.ts';
import { addDispatch, STUB_BYTES, type TargetSet } from './dispatch.ts';
import {
  type ElfObject,
  type ElfSymbol,
  isCommon,
  newSection,
  newSymbol,
  R_X86_64,
  type Relocation,
  type Section,
  sectionOf,
  SHF,
  SHN,
  STACK_NOTE,
  STB,
  STT,
  STV,
} from './elf/model.ts';
import { type Fold, Folding } from './fold.ts';
import { ObjectBuilder } from './object-builder.ts';
import { Stream, targetOffset } from './stream.ts';
import { findUnsharedData } from './survey.ts';
import { mergeUnwindTables } from './unwind.ts';

export interface MergeRequest {
  /** One source's object for each target, compiled with a section for each function and variable. */
  objects: ElfObject[];
  set: TargetSet;
  selector: ElfObject;
  bindings: Bindings;
}

/** Makes one ordinary object that holds every stream and runs the best. With no objects, it only checks the CPU. */
export function mergeStreams(request: MergeRequest): ElfObject {
  return new Merger(request).merge();
}

class Merger {
  readonly #request: MergeRequest;
  readonly #folding: Folding;
  readonly #builder = new ObjectBuilder();
  /** The merged object's section for each stream's. */
  readonly #kept = new Map<Section, Section>();
  /** For routines with several copies: the stub, and the code that each stream runs. */
  readonly #dispatched = new Map<string, { stub: ElfSymbol; copies: Copies; code: ElfSymbol[] }>();

  constructor(request: MergeRequest) {
    this.#request = request;
    this.#folding = new Folding(
      request.objects.map((object) => new Stream(object)),
      request.bindings,
    );
  }

  merge(): ElfObject {
    const obstacle = findUnsharedData(this.#folding);
    if (obstacle) throw new Error(`The streams cannot be merged: ${obstacle}.`);
    const { objects } = this.#request;
    const sections = objects.flatMap((object) => object.sections);
    // Each stream keeps its own debug information, which describes the code that it runs, culled or not.
    const debugSections = sections.filter(({ name }) => /^\.z?debug/.test(name));

    for (const { members } of this.#folding.folds) this.#keep(members);
    for (const section of debugSections) this.#keep([section]);
    this.#defineLocals();
    this.#defineGlobals();
    this.#dispatchRoutines();
    for (const fold of this.#folding.folds) {
      this.#kept.get(fold.members[0]!)!.relocations = fold.members[0]!.relocations.map((relocation) =>
        this.#bind(fold, relocation),
      );
    }
    for (const section of debugSections) {
      this.#kept.get(section)!.relocations = section.relocations.map((relocation) => this.#translate(relocation));
    }
    this.#addUnwindTable(sections.filter(({ name }) => name === '.eh_frame'));

    // An internal procedure passed as an argument needs an executable stack, and this note asks for one.
    const stackFlags = sections.reduce(
      (flags, section) => (section.name === STACK_NOTE ? flags | section.flags : flags),
      0,
    );
    this.#builder.addSection(newSection(STACK_NOTE, stackFlags, 1, Buffer.alloc(0)));
    return this.#builder.object;
  }

  #keep(members: Section[]): void {
    // Each stream may rely on the alignment that it asked for.
    const alignment = Math.max(...members.map((member) => member.alignment));
    // COMDAT groups are dissolved. Their symbols are weak, so the linker still takes one definition of each.
    const kept = this.#builder.addSection({
      ...members[0]!,
      flags: members[0]!.flags & ~SHF.GROUP,
      alignment,
      relocations: [],
    });
    for (const member of members) this.#kept.set(member, kept);
  }

  #isKeptFrom(symbol: ElfSymbol): boolean {
    return this.#folding.foldOf(sectionOf(symbol)!)?.members[0] === symbol.home;
  }

  #moved(symbol: ElfSymbol): ElfSymbol {
    const home = sectionOf(symbol);
    return { ...symbol, home: home ? this.#kept.get(home)! : symbol.home };
  }

  /** No relocation needs most of these, but debuggers and profilers show them. */
  #defineLocals(): void {
    for (const symbol of this.#request.objects.flatMap((object) => object.symbols)) {
      const isNamed = symbol.binding === STB.LOCAL && symbol.type !== STT.SECTION && symbol.type !== STT.NOTYPE;
      if (isNamed && (symbol.type === STT.FILE || this.#isKeptFrom(symbol))) this.#builder.define(this.#moved(symbol));
    }
  }

  #defineGlobals(): void {
    const globals = this.#request.objects.flatMap(({ symbols }) =>
      symbols.filter(({ binding }) => binding !== STB.LOCAL),
    );
    for (const versions of groupBy(globals, ({ name }) => name).values()) {
      const symbol = this.#moved(versions.find(({ home }) => home !== SHN.UNDEF) ?? versions[0]!);
      if (isCommon(symbol)) {
        symbol.value = Math.max(...versions.map(({ value }) => value));
        symbol.size = Math.max(...versions.map(({ size }) => size));
      }
      this.#builder.define(symbol);
    }
  }

  #dispatchRoutines(): void {
    const { streams } = this.#folding;
    const routines = [...(streams[0]?.entries.values() ?? [])]
      .map((entry) => ({ entry, copies: this.#folding.copiesOf(entry.name) }))
      .filter(({ copies }) => hasSeveralCopies(copies))
      .map(({ entry, copies }) => {
        const code = streams.map(({ entries }, stream) =>
          this.#builder.define({
            ...this.#moved(entries.get(entry.name)!),
            name: this.#copyName(entry.name, copies, stream),
            ...(entry.binding === STB.GLOBAL ? { visibility: STV.HIDDEN } : { binding: STB.LOCAL }),
          }),
        );
        return { entry, copies, code };
      });
    const { set, selector } = this.#request;
    const stubs = addDispatch(
      this.#builder,
      routines.map(({ code }) => code),
      set,
      selector,
    );
    routines.forEach(({ entry, copies, code }, index) => {
      const stub = this.#builder.define({ ...entry, home: stubs, value: index * STUB_BYTES, size: STUB_BYTES });
      this.#dispatched.set(entry.name, { stub, copies, code });
    });
  }

  /** The name says which streams run the copy, so a caller can never bind to one that its stream would not run. */
  #copyName(routine: string, copies: Copies, stream: number): string {
    const { names, id } = this.#request.set;
    return `${routine}.${names.filter((_, other) => copies[other] === copies[stream]).join('+')}.${id}`;
  }

  /** A call skips the stub when every stream that runs the caller runs the same copy of the callee. */
  #bind(fold: Fold, relocation: Relocation): Relocation {
    const [from, stream] = [fold.members[0]!, fold.streams[0]!];
    const reference = this.#folding.streams[stream]!.classify(from, relocation);
    if (reference.kind !== 'call' && reference.kind !== 'address') return this.#translate(relocation);
    const isDirect = ({ copies }: { copies: Copies }): boolean =>
      reference.kind === 'call' && fold.streams.every((other) => copies[other] === copies[stream]);

    if (!reference.entry) {
      const binding = this.#request.bindings.get(reference.name);
      if (!binding || !isDirect(binding)) return this.#translate(relocation);
      return { ...relocation, symbol: this.#copyElsewhere(reference.name, binding.copies, stream) };
    }
    const routine = this.#dispatched.get(reference.name);
    if (!routine) return this.#translate(relocation);
    const { symbol } = relocation;
    const addend = symbol.type === STT.SECTION ? relocation.addend - targetOffset(from, relocation) : relocation.addend;
    if (isDirect(routine)) return { ...relocation, symbol: routine.code[stream]!, addend };
    // A reference that was local must stay so: in a shared library a global name would need a different relocation.
    const local = { ...routine.stub, name: `${reference.name}.stub`, binding: STB.LOCAL, visibility: STV.DEFAULT };
    return { ...relocation, symbol: symbol.binding === STB.LOCAL ? this.#builder.define(local) : routine.stub, addend };
  }

  /**
   * A weak stand-in that jumps to the routine's plain name. The real copy replaces it at link time, and if the routine
   * comes from an object that has no such copy, the call is still right.
   */
  #copyElsewhere(routine: string, copies: Copies, stream: number): ElfSymbol {
    const symbol = this.#builder.global(this.#copyName(routine, copies, stream));
    if (symbol.home !== SHN.UNDEF) return symbol;
    const jump = newSection(
      '.text.unlikely.fortran_tp',
      SHF.ALLOC | SHF.EXECINSTR,
      1,
      Buffer.from('e900000000', 'hex'),
    );
    jump.relocations.push({ offset: 1, type: R_X86_64.PLT32, symbol: this.#builder.global(routine), addend: -4 });
    const details = { binding: STB.WEAK, type: STT.FUNC, visibility: STV.HIDDEN, size: jump.size };
    return this.#builder.define(newSymbol(symbol.name, this.#builder.addSection(jump), details));
  }

  #translate(relocation: Relocation): Relocation {
    const { symbol } = relocation;
    const isLocal = symbol.binding === STB.LOCAL;
    return {
      ...relocation,
      symbol: isLocal ? this.#builder.define(this.#moved(symbol)) : this.#builder.global(symbol.name),
    };
  }

  #addUnwindTable(sections: Section[]): void {
    if (sections.length === 0) return;
    const tables = sections.map((section) => ({
      section,
      translate: (relocation: Relocation) => this.#translate(relocation),
      keeps: ({ symbol }: Relocation) => this.#isKeptFrom(symbol),
    }));
    this.#builder.addSection(mergeUnwindTables(tables));
  }
}
