import { code, replace } from '../../rewriting/edits.ts';
import type { Scope } from '../../symbols/scope.ts';
import { looksLikeCall } from '../../syntax/walk.ts';
import { rule } from '../rule.ts';

/** HPF gives these the default integer kind, but the runtime is compiled once and returns 4 bytes. */
const DEFAULT_INTEGER_FUNCTIONS = ['count_prefix', 'count_suffix', 'grade_down', 'grade_up'];

/** A factor of 1 gives each result 8 bytes, as a procedure with no interface or an unformatted file would expect. */
export const hpfResults = rule(
  ['reference'],
  (reference, { scope }) =>
    looksLikeCall(reference) && DEFAULT_INTEGER_FUNCTIONS.includes(nameInLibrary(reference.name, scope) ?? '')
      ? { edits: [replace(reference, code`(1*${reference})`)] }
      : undefined,
  ({ setting, program }) =>
    setting.wideIntegers === true && program.units.some(({ scope }) => scope.imports.some(isOfLibrary)),
);

function isOfLibrary({ module }: Scope['imports'][number]): boolean {
  return module === 'hpf_library';
}

function nameInLibrary(name: string, scope: Scope | undefined): string | undefined {
  if (!scope || scope.own.has(name)) return undefined;
  for (const { items, isOnly } of scope.imports.filter(isOfLibrary)) {
    const listed = items.find(({ local }) => local === name);
    if (listed || (!isOnly && !items.some(({ remote }) => remote === name))) return listed?.remote ?? name;
  }
  return nameInLibrary(name, scope.host);
}
