import path from 'node:path';
import { hasMainFunction, hasMainProgram } from '../../compile/main-program.ts';
import { unique } from '../../support/collections.ts';
import { type Context, note } from '../../support/context.ts';
import { isInside } from '../../support/files.ts';
import { normalizeText } from '../../support/text.ts';
import { count } from '../../support/wording.ts';
import { isInExampleFolder, isInTestFolder } from '../model.ts';
import { isPfunitTest, languageOfSource } from './templates.ts';

const VENDORED =
  /^(?:.*?\/)?(?:vendor(?:ed)?|(?:third|3rd)[-_]?party|ext(?:ern(?:als?)?)?|subprojects|deps)\/[^/]+(?=\/)/i;
/** A folder of that kind is a project if it has one of these at its top. */
const PROJECT_FILE =
  /^(fpm\.toml|CMakeLists\.txt|meson\.build|configure(\.ac)?|(GNU)?makefile|licen[sc]e.*|copying.*|readme.*)$/i;
const PFUNIT_TOOL = '/bin/funitproc';

/** The folder of pFUnit's own sources, if the project carries them. Its CMake build makes them, not ours. */
export function findVendoredPfunit(files: string[]): string | undefined {
  const folder = files.find((file) => file.endsWith(PFUNIT_TOOL))?.slice(0, -PFUNIT_TOOL.length);
  return folder !== undefined && files.includes(`${folder}/CMakeLists.txt`) ? folder : undefined;
}

/** Sorts out the sources of other projects inside this one. It takes their modules and procedures, and leaves the rest. */
export function sortVendored(
  sources: string[],
  { root, files }: { root: string; files: string[] },
  context: Context,
): { kept: string[]; vendored: Set<string> } {
  const folders = findOtherProjects(root, files, context);
  const homeOf = (file: string): string | undefined => folders.find((folder) => isInside(folder, file));
  const foreign = folders.length > 0 ? sources.filter(homeOf) : [];
  // A repository that only gathers others is built for their sake.
  if (foreign.length === 0 || foreign.length === sources.length) return { kept: sources, vendored: new Set() };

  const pfunit = findVendoredPfunit(files);
  const isProgram = (file: string): boolean => {
    const text = normalizeText(context.files.read(path.resolve(root, file))).toString('latin1');
    return languageOfSource(file) === 'fortran' ? hasMainProgram(file, text) : hasMainFunction(text);
  };
  const isUnwanted = (file: string): boolean => {
    const within = path.relative(homeOf(file)!, file);
    return (
      homeOf(file) === pfunit ||
      isPfunitTest(file) ||
      isInTestFolder(within) ||
      isInExampleFolder(within) ||
      isProgram(file)
    );
  };
  const unwanted = new Set(foreign.filter(isUnwanted));
  for (const folder of folders.filter((each) => each !== pfunit)) {
    const left = [...unwanted].filter((file) => homeOf(file) === folder).length;
    if (left > 0)
      note(
        context,
        `${folder} is another project, so its programs, tests and examples are left out (${count(left, 'file')}). To build one, name it in a [[program]] of fortran-build.toml.`,
      );
  }
  return { kept: sources.filter((file) => !unwanted.has(file)), vendored: new Set(foreign) };
}

/** The folders of git submodules and vendored projects. Outer ones come first. */
export function findOtherProjects(root: string, files: string[], context: Context): string[] {
  const listed = context.files.readIfPresent(path.join(root, '.gitmodules'));
  const submodules = [
    ...normalizeText(listed ?? Buffer.alloc(0))
      .toString()
      .matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm),
  ];
  const copies = files.flatMap((file) => {
    const folder = VENDORED.exec(file)?.[0];
    return folder === path.dirname(file) && PROJECT_FILE.test(path.basename(file)) ? folder : [];
  });
  const pfunit = findVendoredPfunit(files);
  return unique([
    ...(pfunit ? [pfunit] : []),
    ...submodules.map(([, folder]) => path.normalize(folder!)),
    ...copies,
  ]).sort();
}
