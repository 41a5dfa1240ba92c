import path from 'node:path';
import { type Context, note, report } from '../../support/context.ts';
import { formatPlace, type Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { createIgnoredFolder } from '../../support/file-system.ts';
import { isInside } from '../../support/files.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { Installation } from '../../toolchain/libraries/find.ts';
import { languageOf } from '../../fortran/languages.ts';
import { walkProject } from '../discovery/walk.ts';
import type { MemberConfig, ProfileConfig, ProjectConfig } from '../config/config.ts';
import type { ConfigFile } from '../config/config-file.ts';
import { OUTPUT_FOLDER, type Project } from '../model.ts';
import { projectPath } from '../config/user-flags.ts';
import { holdsProgram } from './executables.ts';
import { applyFeatures, merge } from './features.ts';
import { checkOut } from './git.ts';
import { type Pins, readPins, writePins } from './lock-file.ts';
import { type Dependency, MANIFEST, METAPACKAGES, readManifest, type Sections } from './manifest.ts';
import { findMetapackage, KNOWN_PACKAGES, TEST_DRIVE } from './metapackages.ts';
import { languageSettings, libraryOf, otherPreprocessors, type Package } from './sources.ts';

/** What a project's dependencies, direct or not, add to it. */
export interface Packages extends Pick<Project, 'needs' | 'modulePaths' | 'others'> {
  members: MemberConfig[];
  /** For every source and link. */
  shared: ProfileConfig;
}

export interface PackageRequest {
  root: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  compiler: Compiler;
  /** Each is NAME=FOLDER. */
  overrides: string[];
  gitFolder: string;
  /** Whether the metapackage `blas` passes a tuned library over. */
  wantsReference: boolean;
}

interface Wish {
  name: string;
  source: Dependency | '*';
  place: Place;
  /** The folder of the package that has the wish. */
  from: string;
  /** The checkout that it is in, and may not leave. */
  fence?: string;
  /** The package that has it. A dependency for tests has none, and so may depend on the project. */
  user?: string;
}

const CHECKOUTS = path.join(OUTPUT_FOLDER, '.dependencies');

/** Goes breadth first, so that the wish nearest to the project decides a version, as under fpm. */
export async function resolvePackages(request: PackageRequest, context: Context): Promise<Packages> {
  const { root, config, configFile, compiler } = request;
  const { family } = compiler;
  const overrides = new Map(request.overrides.map((each) => each.split(/=(.*)/s) as [string, string]));
  const wishes: Wish[] = (['dependencies', 'dev-dependencies'] as const).flatMap((key) =>
    [...(config[key] ?? [])].map(([name, source]) => ({
      name,
      source,
      place: configFile.placeOf([key, name]),
      from: '.',
      user: key === 'dependencies' ? (config.name ?? '') : undefined,
    })),
  );
  const pins = wishes.length > 0 ? await readPins(root, context.files) : (new Map() as Pins);
  const before = JSON.stringify([...pins]);
  const taken = new Map<string, Wish>();
  const packs = new Map<string, Package>();
  const system: Installation[] = [];

  for await (const wish of withTestDrive(wishes, overrides, root, context)) {
    const { name, place } = wish;
    const earlier = taken.get(name);
    if (earlier && !overrides.has(name)) checkAgreement(earlier, wish, root, context);
    if (earlier || name === config.name) continue;
    taken.set(name, wish);
    if (wish.source === '*' && !METAPACKAGES.includes(name))
      throw new UsageError(
        `"${name}" is not a metapackage. Those are ${listOf(METAPACKAGES)}. Give it a "path" or "git".`,
        place,
      );
    const installed = wish.source === '*' && (await findMetapackage(name, request, place, context));
    if (installed) system.push(installed);
    const source = wish.source === '*' ? KNOWN_PACKAGES.get(name) : wish.source;
    if (!source) continue;

    const override = overrides.get(name);
    if (override) note(context, `"${name}" is taken from ${override}.`);
    const { folder, fence } = override
      ? { folder: projectPath(override, root), fence: undefined }
      : await locate(wish, source, pins, request, context);
    const manifest = await readManifest(root, folder, context.files);
    if (!manifest) throw new UsageError(`The dependency "${name}" has no ${MANIFEST} in ${folder}.`, place);
    if (source.profile && !manifest.profiles.has(source.profile) && !['debug', 'release'].includes(source.profile))
      throw new UsageError(
        `"${name}" has no profile "${source.profile}".${didYouMean(source.profile, manifest.profiles.keys())}`,
        place,
      );
    const sections = merge(applyFeatures(manifest, { ...source, family }), {
      preprocess: source.preprocess,
    }) as Sections;
    for (const each of [sections.library?.['source-dir'] ?? [], sections.library?.['include-dir'] ?? []].flat())
      keepInside(fence, path.join(folder, each), manifest.file.placeOf(['library']));
    packs.set(name, { root, manifest, sections, family, files: context.files });
    report(context, otherPreprocessors(packs.get(name)!));
    for (const [child, asked] of sections.dependencies ?? [])
      wishes.push({
        name: child,
        source: asked,
        place: manifest.file.placeOf(['dependencies', child]),
        from: folder,
        fence,
        user: name,
      });
  }

  const stray = [...overrides.keys()].find((name) => !packs.has(name));
  if (stray)
    throw new UsageError(`--override names "${stray}", which is not a dependency.${didYouMean(stray, packs.keys())}`);
  rejectCycles(wishes);
  if (JSON.stringify([...pins]) !== before) await writePins(root, pins, context.files);
  return describePackages(
    packs,
    new Set([...taken.values()].filter(({ source }) => source === '*').map(({ name }) => name)),
    system,
    pins,
  );
}

/** The wishes, which grow as they are met, and last what `stdlib` brings. That is fetched only for a project that uses it. */
async function* withTestDrive(
  wishes: Wish[],
  overrides: Map<string, string>,
  root: string,
  context: Context,
): AsyncGenerator<Wish> {
  yield* wishes;
  const stdlib = wishes.find(({ name, source }) => name === 'stdlib' && source === '*');
  if (!stdlib || wishes.some(({ name }) => name === 'test-drive')) return;
  const usesIt = (file: string): boolean =>
    languageOf(file) === 'fortran' &&
    /\buse\b[\s:]*testdrive\b/i.test(context.files.read(path.join(root, file)).toString());
  if (overrides.has('test-drive') || (await walkProject(root, context)).some(usesIt))
    yield { name: 'test-drive', source: TEST_DRIVE, place: stdlib.place, from: '.' };
}

async function locate(
  { name, place, from, fence }: Wish,
  source: Dependency,
  pins: Pins,
  { root, gitFolder }: PackageRequest,
  context: Context,
): Promise<{ folder: string; fence?: string }> {
  const { path: local, git, tag, branch, rev } = source;
  if (source.namespace)
    throw new UsageError(`"${name}" comes from fpm's registry, which is not read. Give it a "git" or "path".`, place);
  if (!local === !git || [local, tag, branch, rev].filter(Boolean).length > 1)
    throw new UsageError(
      `"${name}" needs either "path", or "git" with at most one of "tag", "branch" and "rev".`,
      place,
    );
  if (local) {
    const folder = projectPath(path.isAbsolute(local) ? path.relative(root, local) : path.join(from, local), root);
    keepInside(fence, folder, place);
    return { folder, fence };
  }
  const ref = tag ? `refs/tags/${tag}` : branch ? `refs/heads/${branch}` : (rev ?? 'HEAD');
  const known = pins.get(name);
  const pinned = known && known.git === git && known.ref === ref ? known.commit : undefined;
  const folder = path.join(CHECKOUTS, name);
  const url = /^[^/]+:/.test(git!) ? git! : path.resolve(root, from, git!);
  createIgnoredFolder(path.join(root, OUTPUT_FOLDER), context.files);
  const commit = await checkOut({ name, url, ref, pinned, folder: path.join(root, folder), gitFolder, place }, context);
  pins.set(name, { git: git!, ref, commit });
  return { folder, fence: folder };
}

function keepInside(fence: string | undefined, folder: string, place: Place): void {
  if (fence && !isInside(fence, folder))
    throw new UsageError(`A dependency from git may use only its own files, and this names ${folder}.`, place);
}

/** The project's own wish settles a conflict. Between two dependencies nothing does. */
function checkAgreement(first: Wish, second: Wish, root: string, context: Context): void {
  const [one, other] = [first, second].map(({ name, source: asked, from }) => {
    const source = asked === '*' ? (KNOWN_PACKAGES.get(name) ?? {}) : asked;
    const where = source.path
      ? path.relative(root, path.resolve(root, from, source.path))
      : source.git?.replace(/(\.git)?\/?$/, '');
    const features = source.features?.toSorted().join() ?? source.profile;
    const macros = source.preprocess?.get('cpp')?.macros?.join();
    return [
      where ?? 'the metapackage',
      source.tag ?? source.branch ?? source.rev,
      features && `with ${features}`,
      macros && `with ${macros}`,
    ]
      .filter(Boolean)
      .join(' ');
  });
  if (one === other) return;
  const conflict = `"${first.name}" is wanted as ${one} by ${formatPlace(first.place)}, and as ${other} by ${formatPlace(second.place)}.`;
  if (first.from !== '.')
    throw new UsageError(`${conflict} Choose one by listing it among the project's own dependencies.`, second.place);
  note(context, `${conflict} The first is used.`);
}

function rejectCycles(wishes: Wish[]): void {
  const done = new Set<string>();
  const visit = (trail: string[]): void => {
    if (done.has(trail.at(-1)!)) return;
    for (const { name, place } of wishes.filter(({ user }) => user === trail.at(-1))) {
      if (trail.includes(name))
        throw new UsageError(
          `Packages depend on each other in a cycle: ${[...trail.slice(trail.indexOf(name)), name].join(' -> ')}.`,
          place,
        );
      visit([...trail, name]);
    }
    done.add(trail.at(-1)!);
  };
  for (const { user } of wishes) if (user !== undefined) visit([user]);
}

function describePackages(
  packs: Map<string, Package>,
  metapackages: Set<string>,
  system: Installation[],
  pins: Pins,
): Packages {
  const all = [...packs].map(([name, pack]) => ({ name, pack, ...libraryOf(pack) }));
  const members = all.map(({ name, pack, sources }): MemberConfig => {
    const { flags, defines } = languageSettings(pack);
    const external =
      name === 'stdlib' && metapackages.has('blas') ? ['STDLIB_EXTERNAL_BLAS', 'STDLIB_EXTERNAL_LAPACK'] : [];
    return {
      name,
      kind: 'objects',
      sources: sources.filter((file) => !holdsProgram(pack, file)),
      flags,
      defines: [...defines, ...external],
    };
  });
  return {
    members,
    others: all.map(
      ({
        name,
        pack: {
          manifest: { folder },
        },
      }) => ({ name, folder, ...(isInside(CHECKOUTS, folder) && pins.get(name)) }),
    ),
    shared: {
      include: [...all.flatMap(({ include }) => include), ...system.flatMap(({ includeFolders }) => includeFolders)],
      link: [
        ...all.flatMap(({ pack }) => pack.sections.build?.link ?? []),
        ...system.flatMap(({ libraries }) => libraries),
      ],
      'link-paths': system.flatMap(({ paths }) => paths),
    },
    modulePaths: all.some(({ pack }) => pack.sections.build?.['external-modules']) ? ['/usr/include'] : [],
    needs: (['mpi', 'openmp'] as const).filter((name) => metapackages.has(name)),
  };
}
