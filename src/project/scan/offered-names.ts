import { splitLines } from '../../fortran/lines.ts';
import { readStatements } from '../../fortran/statements.ts';
import { outsideInterfaces, type ParsedStatement, readStructure } from '../../fortran/syntax/structure.ts';
import { unquote } from '../../fortran/syntax/walk.ts';
import type { ScannedSource } from './scan-source.ts';

/** What a source that has no object would give a link, as far as its text shows. It errs towards too much. */
export interface Offer {
  isProgram: boolean;
  /** As the linker knows them. */
  names: string[];
  /** Whether it may act without being called, as BLOCK DATA and constructors do. */
  actsUnasked: boolean;
}

const C_DEFINITION = /\b(\w+)\s*\([^;{}]*\)[^;{}]*\{|^[a-z_][\w \t*]*?\b(\w+)\s*(?:\[[^\]\n]*\]\s*)*=/gim;

export function offerOf(source: ScannedSource): Offer {
  const text = [source.text, ...source.includes.values()].map(({ bytes }) => bytes.toString('latin1'));
  if (source.language !== 'fortran') {
    const names = [...text[0]!.matchAll(C_DEFINITION)].map(([, routine, variable]) => routine ?? variable!);
    return { isProgram: names.includes('main'), names, actsUnasked: /\(\s*\(\s*_*(con|de)structor/.test(text[0]!) };
  }
  const rules = { form: source.form, width: source.width ?? Infinity, openmp: true, debugLines: false };
  const [own = [], ...included] = text.map((each) =>
    readStructure(readStatements(splitLines(each, source.path, String), rules)),
  );
  const statements = [...own, ...included.flat()].filter(({ section }) => outsideInterfaces(section) === section);
  return {
    // A stray fragment has neither a PROGRAM statement nor an END.
    isProgram: own.some(
      ({ section, syntax }) =>
        section.kind === 'program' &&
        (syntax.kind === 'heading' || (syntax.kind === 'end' && ['', 'program'].includes(syntax.closes))),
    ),
    names: statements.flatMap(namesGivenBy),
    actsUnasked: statements.some(({ section }) => section.kind === 'blockdata'),
  };
}

function namesGivenBy({ syntax, section, source }: ParsedStatement): string[] {
  const isBound = source.flat.includes('bind(c');
  const labels = isBound ? source.literals.flatMap((literal) => unquote(literal) ?? []) : [];
  if (syntax.kind !== 'heading' || section.kind !== 'procedure') return labels;
  return [...labels, ...(isBound ? [syntax.name] : []), ...(section.host ? [] : [`${syntax.name}_`])];
}
