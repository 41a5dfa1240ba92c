import path from 'node:path';
import { languageOf } from '../../fortran/languages.ts';
import { memoize, unique } from '../../support/collections.ts';
import { errorAt, warningAt } from '../../support/diagnostic.ts';
import type { Files } from '../../support/file-system.ts';
import { normalizeText } from '../../support/text.ts';
import { readCSwitches, readFortranSwitches } from './compiler-switches.ts';
import type { Findings } from './findings.ts';
import { gfortranFlags } from './gfortran-flags.ts';
import { LAPACK } from './libraries.ts';
import { readLinkSwitches } from './link-switches.ts';
import type { Expand } from './macros.ts';
import type { Build, Configuration, Item, LoadedProject, Source, Switch } from './model.ts';
import { reportStep } from './shell-steps.ts';
import { absolutePath, findPath, relativePath, suffixOf } from './windows-paths.ts';

export interface Surroundings {
  root: string;
  expand: Expand;
  findings: Findings;
  files: Files;
}

/** Finds a configuration's files, and turns its switches into flags. */
export function resolveBuild(project: LoadedProject, configuration: Configuration, around: Surroundings): Build {
  const { expand, findings } = around;
  findings.problems.push(...configuration.problems);
  for (const name of configuration.ignored) findings.passOver('cosmetic', name);
  for (const step of configuration.steps) reportStep(step, findings);

  const inputs = configuration.items
    .filter((item) => ['.lib', '.obj'].includes(suffixOf(item.path)))
    .map((item) => ({ text: item.path, label: item.path, place: item.place }));
  const { libraries, folders, stackSize } = readLinkSwitches([...configuration.link, ...inputs], expand, findings);
  const { outputFolder, intermediateFolder, moduleFolder } = configuration;
  const build: Build = {
    project,
    configuration,
    sources: [],
    searchedFolders: [],
    outputFolders: [outputFolder, intermediateFolder, moduleFolder ?? intermediateFolder].map((folder) =>
      folderKey(expand(folder), project),
    ),
    libraries,
    link: [],
    linkPaths: folders.flatMap((folder) => findFolder(folder, project, around) ?? []),
    stackSize,
  };
  addSources(build, around);
  return build;
}

function addSources(build: Build, around: Surroundings): void {
  const { project, configuration } = build;
  const { root, expand, findings, files } = around;
  // Most items share their project's switches.
  const readFortran = memoize((switches: Switch[]) => readFortranSwitches(switches, project.vendor, expand, findings));
  const findFolders = memoize((folders: Switch[]) =>
    folders.flatMap((folder) => {
      const found = findFolder(folder, project, around);
      build.searchedFolders.push({ key: folderKey(folder.text, project), written: folder.text, exists: !!found });
      return found ?? [];
    }),
  );
  for (const item of configuration.items) {
    const file = findSource(item, project, around);
    if (file === undefined) continue;
    const fortran = languageOf(file) === 'fortran' ? readFortran(item.fortran) : undefined;
    const { defines, folders, flags } = fortran ? { ...fortran, flags: [] } : readCSwitches(item.c, expand, findings);
    const source: Source = {
      path: relativePath(root, file),
      place: item.place,
      isFortran: fortran !== undefined,
      mixedLengths: fortran?.dialect.mixedLengths === true,
      flags,
      defines: [...defines.values()],
      include: unique(findFolders(folders)),
    };
    if (build.sources.some((other) => other.path === source.path)) continue;
    build.sources.push(source);
    if (!fortran) continue;

    const text = normalizeText(files.readIfPresent(file) ?? Buffer.alloc(0)).toString('latin1');
    source.flags = gfortranFlags(fortran.dialect, project.vendor, file);
    if (/\b(recl|recordsize|iolength)\s*=/i.test(text)) source.byteRecords = fortran.dialect.byteRecords;
    if (fortran.dialect.openmp === 'stubs') build.link.push('gomp');
    if (fortran.dialect.mkl) {
      build.link.push(...LAPACK);
      findings.passOver('mkl', 'MKL');
    }
  }
}

/** Undefined for an item that is not compiled, or that has a problem. */
function findSource(item: Item, project: LoadedProject, { expand, findings, files }: Surroundings): string | undefined {
  const written = expand(item.path);
  const suffix = suffixOf(written);
  const language = languageOf(`source${suffix}`);
  if (suffix === '.rc' || suffix === '.def') findings.passOver('cosmetic', `${suffix} files`);
  // An Intel project only lists C files: it does not compile them.
  if (language === undefined || (language !== 'fortran' && project.vendor === 'intel')) return undefined;

  const file = findPath(written, project.folder, item.place, files);
  if (file === undefined && findings.isForEditing) {
    const message = `${item.path} is missing. Before you build, restore it, make it in a [[step]], or remove it from "sources".`;
    findings.warnings.push(warningAt(item.place, message));
    return absolutePath(written, project.folder);
  }
  if (file === undefined || !files.isFile(file)) findings.missing.push({ path: item.path, place: item.place });
  else if (languageOf(file) === language) return file;
  else {
    const message = `Rename ${path.basename(file)} to end in ${suffix}: here, the suffix's letter case decides the language.`;
    findings.problems.push(errorAt(item.place, message));
  }
  return undefined;
}

function findFolder(
  { text, place }: Switch,
  project: LoadedProject,
  { root, files }: Surroundings,
): string | undefined {
  const folder = findPath(text, project.folder, place, files);
  if (folder === undefined || !files.isFolder(folder)) return undefined;
  // An absolute path from the environment does not move with the project.
  return text.startsWith('/') && !text.startsWith(root) ? folder : relativePath(root, folder);
}

function folderKey(written: string, project: LoadedProject): string {
  return absolutePath(written, project.folder).toLowerCase();
}
