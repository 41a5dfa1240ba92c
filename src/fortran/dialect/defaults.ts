import type { Findings } from '../findings.ts';
import type { Unit } from '../symbols/program.ts';
import type { Directive } from './directive-reader.ts';
import type { SourceFile } from './rule.ts';

const KIND_FLAGS: Record<string, string[]> = {
  'real 4': [],
  'real 8': ['-fdefault-real-8', '-fdefault-double-8'],
  'integer 4': [],
  'integer 8': ['-fdefault-integer-8'],
};

/** Directives that change kinds or layout. A flag does that for a whole file, so they must hold for all of it. Returns the flags. */
export function applyDefaults(
  placed: (Directive & { unit?: Unit })[],
  { program, compiler }: SourceFile,
  findings: Findings,
): string[] {
  const units = program.units.filter(({ host }) => !host);
  return placed.flatMap(({ name, argument, line }) => {
    const refuse = (fix: string): string[] => {
      findings.refuse(line, `This ${name.toUpperCase()} directive cannot be carried over. ${fix}`);
      return [];
    };
    const same = placed.filter((other) => other.name === name);
    if (name === 'options')
      return /align/i.test(argument.replace(/\/\s*warn\s*=\s*\w+/gi, ''))
        ? refuse('Order the fields by falling size, and remove it.')
        : [];
    findings.allow(line, `the ${name.toUpperCase()} directive`);
    if (name === 'do66') return refuse('Make sure that each loop runs at least once, and remove it.');
    if (name !== 'pack') {
      const flags = KIND_FLAGS[`${name === 'storage' ? 'integer' : name} ${argument}`];
      if (!flags) return refuse('Give the kind in each declaration.');
      const isEverywhere = units.every((unit) =>
        same.some((other) => outermost(other.unit) === unit && other.argument === argument),
      );
      return flags.length === 0 || isEverywhere
        ? flags
        : refuse('Put it in every program unit of this file, or move this unit to a file of its own.');
    }
    if (/^(|8|16)$/.test(argument)) return [];
    // The flag would also pack the types that this file shares with others.
    const isAlone = program.units.every(({ scope }) => scope.kind !== 'module' && scope.imports.length === 0);
    const firstType = program.statements.find(
      ({ syntax }) => syntax.kind === 'end' && /^(type|structure)$/.test(syntax.closes),
    )?.source;
    const isFirst = !firstType || firstType.file !== line.file || firstType.line > line.line;
    if (argument === '1' && same.length === 1 && isAlone && isFirst && compiler.takesGnuFlags)
      return ['-fpack-derived'];
    return refuse(
      'Only PACK:1 works, with gfortran, before all types of a file with no modules. Read and write the fields one by one.',
    );
  });
}

function outermost(unit: Unit | undefined): Unit | undefined {
  return unit?.host ? outermost(unit.host) : unit;
}
