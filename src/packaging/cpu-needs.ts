import path from 'node:path';
import { ALL_FEATURES, type CpuFeature } from '../options/cpu-features.ts';
import { LEVELS, type Target } from '../options/target-table.ts';
import { findTarget, NATIVE, sortTargets } from '../options/targets.ts';
import { unique } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { type Diagnostic, warningAt } from '../support/diagnostic.ts';
import { listOf } from '../support/wording.ts';
import { EM_X86_64 } from '../unified/elf/model.ts';
import type { Binary, LibrarySearch } from './library-search.ts';
import { type CodeSurvey, surveyCode } from './machine-code/survey-code.ts';
import type { CpuNeed, CpuNeeds } from './model.ts';
import { isMpiLibrary } from './mpi-runtime.ts';

export interface CpuNeedsRequest {
  /** By their paths in the package. */
  binaries: Map<string, Binary>;
  /** The names of the targets that the package should run on. By default, any x86-64 CPU. */
  promised?: readonly string[];
  /** With it, the libraries that they load from outside the system's folders are read too. */
  search?: LibrarySearch;
}

const SYSTEM_FOLDER = /^(\/usr)?\/lib(64)?\//;
/** These check the CPU for themselves, wherever they are installed. */
const COMPILER_RUNTIME = /^lib(gfortran|quadmath|gcc_s|g?omp|stdc\+\+)\.so/;

/** Reads the machine code of files that another tool compiled, and warns of each that needs more than was promised. */
export async function findCpuNeeds(
  { binaries, promised = [], search }: CpuNeedsRequest,
  context: Context,
): Promise<{ needs: CpuNeeds; warnings: Diagnostic[] }> {
  const names = promised.length > 0 ? promised : [LEVELS[0]!.name];
  // "native" promises nothing about other machines.
  const targets = sortTargets(names.filter((name) => name !== NATIVE).map(findTarget));
  const files: CpuNeeds['files'] = [];
  const warnings: Diagnostic[] = [];
  for (const [file, binary] of search ? withOwnLibraries(binaries, search) : binaries) {
    const isX86 = binary.info.machine === EM_X86_64;
    const survey = isX86 ? await surveyCode(binary.file, context) : undefined;
    files.push({ path: file, ...needOf(survey) });
    const problem = isX86 && targets.map((target) => describeShortfall(file, survey, target)).find(Boolean);
    if (problem) warnings.push(warningAt(undefined, problem));
  }
  const features = inOrder(files.flatMap((file) => file.features));
  const level = files.some((file) => file.level === 'unknown') ? 'unknown' : levelFor(features);
  return { needs: { level, features, targets: unique(files.flatMap((file) => file.targets)), files }, warnings };
}

/** A distribution builds its libraries for every CPU that it supports. */
function withOwnLibraries(binaries: Map<string, Binary>, search: LibrarySearch): Map<string, Binary> {
  const all = new Map(binaries);
  for (const user of all.values()) {
    for (const needed of user.info.needed) {
      const name = path.basename(needed);
      if (all.has(`lib/${name}`) || isMpiLibrary(name) || COMPILER_RUNTIME.test(name)) continue;
      const library = search.find(needed, user);
      if (library && !SYSTEM_FOLDER.test(library.file)) all.set(`lib/${name}`, library);
    }
  }
  return all;
}

function needOf(survey: CodeSurvey | undefined): CpuNeed {
  if (!survey) return { level: 'unknown', features: [], targets: [] };
  const { tables, needed, doubtful } = survey;
  const features = inOrder([...needed, ...tables.flatMap(([lowest]) => lowest!.features)]);
  const level = levelFor(features);
  return {
    level: levelFor([...features, ...doubtful]) === level ? level : 'unknown',
    features,
    targets: unique(tables.flat().map(({ name }) => name)),
  };
}

/** The lowest level that has all of the features that any level has. */
function levelFor(features: CpuFeature[]): string {
  const inLevels = features.filter((feature) => LEVELS.at(-1)!.features.includes(feature));
  return LEVELS.find((level) => inLevels.every((feature) => level.features.includes(feature)))!.name;
}

function inOrder(features: CpuFeature[]): CpuFeature[] {
  return ALL_FEATURES.filter((feature) => features.includes(feature));
}

function describeShortfall(file: string, survey: CodeSurvey | undefined, target: Target): string | undefined {
  const unknown = `It is unknown whether ${file} runs on every ${target.name} CPU`;
  if (!survey) return `${unknown}, because objdump cannot read its code.`;
  const beyond = (features: CpuFeature[]): CpuFeature[] => features.filter((each) => !target.features.includes(each));
  const advice = `Compile all of it for ${target.name} (-tp with the PGI drivers, -march with others), or name the CPUs that it is for with --tp.`;

  const refusing = survey.tables.find((table) => table.every(({ features }) => beyond(features).length > 0));
  if (refusing) {
    const built = listOf(refusing.map(({ name }) => name));
    return `${file} has code that was built only for ${built}, so it will not start on every ${target.name} CPU. ${advice}`;
  }
  const missing = beyond(survey.needed);
  if (missing.length > 0) {
    const user = survey.users.get(missing[0]!);
    const uses = `${file} uses ${listOf(missing)}${user ? ` (see ${user})` : ''}`;
    return `${uses}, so it will not run on every ${target.name} CPU. ${advice}`;
  }
  const doubtful = beyond(survey.doubtful);
  if (doubtful.length === 0) return undefined;
  return survey.isStripped
    ? `${unknown}: it checks the CPU and has code for newer ones, but no symbols to tell which code is checked. Package it before it is stripped.`
    : `${unknown}: it checks the CPU, but perhaps not before each use of ${listOf(doubtful)}. Try it under qemu-x86_64 -cpu.`;
}
