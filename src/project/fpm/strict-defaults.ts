import { formOf } from '../../fortran/languages.ts';
import type { Diagnostic } from '../../support/diagnostic.ts';
import type { SourceSpec } from '../model.ts';
import type { SourceTree } from '../scan/source-tree.ts';
import { MANIFEST } from './manifest.ts';

/** The keys of fpm's [fortran] table that may end these errors of a source, each with the value to give it. */
export function stricterDefaultsBehind(source: SourceSpec, diagnostics: Diagnostic[], tree: SourceTree): string[] {
  const { path, flags, scope, isDependency } = source;
  if (!scope || isDependency || !tree.has(MANIFEST)) return [];
  const says = (pattern: RegExp): boolean => diagnostics.some(({ message }) => pattern.test(message));
  const hasOwnRule = /^\s*implicit\s*none/im.test(tree.text(path));
  return [
    flags.includes('-ffree-form') && formOf(path) === 'fixed' && 'source-form = "default"',
    says(/-Werror=implicit-interface/) && 'implicit-external = true',
    flags.includes('-fimplicit-none') &&
      !hasOwnRule &&
      says(/no IMPLICIT type|No explicit type/) &&
      'implicit-typing = true',
  ].flatMap((key) => key || []);
}
