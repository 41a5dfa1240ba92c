import type { ParsedStatement } from '../../fortran/syntax/structure.ts';
import { addTo, reachable } from '../../support/collections.ts';
import type { Variable } from '../model.ts';

/** Gives each member of a COMMON block its bytes in it, because routines share those whatever they call them. */
export function placeInCommon(variables: Variable[], statements: ParsedStatement[]): void {
  const byId = new Map(variables.map((variable) => [variable.id, variable]));
  for (const [block, names] of readCommonStatements(statements)) {
    let offset: number | undefined = 0;
    for (const name of names) {
      const variable = variables.find((each) => each.name === name);
      const storage = variable && storageOf(variable);
      offset = storage && offset !== undefined ? Math.ceil(offset / storage.alignment) * storage.alignment : undefined;
      if (variable) variable.common = offset === undefined ? { block } : { block, offset, size: storage!.size };
      if (offset !== undefined) offset += storage!.size;
    }
  }
  for (const member of variables.filter(({ common, aliases }) => common && aliases))
    for (const id of reachable([member.id], (each) => byId.get(each)?.aliases ?? []))
      if (byId.has(id)) byId.get(id)!.common ??= { block: member.common!.block };
}

/** The parse tree leaves out blank COMMON. */
function readCommonStatements(statements: ParsedStatement[]): Map<string, string[]> {
  const blocks = new Map<string, string[]>();
  for (const { syntax } of statements)
    for (const { name, block } of syntax.kind === 'declaration' ? syntax.declarators : [])
      if (block !== undefined) addTo(blocks, block, name);
  return blocks;
}

function storageOf({ type, dimensions = [], attributes }: Variable): { size: number; alignment: number } | undefined {
  const [, base, number] = /^(integer|real|logical|complex|character)\((?:len=)?(\d+)\)$/.exec(type) ?? [];
  const extents = dimensions.map((bounds) => {
    const [, lower = '1', upper] = /^(?:(-?\d+):)?(-?\d+)$/.exec(bounds) ?? [];
    return Number(upper) - Number(lower) + 1;
  });
  // REAL(10) is padded to 16 bytes.
  const bytes = base !== 'character' && number === '10' ? 16 : Number(number);
  const size = extents.reduce((product, extent) => product * extent, base === 'complex' ? 2 * bytes : bytes);
  if (Number.isNaN(size) || attributes.includes('pointer')) return undefined;
  return { size, alignment: base === 'character' ? 1 : bytes };
}
