import {
  readAttributes,
  readAttributeStatement,
  readBlockName,
  readDataValues,
  readDeclarator,
  readType,
  readTypeDeclaration,
} from './declarations.ts';
import { readArguments, readPrimary } from './expressions.ts';
import { canonicalOperator, type Lexer, NOT_UNDERSTOOD } from './lexer.ts';
import type { Data, Implicit, Listing, Overlay, Syntax, TypeDefinition, UseStatement } from './tree.ts';

/** Any statement that declares something. Undefined if the text starts like none. */
export function readSpecification(lexer: Lexer): Syntax | undefined {
  if (lexer.take('use')) return readUse(lexer);
  if (lexer.take('implicit')) return readImplicit(lexer);
  if (lexer.take('data')) return readData(lexer);
  if (lexer.take('equivalence')) return readOverlay(lexer, 'equivalence');
  if (lexer.sees('pointer(') && lexer.take('pointer')) return readOverlay(lexer, 'pointer');
  if (lexer.take('structure')) return readStructure(lexer);
  if (lexer.take('interface') || lexer.take('abstractinterface')) {
    const generic = lexer.isDone ? undefined : readGenericName(lexer);
    return { kind: 'interface', start: 0, end: lexer.at, generic };
  }
  return (
    readMarker(lexer) ??
    readTypeDeclaration(lexer) ??
    readAttributeStatement(lexer) ??
    readListing(lexer) ??
    (lexer.take('type') ? readTypeDefinition(lexer) : undefined)
  );
}

/** A name, or such as `operator(.cross.)` and `assignment(=)`. */
export function readGenericName(lexer: Lexer): string {
  const name = lexer.name();
  const open = lexer.at;
  if (!lexer.sees('(')) return name;
  lexer.at = lexer.endOfParentheses(open);
  return `${name}(${canonicalOperator(lexer.text.slice(open + 1, lexer.at - 1))})`;
}

function readMarker(lexer: Lexer): Syntax | undefined {
  const { text } = lexer;
  const keyword = text.startsWith('enum,') ? 'enum' : text;
  if (
    keyword !== 'contains' &&
    keyword !== 'sequence' &&
    keyword !== 'union' &&
    keyword !== 'map' &&
    keyword !== 'enum'
  )
    return undefined;
  lexer.at = text.length;
  return { kind: 'marker', start: 0, end: lexer.at, keyword };
}

function readUse(lexer: Lexer): UseStatement {
  const nature = lexer.take(',') ? lexer.takeAny(['intrinsic', 'non_intrinsic'] as const) : undefined;
  lexer.take('::');
  const module = lexer.name();
  const isOnly = lexer.take(',') && lexer.take('only:');
  const readItem = (): UseStatement['items'][number] => {
    const local = readGenericName(lexer);
    return { local, remote: lexer.take('=>') ? readGenericName(lexer) : local };
  };
  // The module is needed even if the list is wrong, or the compiler would report only that it is missing.
  const items: UseStatement['items'] = [];
  for (; lexer.seesName; lexer.take(',')) items.push(readItem());
  lexer.at = lexer.text.length;
  return { kind: 'use', start: 0, end: lexer.at, module, nature, isOnly, items };
}

function readImplicit(lexer: Lexer): Implicit {
  if (lexer.take('none') || lexer.take('undefined')) {
    const isNone = lexer.text !== 'implicitnone(external)';
    lexer.at = lexer.endOfParentheses(lexer.at);
    return { kind: 'implicit', start: 0, end: lexer.at, isNone, rules: [] };
  }
  const rules = lexer.list(() => {
    const type = readType(lexer, true);
    if (!type) throw NOT_UNDERSTOOD;
    lexer.expect('(');
    const letters = lexer.list(readLetters).flat();
    lexer.expect(')');
    return { type, letters };
  });
  return { kind: 'implicit', start: 0, end: lexer.at, isNone: false, rules };
}

function readLetters(lexer: Lexer): string[] {
  const first = lexer.name();
  const last = lexer.take('-') ? lexer.name() : first;
  // DEC put the dollar sign after Z.
  const alphabet = 'abcdefghijklmnopqrstuvwxyz$';
  return [...alphabet.slice(alphabet.indexOf(first), alphabet.indexOf(last) + 1)];
}

function readData(lexer: Lexer): Data {
  const groups: Data['groups'] = [];
  do groups.push({ objects: lexer.list(readPrimary), values: readDataValues(lexer) });
  while (lexer.take(',') || !lexer.isDone);
  return { kind: 'data', start: 0, end: lexer.at, groups };
}

function readOverlay(lexer: Lexer, keyword: Overlay['keyword']): Overlay {
  const sets = lexer.list(() => readArguments(lexer).items.map(({ value }) => value));
  return { kind: 'overlay', start: 0, end: lexer.at, keyword, sets };
}

function readStructure(lexer: Lexer): TypeDefinition {
  const name = lexer.sees('/') ? readBlockName(lexer) : '';
  const fields = lexer.isDone ? [] : lexer.list(readDeclarator);
  return { kind: 'type-definition', start: 0, end: lexer.at, name, attributes: [], parameters: [], fields };
}

function readTypeDefinition(lexer: Lexer): TypeDefinition {
  const attributes = readAttributes(lexer);
  lexer.take('::');
  const name = lexer.name();
  const parameters = lexer.sees('(') ? readArguments(lexer).items.map(({ value }) => value.text) : [];
  return { kind: 'type-definition', start: 0, end: lexer.at, name, attributes, parameters };
}

function readListing(lexer: Lexer): Listing | undefined {
  const keyword = lexer.take('moduleprocedure')
    ? 'procedure'
    : lexer.takeAny(['public', 'private', 'import', 'procedure', 'generic', 'final', 'namelist'] as const);
  if (!keyword) return undefined;
  const attributes = readAttributes(lexer);
  if (!lexer.take('::') && keyword === 'import') lexer.take(':');
  const groups =
    keyword === 'namelist'
      ? readNamelists(lexer)
      : keyword === 'generic' || keyword === 'procedure'
        ? readBindings(lexer, keyword === 'generic')
        : [{ names: lexer.isDone ? [] : lexer.list(readGenericName) }];
  return { kind: 'listing', start: 0, end: lexer.at, keyword, groups, attributes };
}

/** A generic binding has several procedures, and any other has one, which may be its namesake. */
function readBindings(lexer: Lexer, isGeneric: boolean): Listing['groups'] {
  return lexer.list(() => {
    const name = readGenericName(lexer);
    if (!lexer.take('=>')) return { name, names: [name] };
    return { name, names: isGeneric ? lexer.list(readGenericName) : [lexer.name()] };
  });
}

function readNamelists(lexer: Lexer): Listing['groups'] {
  const groups: Listing['groups'] = [];
  do {
    if (groups.length === 0 || lexer.sees('/')) groups.push({ name: readBlockName(lexer), names: [] });
    groups.at(-1)!.names.push(lexer.name());
    lexer.take(',');
  } while (!lexer.isDone);
  return groups;
}
