import { groupBy, memoize } from '../../support/collections.ts';
import type { Name } from '../dumps/expressions.ts';
import { type DumpedSymbol, has } from '../dumps/parse-tree.ts';
import { hostChain, type Unit } from './outline.ts';

export interface Declaration {
  symbol: DumpedSymbol;
  unit: Unit;
}

/** Finds what the names in one file's parse tree stand for. */
export class Names {
  readonly #objectSymbols: Set<string>;
  readonly #symbolOfUnit: (unit: Unit) => string;
  readonly #declaredIn = memoize((unit: Unit) => groupBy(unit.namespace?.symbols ?? [], ({ name }) => name));

  constructor(objectSymbols: Set<string>, symbolOfUnit: (unit: Unit) => string) {
    this.#objectSymbols = objectSymbols;
    this.#symbolOfUnit = symbolOfUnit;
  }

  /**
   * The dump gives a renamed symbol its original name, so there may be several. `position` is the statement's index in
   * the routine's code.
   */
  find({ name, scope }: Pick<Name, 'name' | 'scope'>, from: Unit, position = -1): Declaration[] {
    const chain = hostChain(from);
    const owner = chain.find(({ namespace }) => namespace?.name === scope);
    // An ASSOCIATE statement comes just before the symbols that it declares.
    const inBlock = this.#declaredIn(from)
      .get(name)
      ?.findLast(({ blockStart }) => blockStart !== undefined && blockStart <= position + 1);
    if (inBlock && !owner) return [{ symbol: inBlock, unit: from }];

    for (const unit of owner ? hostChain(owner) : chain) {
      const all = (this.#declaredIn(unit).get(name) ?? []).filter(({ blockStart }) => blockStart === undefined);
      const isWritten = ({ localName }: DumpedSymbol): boolean =>
        from.statements.some(({ expressions }) =>
          expressions.some((each) => each.kind === 'reference' && each.name === localName),
        );
      const written = all.length > 1 ? all.filter(isWritten) : all;
      if (all.length > 0) return (written.length > 0 ? written : all).map((symbol) => ({ symbol, unit }));
    }
    return [];
  }

  /** The module that defines a symbol, if one does. */
  moduleOf({ symbol, unit }: Declaration): string | undefined {
    if (symbol.module || unit.kind !== 'module') return symbol.module;
    if (!unit.parent) return unit.name;
    // A submodule's dump does not say which symbols it inherits.
    const [ancestor = ''] = unit.name.split(':');
    const [prefix, suffix] = [`__${ancestor}.`, `_MOD_${symbol.name}`];
    const own = [...this.#objectSymbols].find((each) => each.startsWith(prefix) && each.endsWith(suffix));
    return own ? own.slice(2, -suffix.length).replace('.', ':') : ancestor;
  }

  idOf(declaration: Declaration): string {
    const { symbol, unit } = declaration;
    const module = this.moduleOf(declaration);
    if (module) return `${module}::${symbol.name}`;
    const namesakes = this.#declaredIn(unit)
      .get(symbol.name)!
      .filter((each) => !each.module);
    const copy = namesakes.indexOf(symbol);
    return `${unit.id}/${symbol.name}${copy > 0 ? `#${copy + 1}` : ''}`;
  }

  /** The linker's name for a procedure. */
  linkNameOf(declaration: Declaration): string {
    const { symbol, unit } = declaration;
    const own = symbol.module ? undefined : [...unit.children, unit].find(({ name }) => name === symbol.name);
    if (own) return this.#symbolOfUnit(own);
    if (symbol.bindingLabel) return symbol.bindingLabel;
    const module = this.moduleOf(declaration);
    if (module && (!has(symbol, 'EXTERNAL') || has(symbol, 'MODULE-PROCEDURE'))) return moduleSymbol(module, symbol);
    const spellings = [`${symbol.name}_`, `${symbol.name}__`, symbol.name];
    return spellings.find((each) => this.#objectSymbols.has(each)) ?? spellings[0]!;
  }

  /** gfortran's dump does not show that a procedure is a pointer. */
  isProcedurePointer(declaration: Declaration): boolean {
    const { symbol, unit } = declaration;
    if (has(symbol, 'POINTER') && !has(symbol, 'FUNCTION')) return true;
    if (!has(symbol, 'EXTERNAL') || has(symbol, 'MODULE-PROCEDURE')) return false;
    const module = this.moduleOf(declaration);
    if (module && this.#objectSymbols.has(moduleSymbol(module, symbol))) return true;
    return unit.statements.some(
      ({ syntax }) =>
        syntax.kind === 'declaration' &&
        (syntax.type?.keyword ?? 'procedure') === 'procedure' &&
        syntax.attributes.some(({ word }) => word === 'pointer') &&
        syntax.declarators.some(({ name }) => name === symbol.name),
    );
  }
}

function moduleSymbol(module: string, { name }: DumpedSymbol): string {
  return `__${module.replace(':', '.')}_MOD_${name}`;
}

/** Whether the source names it, and it holds data or is a dummy procedure. */
export function isUsersVariable(symbol: DumpedSymbol): boolean {
  if (/^[_@]|[.@]/.test(symbol.name) || has(symbol, 'ARTIFICIAL') || symbol.module?.startsWith('__')) return false;
  return ['VARIABLE', 'PARAMETER', 'DUMMY'].some((attribute) => has(symbol, attribute));
}
