import { groupBy } from '../../support/collections.ts';
import { RESERVED_PROFILES } from '../config/profiles.ts';
import type { Configuration, ConfigurationName, LoadedProject, SolutionConfiguration } from './model.ts';
import { sameConfiguration } from './project-text.ts';

export interface Profile {
  name: string;
  /** The configuration's name in Visual Studio. */
  label: string;
  /** One for each project, or undefined where the project lacks it. */
  configurations: (Configuration | undefined)[];
}

const isNamed = (name: string) => (each: ConfigurationName) => each.name.toLowerCase() === name.toLowerCase();

/** One for each name: x64 where there is one. */
function bestPlatforms<T extends ConfigurationName>(configurations: T[]): T[] {
  return [...groupBy(configurations, ({ name }) => name.toLowerCase()).values()].map(
    (group) =>
      group.find(({ platform }) => /^x64$/i.test(platform)) ??
      group.find(({ platform }) => /^(Win32|x86)$/i.test(platform)) ??
      group[0]!,
  );
}

/** The configuration behind the release profile. */
export function defaultOf<T extends ConfigurationName>(configurations: T[]): T | undefined {
  const best = bestPlatforms(configurations);
  return best.find(isNamed('release')) ?? best[0];
}

/** The first is release. There is always a debug too, because that profile is built in. */
export function chooseProfiles(projects: LoadedProject[], ofSolution: SolutionConfiguration[]): Profile[] {
  const all: (ConfigurationName | SolutionConfiguration)[] =
    ofSolution.length > 0 ? ofSolution : projects.flatMap(({ configurations }) => configurations);
  const profileFor = (name: string, chosen: (typeof all)[number]): Profile => ({
    name,
    label: chosen.name,
    configurations: projects.map(({ id, configurations }) => {
      const choice = 'choices' in chosen ? chosen.choices.get(id) : undefined;
      if (choice) return configurations.find((each) => sameConfiguration(each, choice));
      // As in Developer Studio, a project with no configuration of that name builds its default one.
      return bestPlatforms(configurations).find(isNamed(chosen.name)) ?? defaultOf(configurations);
    }),
  });

  const best = bestPlatforms(all);
  const release = defaultOf(all)!;
  const profiles = [profileFor('release', release), profileFor('debug', best.find(isNamed('debug')) ?? release)];
  for (const each of best.filter(({ name }) => !/^(release|debug)$/i.test(name))) {
    const taken = [...RESERVED_PROFILES, ...profiles.map(({ name }) => name)];
    profiles.push(profileFor(freeName(each.name, taken), each));
  }
  return profiles;
}

function freeName(label: string, taken: string[]): string {
  const base =
    label
      .toLowerCase()
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join('-') ?? 'configuration';
  let name = base;
  for (let number = 2; taken.includes(name); number++) name = `${base}-${number}`;
  return name;
}
