import path from 'node:path';
import { EVENTS, type MemberConfig, type ProjectConfig } from '../../project/config/config.ts';
import { isExecutable } from '../../project/config/members.ts';
import { defaultName } from '../../project/read-project.ts';
import type { Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { didYouMean } from '../../support/wording.ts';
import { pathOf } from '../../plan/products.ts';
import { profileFolder, type Workspace } from '../workspace.ts';

export type Macros = Record<string, string>;

/** The keys whose values may hold macros. Steps are expanded when they run, for each input. */
const EXPANDED = [
  ...['sources', 'exclude', 'main', 'include', 'defines', 'flags', 'c-flags', 'link', 'link-paths', 'link-flags'],
  ...['module-paths', 'file', 'profiles', ...EVENTS],
];

/** Paths are relative to the root, where commands run, so that cache keys do not depend on it. */
export function macrosFor(workspace: Workspace, member: MemberConfig | undefined): Macros {
  const { root, config, configFile, settings } = workspace;
  const solution = config.name ?? defaultName(root, {});
  const subject = member ?? { name: solution };
  const { name, kind = 'program', output = name, folder = '.' } = subject;
  const built = path.relative(root, profileFolder(workspace));
  const isShared = kind === 'shared' || kind === 'both';
  const product = isExecutable(kind) ? kind : (`${isShared ? 'shared' : 'static'}-library` as const);
  const target = fileMacros('Target', path.join(built, pathOf(product, output)));
  const type = isExecutable(kind)
    ? ['Application', 'exe']
    : isShared
      ? ['DynamicLibrary', 'library']
      : ['StaticLibrary', 'staticlibrary'];
  return {
    ...fileMacros('Input', configFile.name),
    ...fileMacros('Solution', configFile.name),
    ...fileMacros('Project', configFile.name),
    ...target,
    SolutionName: solution,
    ProjectName: name,
    ProjectDir: asFolder(folder),
    IntDir: asFolder(path.join(built, 'generated', member?.name ?? '')),
    OutDir: target.TargetDir!,
    OutputPath: target.TargetDir!,
    ConfigurationType: type[0]!,
    OutputType: type[1]!,
    Configuration: settings.profile,
    ConfigurationName: settings.profile,
    Platform: process.arch,
    PlatformName: process.arch,
    PlatformShortName: process.arch,
    PlatformArchitecture: '64',
  };
}

export function fileMacros(prefix: string, file: string): Macros {
  const { dir, base, name, ext } = path.parse(file);
  const parts = { Dir: asFolder(dir), FileName: base, Name: name, Ext: ext, Path: asFolder(dir) + base };
  return Object.fromEntries(Object.entries(parts).map(([part, value]) => [prefix + part, value]));
}

/** It ends in a slash, as Visual Studio's do, and cannot be taken for an option. */
function asFolder(folder: string): string {
  const normal = path.join(folder, '.');
  return `${/^(\/|\.\.?(\/|$))/.test(normal) ? '' : './'}${normal}/`;
}

/** Each string stays one string, and what is put in is not read again. `$$(` stands for `$(`. */
export function expand<T>(value: T, macros: Macros, place: Place): T {
  const again = (each: unknown): unknown => expand(each, macros, place);
  if (Array.isArray(value)) return value.map(again) as T;
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, again(each)])) as T;
  if (typeof value === 'object' && value)
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, again(each)])) as T;
  if (typeof value !== 'string') return value;
  return value.replace(/\$\$\(|\$\((\w+)\)/g, (_, name: string | undefined) => {
    if (name === undefined) return '$(';
    const known = Object.keys(macros).find((each) => each.toLowerCase() === name.toLowerCase());
    if (known) return macros[known]!;
    throw new UsageError(
      `$(${name}) is not a build macro.${didYouMean(name, Object.keys(macros))} Write $$( for a plain $(.`,
      place,
    );
  }) as T;
}

export function withMacrosExpanded(workspace: Workspace): ProjectConfig {
  const { config, configFile } = workspace;
  const expandTable = <T extends object>(table: T, member?: MemberConfig, ...key: (string | number)[]): T => {
    const macros = macrosFor(workspace, member);
    const entries = Object.entries(table).filter(([name, value]) => EXPANDED.includes(name) && value !== undefined);
    return {
      ...table,
      ...Object.fromEntries(
        entries.map(([name, value]) => [name, expand(value, macros, configFile.placeOf([...key, name]))]),
      ),
    };
  };
  return {
    ...expandTable(config),
    ...(config.project && {
      project: config.project.map((member, index) => expandTable(member, member, 'project', index)),
    }),
  };
}
