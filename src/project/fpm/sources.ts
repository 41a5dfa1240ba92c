import path from 'node:path';
import { languageOf } from '../../fortran/languages.ts';
import { UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { MemberConfig } from '../config/config.ts';
import { OUTPUT_FOLDER } from '../model.ts';
import type { Manifest, Sections } from './manifest.ts';
import { type Diagnostic, warningAt } from '../../support/diagnostic.ts';
import { splitWords } from '../../support/shell-words.ts';
import { findExpandedTwins } from '../discovery/templates.ts';

/** A package with its features applied. */
export interface Package {
  root: string;
  manifest: Manifest;
  sections: Sections;
  family: Compiler['family'];
  files: Files;
  /** A template can run Python, which a dependency must not. */
  expandsTemplates?: boolean;
}

/** The files that fpm would compile in one of the package's folders, relative to the root. */
export function sourcesIn(pack: Package, folder: string, recursive: boolean): string[] {
  const all = filesIn(pack, folder, recursive);
  const twins = findExpandedTwins(all, (file) => pack.files.read(path.resolve(pack.root, file)).toString('latin1'));
  return all.filter((file) => !twins.has(file));
}

function filesIn(pack: Package, folder: string, recursive: boolean): string[] {
  const { root, manifest, sections, files } = pack;
  const base = path.join(manifest.folder, folder);
  if (!files.isFolder(path.resolve(root, base))) return [];
  const extra = (sections.preprocess?.get('cpp')?.suffixes ?? []).map((suffix) =>
    suffix.replace(/^\.?/, '.').toLowerCase(),
  );
  const suffixes = ['.f90', '.f', '.c', '.cpp', ...(pack.expandsTemplates ? ['.fypp'] : []), ...extra];
  return files
    .list(path.resolve(root, base))
    .filter(({ name }) => !name.startsWith('.') && name !== OUTPUT_FOLDER)
    .flatMap((entry) => {
      const file = path.join(base, entry.name);
      if (entry.isDirectory()) return recursive ? filesIn(pack, path.join(folder, entry.name), true) : [];
      if (!suffixes.includes(path.extname(file).toLowerCase()) || !files.isFile(path.resolve(root, file))) return [];
      if (languageOf(file) || (pack.expandsTemplates && file.endsWith('.fypp'))) return file;
      throw new UsageError(
        `${file} has a suffix that is not known for Fortran. Rename it to .F90.`,
        manifest.file.placeOf(['preprocess', 'cpp', 'suffixes']),
      );
    })
    .sort();
}

export function libraryOf(pack: Package): { sources: string[]; include: string[] } {
  const { root, manifest, sections, files } = pack;
  const { 'source-dir': folder = 'src', 'include-dir': include = ['include'] } = sections.library ?? {};
  return {
    sources: sourcesIn(pack, folder, true),
    include: include
      .map((each) => path.join(manifest.folder, each))
      .filter((each) => files.isFolder(path.resolve(root, each))),
  };
}

/** The settings that hold for a package's own files, and not for those of its users or dependencies. */
export function languageSettings({
  manifest,
  sections,
  family,
}: Package): Required<Pick<MemberConfig, 'flags' | 'defines'>> {
  const {
    'implicit-typing': typing,
    'implicit-external': external,
    'source-form': form = 'free',
  } = sections.fortran ?? {};
  const cpp = sections.preprocess?.get('cpp');
  const { singleImage, explicitInterfaces } = backEndOf({ family }).flags;
  return {
    flags: [
      ...(typing ? [] : ['-fimplicit-none']),
      ...singleImage,
      ...(external ? [] : explicitInterfaces),
      ...(form === 'default' ? [] : [`-f${form}-form`]),
      ...(form === 'free' ? [] : ['-ffixed-line-length-72']),
      ...(cpp ? ['-cpp'] : []),
    ],
    defines: (cpp?.macros ?? []).map((macro) =>
      asShellLeavesIt(macro.replace(/=\s*\{\s*version\s*\}$/, `=${manifest.version}`)),
    ),
  };
}

/** fpm pastes a macro into a shell's command, which takes off one level of quotes. */
function asShellLeavesIt(macro: string): string {
  const words = splitWords(macro);
  return words?.length === 1 ? words[0]! : macro;
}

export function otherPreprocessors({ manifest, sections, expandsTemplates }: Package): Diagnostic[] {
  return [...(sections.preprocess?.keys() ?? [])]
    .filter((name) => name !== 'cpp')
    .map((name) => {
      const instead =
        name === 'fypp' && expandsTemplates ? ' Files that end in .fypp are expanded, with the macros of cpp.' : '';
      return warningAt(
        manifest.file.placeOf(['preprocess', name]),
        `The table of the preprocessor ${name} is ignored, as under fpm.${instead}`,
      );
    });
}
