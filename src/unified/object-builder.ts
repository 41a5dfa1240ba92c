import { type ElfObject, type ElfSymbol, EM_X86_64, newSymbol, type Section, SHN, STB, STT } from './elf/model.ts';

/** Gathers the sections and symbols of a merged object, making each symbol once. */
export class ObjectBuilder {
  readonly object: ElfObject = { machine: EM_X86_64, sections: [], symbols: [], groups: [] };
  readonly #globals = new Map<string, ElfSymbol>();
  readonly #locals = new Map<ElfSymbol['home'], Map<string, ElfSymbol>>();

  addSection(section: Section): Section {
    this.object.sections.push(section);
    return section;
  }

  /** The global symbol of this name. It is undefined until `define` is called for it. */
  global(name: string): ElfSymbol {
    let symbol = this.#globals.get(name);
    if (!symbol) {
      symbol = newSymbol(name, SHN.UNDEF, { binding: STB.GLOBAL });
      this.#globals.set(name, symbol);
      this.object.symbols.push(symbol);
    }
    return symbol;
  }

  define(symbol: ElfSymbol): ElfSymbol {
    if (symbol.binding !== STB.LOCAL) return Object.assign(this.global(symbol.name), symbol);

    if (!this.#locals.has(symbol.home)) this.#locals.set(symbol.home, new Map());
    const neighbours = this.#locals.get(symbol.home)!;
    const key = `${symbol.value},${symbol.type},${symbol.name}`;
    if (!neighbours.has(key)) {
      neighbours.set(key, symbol);
      this.object.symbols.push(symbol);
    }
    return neighbours.get(key)!;
  }

  startOf(section: Section): ElfSymbol {
    return this.define(newSymbol('', section, { type: STT.SECTION }));
  }
}
