import { reachable } from '../../support/collections.ts';
import { type Context, note } from '../../support/context.ts';
import { errorAt, type Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { listOf } from '../../support/wording.ts';
import { defaultOf } from './profiles.ts';
import { readDsp } from './dsp.ts';
import { readDsw } from './dsw.ts';
import type { LoadedProject, Member, ProjectFile, Solution, SolutionConfiguration } from './model.ts';
import { readSln } from './sln.ts';
import { readVfproj } from './vfproj.ts';
import { findPath, relativePath, suffixOf } from './windows-paths.ts';

export interface Loaded {
  projects: LoadedProject[];
  configurations: SolutionConfiguration[];
}

/** Reads a project, or a solution and the Fortran projects in it. */
export async function loadProjects(file: string, root: string, context: Context): Promise<Loaded> {
  const shownAs = relativePath(root, file);
  const readSolution = { '.sln': readSln, '.dsw': readDsw }[suffixOf(file)];
  if (!readSolution) {
    if (suffixOf(file) === '.pvfproj') throw pvfprojError(shownAs, { file: shownAs });
    const project = await readProject(file, root, context.files);
    return { projects: [{ ...project, name: outputName(project.name), id: '', needs: [] }], configurations: [] };
  }

  const solution = readSolution(file, shownAs, context.files);
  const members = chooseMembers(solution, shownAs, context);
  const files = members.map(({ path, place }) => findPath(path, root, place, context.files));
  const missing = members.filter((_, index) => files[index] === undefined);
  if (missing.length > 0) {
    throw new UsageError(
      missing.map(({ path, place }) =>
        errorAt(place, `The project ${path} is missing. Restore it, or remove it here.`),
      ),
    );
  }
  const projects: LoadedProject[] = [];
  for (const [index, { id, name, place, dependencies }] of members.entries()) {
    if (projects.some((other) => other.name === outputName(name)))
      throw new UsageError(`Two projects are called ${name}. Rename one.`, place);
    const needs = dependencies.map((needed) => outputName(members.find((each) => each.id === needed.id)!.name));
    projects.push({ ...(await readProject(files[index]!, root, context.files)), name: outputName(name), id, needs });
  }
  return { projects, configurations: solution.configurations };
}

async function readProject(file: string, root: string, files: Files): Promise<ProjectFile> {
  return (suffixOf(file) === '.dsp' ? readDsp : readVfproj)(file, relativePath(root, file), files);
}

/** The Fortran projects that the solution builds by default, and all that they need. */
function chooseMembers({ members, configurations }: Solution, file: string, context: Context): Member[] {
  const pgi = members.find(({ path }) => suffixOf(path) === '.pvfproj');
  if (pgi) throw pvfprojError(pgi.path, pgi.place);

  const isFortran = ({ path }: Member): boolean => ['.dsp', '.vfproj'].includes(suffixOf(path));
  const choices = defaultOf(configurations)?.choices;
  const built = members.filter((member) => isFortran(member) && (!choices || choices.get(member.id)?.built));
  if (built.length === 0) throw new UsageError('This file lists no Fortran project to build.', { file });

  const chosen = reachable(built, ({ name, dependencies }) =>
    dependencies.map(({ id, place }) => {
      const needed = members.find((member) => member.id === id);
      if (needed && isFortran(needed)) return needed;
      throw new UsageError(
        needed
          ? `${name} depends on ${needed.path}, which is not a Fortran project. Remove the dependency, ` +
              'run "fortran-build init", and add its sources to fortran-build.toml.'
          : `${name} depends on ${id}, which this file does not list. Remove the dependency.`,
        place,
      );
    }),
  );
  const leftOut = members.filter((member) => !chosen.has(member)).map(({ name }) => name);
  if (leftOut.length > 0)
    note(context, `Left out projects that are not Fortran, or that the solution does not build: ${listOf(leftOut)}.`);
  return members.filter((member) => chosen.has(member));
}

function pvfprojError(path: string, place: Place): UsageError {
  return new UsageError(
    `${path} is a PGI Visual Fortran project. No sample of that format is public, so it is not read. ` +
      'Run "fortran-build init" in the folder of the sources, and copy the project\'s settings into fortran-build.toml.',
    place,
  );
}

/** A name that is safe for a file. */
export function outputName(name: string): string {
  return name.replace(/[/\\\p{Cc}]|^[^\p{L}\p{N}_]/gu, '_');
}
