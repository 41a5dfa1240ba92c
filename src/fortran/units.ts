import type { Place } from '../support/diagnostic.ts';
import { NAME, outline } from './dialect/code.ts';
import type { Statement } from './statements.ts';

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
}

export interface Scope {
  kind: 'module' | 'procedure' | 'blockdata' | 'interface';
  /** Whether a procedure's heading may come next. */
  contains: boolean;
  /** A main program may have none. */
  heading?: Statement;
  host?: Scope;
}

const USE = new RegExp(`^use(?:,((?:non_)?intrinsic))?(?:::)?(${NAME})(?:,|$)`);
const MODULE = new RegExp(`^module(${NAME})$`);
const SUBMODULE = new RegExp(`^submodule\\((${NAME})(?::(${NAME}))?\\)(${NAME})$`);
const INTERFACE = new RegExp(`^(?:abstract)?interface(?:${NAME}(?:\\(\\))?)?$`);
const END_OF_UNIT = /^end(?:(?:subroutine|function|program|module|submodule|procedure|interface)[\w$]*(?:\(\))?)?$/;
const TYPE =
  '(?:integer|real|complex|logical|character|double(?:precision|complex)|byte|type|class)(?:\\*\\d+|\\*?\\(\\))?';
const PREFIX = '(?:recursive|non_recursive|pure|impure|elemental|simple|module|attributes\\(\\)|extrinsic\\(\\))';
const SUBROUTINE = new RegExp(`^${PREFIX}*subroutine${NAME}(?:\\(\\))?(?:bind\\(\\))?$`);
const FUNCTION = new RegExp(`^(?:${PREFIX}|${TYPE})*function${NAME}(?:\\*\\d+)?\\(\\)(?:(?:result|bind)\\(\\))*$`);

/** `scopeOf` is filled with the scope that each statement is in, or that it opens or closes. */
export function findUnits(statements: readonly Statement[], scopeOf?: Map<Statement, Scope>): Units {
  const units: Units = { defines: [], uses: [], parents: [], routines: [] };
  const scopes: Scope[] = [];

  statements.forEach((statement, order) => {
    const { text, file, line } = statement;
    const place = { file, line, order };
    if (!units.suitsLaterTargets && suitsLaterTargets(text)) units.suitsLaterTargets = true;
    if (text.includes('bind(c') && !isInInterface(scopes)) units.hasGlobalNames = true;
    if (scopes.length === 0) {
      // HPF may put EXTRINSIC before any heading.
      const bare = text.startsWith('extrinsic(') ? text.slice(text.indexOf(')') + 1) : text;
      const kind = readHeading(bare, place, units);
      scopes.push({
        kind: kind ?? 'procedure',
        contains: false,
        heading: kind || /^program[\w$]+$/.test(bare) ? statement : undefined,
      });
      scopeOf?.set(statement, scopes[0]!);
      if (kind !== 'module') {
        units.routines.push({ ...place, name: routineName(bare) });
        units.hasGlobalNames = true;
      }
      if (kind) return;
      // Whatever else starts a unit starts the main program, with or without a PROGRAM statement.
      units.program ??= { file, line };
    }

    const scope = scopes.at(-1)!;
    const use = text.startsWith('use') ? USE.exec(text) : null;
    if (use) units.uses.push({ ...place, name: use[2]!, nature: use[1] as Use['nature'] });
    else if (text === 'contains') scope.contains = true;
    else if (text.startsWith('end')) {
      if (END_OF_UNIT.test(outline(text)) || (scope.kind === 'blockdata' && /^endblockdata[\w$]*$/.test(text)))
        scopes.pop();
      // A CONTAINS inside a type introduced bindings, not procedures.
      else if (/^endtype[\w$]*$/.test(text)) scope.contains = false;
    } else if (/^(abstract)?interface/.test(text) && INTERFACE.test(outline(text))) {
      scopes.push({ kind: 'interface', contains: true, heading: statement, host: scope });
    } else if (scope.contains && startsProcedure(text, scope)) {
      if (scope.kind !== 'interface') units.routines.push({ ...place, name: routineName(text) });
      scopes.push({ kind: 'procedure', contains: false, heading: statement, host: scope });
    }
    scopeOf?.set(statement, scopes.at(-1)?.heading === statement ? scopes.at(-1)! : scope);
  });
  return units;
}

function suitsLaterTargets(text: string): boolean {
  if (/^(common|equivalence|dimension)|compiler_options|pop(cnt|par)|(lead|trail)z/.test(text)) return true;
  const type = /^(integer|real|complex|double(precision|complex)|byte)(\*\d+)?/.exec(text)?.[0];
  if (!type || text.includes('function')) return false;
  // A parenthesis after the kind, and before any value, gives a shape. Constants are small tables at most.
  const declared = outline(text)
    .slice(type.length)
    .replace(/^\(\)|intent\(\)|=[^,]*/g, '');
  return declared.includes('(') && !declared.includes(',parameter');
}

function isInInterface(scopes: Scope[]): boolean {
  return scopes.some(({ kind }) => kind === 'interface');
}

function readHeading(text: string, place: Omit<Named, 'name'>, units: Units): Scope['kind'] | undefined {
  const module = MODULE.exec(text);
  if (module) {
    units.defines.push({ ...place, name: module[1]! });
    return 'module';
  }
  const [, ancestor, parent, name] = SUBMODULE.exec(text) ?? [];
  if (ancestor) {
    units.defines.push({ ...place, name: `${ancestor}@${name}` });
    units.parents.push({ ...place, name: parent ? `${ancestor}@${parent}` : ancestor });
    return 'module';
  }
  if (/^blockdata[\w$]*$/.test(text)) return 'blockdata';
  // REAL FUNCTIONS(10) declares an array: a dummy argument cannot start with a digit.
  return isProcedureHeading(text) && !/function[\w$]*\((?:[^()]*,)?\d[^()]*\)$/.test(text) ? 'procedure' : undefined;
}

export function routineName(heading: string): string {
  return /(?:^program|^moduleprocedure|^blockdata|subroutine|function)([\w$]+)/.exec(outline(heading))?.[1] ?? 'main';
}

function startsProcedure(text: string, scope: Scope): boolean {
  // In an interface block, MODULE PROCEDURE only lists names.
  return /^moduleprocedure[\w$]+$/.test(text) ? scope.kind !== 'interface' : isProcedureHeading(text);
}

function isProcedureHeading(text: string): boolean {
  if (!text.includes('subroutine') && !text.includes('function')) return false;
  const shape = outline(text);
  return SUBROUTINE.test(shape) || FUNCTION.test(shape);
}
