import type { Environment } from '../../support/context.ts';
import type { Configuration, ProjectFile } from './model.ts';

export type Expand = (text: string) => string;

const SUFFIXES = { program: '.exe', static: '.lib', shared: '.dll' };
const MACRO = /\$\((\w+)\)/g;

/** Expands Visual Studio's macros and environment variables, in any letter case. An unknown one stays as it is. */
export function macroExpander(
  project: ProjectFile,
  configuration: Configuration,
  solution: { folder: string; name: string },
  env: Environment,
): Expand {
  const values = new Map(
    Object.entries({
      ...env,
      Configuration: configuration.name,
      ConfigurationName: configuration.name,
      Platform: configuration.platform,
      PlatformName: configuration.platform,
      ProjectName: project.name,
      ProjectDir: `${project.folder}/`,
      SolutionName: solution.name,
      SolutionDir: `${solution.folder}/`,
      OutDir: `${configuration.outputFolder || '.'}/`,
      IntDir: `${configuration.intermediateFolder || '.'}/`,
      TargetDir: '$(OutDir)',
      TargetName: configuration.targetName,
      TargetExt: SUFFIXES[configuration.kind],
      TargetFileName: '$(TargetName)$(TargetExt)',
      TargetPath: '$(OutDir)$(TargetFileName)',
      Inherit: '',
      NoInherit: '',
    }).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const expand = (text: string, open: string[]): string =>
    text.replace(MACRO, (macro, name: string) => {
      const key = name.toLowerCase();
      const value = values.get(key);
      return value === undefined || open.includes(key) ? macro : expand(value, [...open, key]);
    });
  return (text) => expand(text, []);
}

export function unknownMacroIn(expanded: string): string | undefined {
  return expanded.match(MACRO)?.[0];
}
