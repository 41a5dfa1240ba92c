import type { Place } from '../support/diagnostic.ts';
import { coarrayUseIn } from './coarrays.ts';
import type { Statement } from './statements.ts';
import { outsideInterfaces, type ParsedStatement, readStructure, type Section } from './syntax/structure.ts';
import type { Heading } from './syntax/tree.ts';

export interface Named extends Place {
  name: string;
  line: number;
  /** The statement's position in the file, for telling whether a use comes before a definition. */
  order: number;
}

export interface Use extends Named {
  nature?: 'intrinsic' | 'non_intrinsic';
}

/** What one file, with all that it includes, offers and needs. */
export interface Units {
  /** Modules by name, and submodules as `ancestor@name`, which is how gfortran names their files. */
  defines: Named[];
  uses: Use[];
  /** The parent of each submodule, named as in `defines`. */
  parents: Named[];
  program?: Place;
  /** Where each procedure and main program starts. */
  routines: Named[];
  /** Whether it holds anything that the linker can find without a USE. */
  hasGlobalNames?: true;
  /** Whether it has arrays of numbers, shared storage that a wide target aligns, or intrinsics that depend on the target. */
  suitsLaterTargets?: true;
  /** What it has of coarrays, as `coarrayUseIn` names it. */
  coarrays?: string[];
}

const NUMERIC_DECLARATION = /^(?:integer|real|complex|double|byte)/;
const DEPENDS_ON_TARGET = /^(?:common|equivalence|dimension)|compiler_options|pop(?:cnt|par)|(?:lead|trail)z/;

/** It parses few statements but headings and USE, so that a scan is quick. */
export function findUnits(statements: readonly Statement[]): Units {
  const units: Units = { defines: [], uses: [], parents: [], routines: [] };
  const seen = new Set<Section>();
  readStructure(statements).forEach((statement, order) => {
    const { source, section } = statement;
    const { flat, file, line } = source;
    if (!units.suitsLaterTargets && suitsLaterTargets(statement)) units.suitsLaterTargets = true;
    if (flat.includes('bind(c') && outsideInterfaces(section) === section) units.hasGlobalNames = true;
    const coarray = coarrayUseIn(statement);
    if (coarray && !units.coarrays?.includes(coarray)) (units.coarrays ??= []).push(coarray);
    // A main program with no heading may start with an interface block.
    const owner = outsideInterfaces(section);
    if (!seen.has(owner)) {
      seen.add(owner);
      addUnit(owner.heading, { file, line, order }, !owner.host, units);
    }
    if (flat.startsWith('use') && statement.syntax.kind === 'use')
      units.uses.push({ file, line, order, name: statement.syntax.module, nature: statement.syntax.nature });
  });
  return units;
}

/** Modules by name, and submodules as `ancestor@name`. */
export function moduleNameOf({ name, ancestors }: Heading): string {
  return ancestors ? `${ancestors[0]}@${name}` : name;
}

function addUnit(heading: Heading | undefined, place: Omit<Named, 'name'>, isOutermost: boolean, units: Units): void {
  if (heading?.unit === 'module' || heading?.unit === 'submodule') {
    units.defines.push({ name: moduleNameOf(heading), ...place });
    if (heading.ancestors) units.parents.push({ ...place, name: heading.ancestors.join('@') });
    return;
  }
  units.routines.push({ name: heading?.name || 'main', ...place });
  if (isOutermost) units.hasGlobalNames = true;
  if (!heading || heading.unit === 'program') units.program ??= { file: place.file, line: place.line };
}

function suitsLaterTargets(statement: ParsedStatement): boolean {
  const { flat } = statement.source;
  if (DEPENDS_ON_TARGET.test(flat)) return true;
  if (!NUMERIC_DECLARATION.test(flat) || !flat.includes('(')) return false;
  const { syntax } = statement;
  if (syntax.kind !== 'declaration') return syntax.kind === 'opaque';
  // Constants are small tables at most.
  const words = syntax.attributes.map(({ word }) => word);
  return (
    !words.includes('parameter') && (words.includes('dimension') || syntax.declarators.some(({ bounds }) => bounds))
  );
}
