import { languageOf } from '../../fortran/languages.ts';
import { reachable, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import type { KeyPath } from '../../support/fields.ts';
import { didYouMean } from '../../support/wording.ts';
import type { MemberConfig, ProjectConfig } from './config.ts';
import type { ConfigFile } from './config-file.ts';
import { type Reading, readLinking } from '../scan/declarations.ts';
import { type Describe, foldersOf, readOverrides } from '../discovery/describe-source.ts';
import { joinLinking, type ProgramSpec, type Project, type SourceSpec } from '../model.ts';
import { matcherFor } from '../discovery/patterns.ts';
import { profileLineage } from './profiles.ts';
import { projectPath, sortFlags } from './user-flags.ts';

interface Request {
  profile: string;
  packages: { members: MemberConfig[] };
  generated: Map<string | undefined, string[]>;
}

type Members = Pick<Project, 'sources' | 'programs' | 'libraries'>;

/** The [[project]] tables, each after those that it depends on. */
export function orderedMembers({ project = [] }: ProjectConfig, configFile: ConfigFile): MemberConfig[] {
  const ordered = new Set<MemberConfig>();
  const names = project.map(({ name }) => name);
  const visit = (member: MemberConfig, trail: string[]): void => {
    const key = ['project', project.indexOf(member)];
    const fail = (message: string, part: string): never => {
      throw new UsageError(message, configFile.placeOf([...key, part]));
    };
    if (ordered.has(member)) return;
    if (names.indexOf(member.name) !== key[1]) fail(`Two projects are called "${member.name}". Rename one.`, 'name');
    for (const name of member.depends ?? []) {
      const chain = [...trail, member.name];
      if (chain.includes(name))
        fail(
          `Projects depend on each other in a cycle: ${[...chain.slice(chain.indexOf(name)), name].join(' -> ')}.`,
          'depends',
        );
      visit(
        project[names.indexOf(name)] ?? fail(`There is no project "${name}".${didYouMean(name, names)}`, 'depends'),
        chain,
      );
    }
    ordered.add(member);
  };
  for (const member of project) visit(member, []);
  return [...ordered];
}

export function isExecutable(kind: MemberConfig['kind'] = 'program'): kind is ProgramSpec['kind'] {
  return kind === 'program' || kind === 'test' || kind === 'example';
}

/** Reads the [[project]] tables, and the dependencies, which are projects with no output. */
export async function readMembers(reading: Reading, request: Request, describe: Describe): Promise<Members> {
  const { root, config, configFile } = reading;
  const own = orderedMembers(config, configFile);
  const packages = request.packages.members;
  const byName = new Map([...own, ...packages].map((member) => [member.name, member]));
  const clash = own.find((member) => byName.get(member.name) !== member);
  if (clash) throw new UsageError(`A project and a dependency are both called "${clash.name}". Rename the project.`);

  const lineage = profileLineage(request.profile, config);
  const layersOf = (member: MemberConfig): Omit<MemberConfig, 'name'>[] => [
    member,
    ...lineage.flatMap((name) => member.profiles?.get(name) ?? []).slice(0, 1),
  ];
  const result: Members = { sources: [], programs: [], libraries: [] };
  const sources = new Map<string, SourceSpec>();
  for (const member of byName.values()) {
    const isDependency = packages.includes(member);
    const key = isDependency ? ['dependencies', member.name] : ['project', config.project!.indexOf(member)];
    const place = configFile.placeOf(key);
    const behind = [...reachable([member], ({ depends = [] }) => depends.map((name) => byName.get(name)!))];
    // A package for tests may use the library that it tests.
    const others = isDependency ? own.filter((each) => !isExecutable(each.kind)) : [];
    const sees = new Set([...behind, ...packages, ...others].map(({ name }) => name));

    const layers = layersOf(member);
    const generated = request.generated.get(member.name) ?? [];
    const main = member.main && (await reading.selector.selectOne(member.main, [...key, 'main']));
    const files = unique([
      ...(main ? [main] : []),
      ...(await filesOf(member, layers, key, reading)),
      ...generated.filter(languageOf),
    ]);
    const overrides = await readOverrides(
      layers.flatMap(({ file = [] }) => file),
      key,
      reading.selector,
    );
    const include = foldersOf([undefined, ...sees].flatMap((name) => request.generated.get(name) ?? []));
    for (const file of files) {
      const spec = describe(file, layers, [...overrides.filter((each) => each.files.has(file)), { include }]);
      const earlier = sources.get(file);
      if (
        earlier &&
        JSON.stringify([earlier.flags, earlier.includePaths]) !== JSON.stringify([spec.flags, spec.includePaths])
      ) {
        throw new UsageError(
          `${file} is in both "${earlier.scope!.owners[0]}" and "${member.name}" with different settings, and a file is compiled once. Give it the same settings in both, or move it to a library that both depend on.`,
          place,
        );
      }
      sources.set(file, {
        ...spec,
        isTest: member.kind === 'test' && earlier?.isTest !== false,
        isDependency,
        scope: {
          owners: [...(earlier?.scope?.owners ?? []), member.name],
          sees: new Set([...(earlier?.scope?.sees ?? []), ...sees]),
        },
      });
    }

    const linking = joinLinking(
      behind.flatMap(layersOf).flatMap((layer) => {
        const { compile, linking: flagged } = sortFlags(layer.flags ?? [], root);
        return [
          readLinking(layer, root),
          {
            ...flagged,
            flags: [...compile.filter((flag) => /^-(fsanitize|pg$|pthread)/.test(flag)), ...flagged.flags],
          },
        ];
      }),
    );
    const { kind = 'program', output: name = member.name } = member;
    if (isExecutable(kind)) {
      // With its main file named, a program takes only what it needs.
      result.programs.push({ kind, name, main, sources: main ? [] : files, sees, linking, place });
    } else if (kind !== 'objects') {
      for (const each of kind === 'both' ? (['static', 'shared'] as const) : [kind])
        result.libraries.push({ kind: `${each}-library`, name, sources: files, sees, linking });
    }
  }
  return { ...result, sources: [...sources.values()] };
}

async function filesOf(
  member: MemberConfig,
  layers: Pick<MemberConfig, 'exclude'>[],
  key: KeyPath,
  { root, selector, isExcluded }: Reading,
): Promise<string[]> {
  const patterns = member.sources ?? (member.folder ? [member.folder] : []);
  const exclusions = await Promise.all(
    layers.flatMap(({ exclude = [] }) => exclude).map((each) => matcherFor(projectPath(each, root))),
  );
  const files = await selector.select(patterns, [...key, 'sources']);
  return files.filter((file) => !isExcluded(file) && !exclusions.some((isMatch) => isMatch(file)));
}
