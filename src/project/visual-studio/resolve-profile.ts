import type { Environment } from '../../support/context.ts';
import { errorAt } from '../../support/diagnostic.ts';
import type { Files } from '../../support/file-system.ts';
import { connectBuilds, type Dependencies } from './dependencies.ts';
import { Findings } from './findings.ts';
import { macroExpander } from './macros.ts';
import type { Build, LoadedProject } from './model.ts';
import type { Profile } from './profiles.ts';
import { resolveBuild } from './resolve-build.ts';
import { stemOf } from './windows-paths.ts';

export interface Workspace {
  folder: string;
  name: string;
  projects: LoadedProject[];
  env: Environment;
  files: Files;
  isForEditing: boolean;
}

export interface ResolvedProfile extends Profile {
  /** One for each project, if there are no errors. */
  builds: Build[];
  dependencies: Dependencies;
  findings: Findings;
}

export function resolveProfile(profile: Profile, release: Profile, workspace: Workspace): ResolvedProfile {
  const findings = new Findings(workspace.isForEditing);
  const builds = workspace.projects.flatMap((project, index) => {
    const configuration = profile.configurations[index];
    if (!configuration) {
      const message = `The solution's ${profile.label} asks for a configuration that this project lacks. Correct the solution.`;
      findings.problems.push(errorAt(project.place, message));
      return [];
    }
    if (configuration.kind !== release.configurations[index]?.kind) {
      const message = `${project.name} is another type of project here than in ${release.label}. Make it two projects.`;
      findings.problems.push(errorAt(configuration.place, message));
    }
    const expand = macroExpander(project, configuration, workspace, workspace.env);
    return [resolveBuild(project, configuration, { root: workspace.folder, expand, findings, files: workspace.files })];
  });
  return { ...profile, builds, dependencies: connectBuilds(builds, libraryMakers(workspace), findings), findings };
}

/** All configurations count, because a link line often names the library of another. */
function libraryMakers(workspace: Workspace): Map<string, LoadedProject> {
  const makers = new Map<string, LoadedProject>();
  for (const project of workspace.projects) {
    for (const configuration of project.configurations.filter(({ kind }) => kind !== 'program')) {
      const expand = macroExpander(project, configuration, workspace, workspace.env);
      makers.set(stemOf(expand(configuration.outputFile ?? '$(TargetFileName)')).toLowerCase(), project);
    }
  }
  return makers;
}
