import { reachable, unique } from '../../support/collections.ts';
import { errorAt, warningAt } from '../../support/diagnostic.ts';
import type { Findings } from './findings.ts';
import { BIG_ENDIAN } from './gfortran-flags.ts';
import { replaceLibrary } from './libraries.ts';
import type { Build, LoadedProject } from './model.ts';

/** The names of the projects that each one needs, by its own name. */
export type Dependencies = Map<string, string[]>;

/**
 * Finds which projects of one configuration use which, and what is to be linked besides.
 * `makers` gives the project that makes a library, by the library's name in lower case.
 */
export function connectBuilds(builds: Build[], makers: Map<string, LoadedProject>, findings: Findings): Dependencies {
  const dependencies: Dependencies = new Map(builds.map(({ project }) => [project.name, [...project.needs]]));
  for (const build of builds) {
    for (const library of build.libraries) {
      const maker = makers.get(library.toLowerCase());
      if (!maker) build.link.push(...replaceLibrary(library, findings));
      else if (maker !== build.project) dependencies.get(build.project.name)!.push(maker.name);
    }
  }
  for (const build of builds) addModuleSuppliers(build, builds, dependencies, findings);
  for (const build of builds) checkAgreement(build, builds, dependencies, findings);
  return dependencies;
}

/** A library whose output folder is on the include path supplies modules. */
function addModuleSuppliers(build: Build, builds: Build[], dependencies: Dependencies, findings: Findings): void {
  const { name } = build.project;
  for (const { key, written, exists } of build.searchedFolders) {
    const writers = builds.filter(({ outputFolders }) => outputFolders.includes(key));
    if (!exists && writers.length === 0) findings.passOver('includeFolder', written);
    // Libraries that share an output folder show no direction between them.
    if (writers.includes(build) && build.configuration.kind !== 'program') continue;
    for (const { project, configuration } of writers) {
      if (configuration.kind !== 'program' && !withNeeds(project.name, dependencies).has(name))
        dependencies.get(name)!.push(project.name);
    }
  }
}

/** Some settings cannot differ between sources that are linked together, as they could under Windows. */
function checkAgreement(build: Build, builds: Build[], dependencies: Dependencies, findings: Findings): void {
  const { name } = build.project;
  const isProgram = build.configuration.kind === 'program';
  if (!isProgram && [...dependencies.values()].flat().includes(name)) return;

  const linked = withNeeds(name, dependencies);
  const sources = builds.filter(({ project }) => linked.has(project.name)).flatMap((each) => each.sources);
  const fortran = sources.filter(({ isFortran }) => isFortran);
  const converting = fortran.filter(({ flags }) => flags.includes(BIG_ENDIAN));
  if (converting.length > 0 && (!isProgram || converting.length < fortran.length)) {
    const message =
      `${converting[0]!.path} asks for big-endian files, but gfortran takes that setting from the main program and applies it to all. ` +
      "Set it for a whole program and its libraries, or use CONVERT='BIG_ENDIAN' in the OPEN statements.";
    findings.problems.push(errorAt(converting[0]!.place, message));
  }
  const c = sources.find(({ isFortran }) => !isFortran);
  if (c && fortran.some(({ mixedLengths }) => mixedLengths)) {
    const message = `If ${c.path} shares strings with Fortran, change it: gfortran passes their lengths after all other arguments.`;
    findings.warnings.push(warningAt(c.place, message));
  }
}

function withNeeds(name: string, dependencies: Dependencies): Set<string> {
  return reachable([name], (each) => dependencies.get(each) ?? []);
}

export function dependenciesInAny(name: string, all: Dependencies[]): string[] {
  return unique(all.flatMap((dependencies) => dependencies.get(name) ?? []));
}
