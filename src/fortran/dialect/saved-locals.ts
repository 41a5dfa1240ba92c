// The vendors kept local variables between calls, but still freed allocatables and reset default-initialized types. The
// compilers' flag for that saves everything, so a file that has such variables gets SAVE statements instead.
import { remembered } from '../../support/collections.ts';
import type { SourceLine } from '../lines.ts';
import { code, joined } from '../rewriting/edits.ts';
import type { Emitter } from '../rewriting/emit.ts';
import { componentsOf, declaredTypeOf, definitionOf, isSaved, sizesOf } from '../symbols/entities.ts';
import { resultOfIntrinsic } from '../symbols/intrinsic-types.ts';
import { declarationAnchorOf, type Unit } from '../symbols/program.ts';
import { type Entity, has, type Type } from '../symbols/scope.ts';
import { pathOf } from '../symbols/types.ts';
import type { Reference } from '../syntax/tree.ts';
import { actionOf, namesIn } from '../syntax/walk.ts';
import { callsItself } from './facts.ts';
import type { SourceFile } from './rule.ts';

/** Returns whether it has written SAVE statements, so that the compiler must have no flag that saves. */
export function saveLocals(file: SourceFile, lines: SourceLine[], emitter: Emitter): boolean {
  const procedures = file.program.units.filter(({ entity, isInterface }) => entity && !isInterface);
  const scopes = new Set([...file.program.places.values()].map(({ scope }) => scope));
  const isHarmed =
    // Under the flag, gfortran rejects the local variables of a pure procedure.
    procedures.some(({ entity }) => has(entity!, 'pure')) ||
    [...scopes].some(
      (scope) =>
        (scope.kind === 'construct' || procedures.some((unit) => unit.scope === scope)) &&
        [...scope.own.values()].some((each) => isLocal(each) && (has(each, 'automatic') || isRenewed(each))),
    );
  if (!isHarmed) return false;
  for (const unit of procedures.filter((each) => keepsLocals(each, lines))) {
    const declared = [...unit.scope.own.values()].filter((each) => canBeSaved(each, unit, file));
    const names =
      file.setting.savesLocals === 'arrays'
        ? declared.filter((each) => each.shape ?? isAggregate(declaredTypeOf(each))).map(({ name }) => name)
        : [...declared.map(({ name }) => name), ...undeclaredIn(unit, file)];
    const spelled = names.map((name) => name.replace(/^\$/, 'dollar$'));
    if (names.length > 0)
      emitter.add(declarationAnchorOf(unit), { place: 'after', code: code`save ${joined(spelled)}` });
  }
  return true;
}

function isAggregate(type: Type | undefined): boolean {
  return type?.base === 'derived' || type?.base === 'character';
}

function keepsLocals(unit: Unit, lines: SourceLine[]): boolean {
  const { entity, scope, statements, host } = unit;
  if (has(entity!, 'pure', 'elemental', 'recursive') || scope.savesAll || scope.isDoubtful) return false;
  if (callsItself(unit)) return false;
  if (host?.entity && !keepsLocals(host, lines) && !host.scope.savesAll) return false;
  // Threads call a routine that has OpenACC's directive.
  const own = lines.slice(lines.indexOf(statements[0]!.source.start), lines.indexOf(statements.at(-1)!.source.start));
  return !own.some(({ text }) => /^(\s*!|[c*])\$acc\s+routine\s*(?![\s(])/i.test(text));
}

function isLocal(entity: Entity): boolean {
  return (
    entity.kind === 'variable' &&
    !entity.selector &&
    !isSaved(entity) &&
    !has(entity, 'dummy', 'common', 'external', 'intrinsic')
  );
}

/** Whether each call gives it a fresh state. A type that cannot be read may have one. */
function isRenewed(entity: Entity, depth = 0): boolean {
  if (has(entity, 'allocatable')) return true;
  const type = declaredTypeOf(entity);
  if (type?.base !== 'derived' || has(entity, 'pointer') || depth > 20) return false;
  return (
    !definitionOf(type) || componentsOf(type).some((each) => each.value !== undefined || isRenewed(each, depth + 1))
  );
}

function canBeSaved(entity: Entity, unit: Unit, file: SourceFile): boolean {
  if (!isLocal(entity) || isRenewed(entity) || has(entity, 'automatic', 'pointee')) return false;
  if (!entity.shape && !isUsedAsVariable(entity, unit, file)) return false;
  const isConstant = (name: string): boolean =>
    unit.scope.find(name)?.kind === 'constant' || (resultOfIntrinsic(name) !== undefined && !unit.scope.find(name));
  // A kind is always a constant, whatever module it is from.
  const sizes = sizesOf(entity.type?.base === 'character' ? entity : { ...entity, type: undefined });
  return sizes.flatMap(namesIn).every(isConstant) && !sharesUnsavedStorage(entity, new Set());
}

/** EQUIVALENCE would pass SAVE on to a variable that cannot have it. */
function sharesUnsavedStorage(entity: Entity, seen: Set<Entity>): boolean {
  if (seen.has(entity)) return false;
  seen.add(entity);
  return (
    has(entity, 'common', 'automatic') || (entity.partners ?? []).some((other) => sharesUnsavedStorage(other, seen))
  );
}

const referencesOf = remembered(({ statements }: Unit) =>
  statements.flatMap((statement) => {
    const action = actionOf(statement.syntax);
    // The words in attributes, and those such as READONLY, are parsed as names are.
    const words =
      action.kind === 'transfer' && action.keyword === 'open'
        ? action.control!.items.slice(1).filter(({ keyword }) => !keyword)
        : [];
    if (['declaration', 'heading', 'type-definition', 'listing'].includes(action.kind)) return [];
    return statement.expressions
      .filter((each): each is Reference => each.kind === 'reference' && !words.some(({ value }) => value === each))
      .map((reference) => ({ reference, statement, isCalled: action.kind === 'call' && action.callee === reference }));
  }),
);

/** Whether a procedure, or one inside it, uses a scalar as a variable. Its declaration alone may be that of a function. */
function isUsedAsVariable({ name }: Entity, unit: Unit, { program }: SourceFile): boolean {
  const uses = program.units
    .filter((each) => each === unit || (each.host === unit && !each.scope.own.has(name)))
    .flatMap((each) => referencesOf(each).filter(({ reference }) => reference.name === name));
  return (
    uses.length > 0 && !uses.some(({ reference, isCalled }) => isCalled || pathOf(reference, unit.scope)[0]!.isCall)
  );
}

/** The variables that only their use declares. One that a host uses too is the host's. */
function undeclaredIn(unit: Unit, { program }: SourceFile): string[] {
  const namesOf = (each: Unit): string[] =>
    referencesOf(each)
      .filter(({ reference, isCalled }) => !isCalled && reference.parts[0]!.lists.length === 0)
      .filter(({ reference, statement }) => {
        const entity = program.places.get(statement)!.scope.find(reference.name);
        return !entity || (has(entity, 'implied') && entity.owner !== each.scope);
      })
      .map(({ reference }) => reference.name);
  const hosts = new Set(unit.host && unit.host.section.kind !== 'module' ? namesOf(unit.host) : []);
  const isOwn = (name: string): boolean =>
    !hosts.has(name) && !unit.host?.scope.own.has(name) && !unit.host?.scope.access.has(name) && !name.startsWith('%');
  return [...new Set(namesOf(unit))].filter((name) => isOwn(name) && unit.scope.implicitType(name) !== undefined);
}
