import { baseOf } from '../symbols/entities.ts';
import { has } from '../symbols/scope.ts';
import type { Site } from './rule.ts';

/** Whether a source may define a procedure of this name, or with `throughUse` an array too. It errs towards yes. */
export function mayDefineName(text: string, name: string, throughUse: boolean): boolean {
  // The second form is C's, or that of BIND(C).
  const procedure = `(function|subroutine|interface|entry)\\s*${name}\\b|\\b${name}_\\b`;
  const array = `\\b${name}\\s*=>|^[^!=\\n]*(::|dimension|common|real|logical|integer)[^!=\\n]*\\b${name}\\s*\\(|dimension[^!\\n]*::[^!\\n]*\\b${name}\\b`;
  return new RegExp(throughUse ? `${procedure}|${array}` : procedure, 'im').test(text);
}

/**
 * Whether the name of a vendor's routine means something else here. For a name that `isExternal` to the compiler, it is
 * undefined if only the link can tell.
 */
export function isUsersOwn(name: string, { scope, file }: Site, isExternal: boolean): boolean | undefined {
  const entity = scope.find(name);
  if (scope.surroundings.externals.has(name)) return true;
  const mayBeImported = entity?.kind === 'unknown';
  if (entity && !mayBeImported) {
    const isData = Boolean(entity.shape ?? entity.selector) || baseOf(entity) === 'character' || has(entity, 'dummy');
    if (entity.kind !== 'variable' || isData || has(entity, 'pointer') || (has(entity, 'external') && !isExternal))
      return true;
  }
  const isElsewhere = file.setting.mayDefine?.(name, mayBeImported);
  if (isExternal) return isElsewhere === false ? false : undefined;
  return isElsewhere ?? (mayBeImported || (name === 'eof' && entity !== undefined));
}
