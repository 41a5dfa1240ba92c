import path from 'node:path';
import { type Context, note, report } from '../../support/context.ts';
import type { Diagnostic } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { dependenciesInAny } from './dependencies.ts';
import { notesOf, uniqueDiagnostics } from './findings.ts';
import { loadProjects, outputName } from './load-projects.ts';
import { chooseProfiles } from './profiles.ts';
import { projectTable } from './project-table.ts';
import { type ResolvedProfile, resolveProfile } from './resolve-profile.ts';
import { stemOf } from './windows-paths.ts';

/** The stack that programs get anyway. */
const DEFAULT_STACK = 2 ** 30;

/** The contents of a fortran-build.toml that builds what a .dsp, .dsw, .vfproj or .sln file describes. */
export async function convertVisualStudio(
  file: string,
  context: Context,
  isForEditing = false,
  wanted = 'release',
): Promise<Record<string, unknown>> {
  const root = path.dirname(file);
  const { projects, configurations } = await loadProjects(file, root, context);
  const workspace = {
    folder: root,
    name: stemOf(file),
    projects,
    env: context.env,
    files: context.files,
    isForEditing,
  };
  const chosen = chooseProfiles(projects, configurations);
  const profiles = chosen.map((profile) => resolveProfile(profile, chosen[0]!, workspace));
  const errors = uniqueDiagnostics(
    [profiles[0], profiles.find(({ name }) => name === wanted)].flatMap((each) => each?.findings.errors() ?? []),
  );
  if (errors.length > 0) throw new UsageError(errors);

  const kept = profiles.filter(({ findings }) => findings.errors().length === 0);
  const leftOut = profiles.filter((profile) => !kept.includes(profile));
  for (const message of notesOf(kept.map(({ findings }) => findings))) note(context, message);
  report(
    context,
    uniqueDiagnostics([...leftOut.map(whyLeftOut), ...kept.flatMap(({ findings }) => findings.warnings)]),
  );

  const stackSize = Math.max(...kept.flatMap(({ builds }) => builds.map((build) => build.stackSize)));
  const declared = declareProfiles(kept);
  return {
    format: 1,
    name: outputName(workspace.name),
    dialect: 'cvf',
    ...(countsBytes(kept) && { 'byte-records': true }),
    ...(stackSize > DEFAULT_STACK && { 'stack-size': stackSize }),
    ...(Object.keys(declared).length > 0 && { profiles: declared }),
    project: projects.map(({ name }, index) =>
      projectTable(
        new Map(kept.map((profile) => [profile.name, profile.builds[index]!])),
        dependenciesInAny(
          name,
          kept.map(({ dependencies }) => dependencies),
        ),
        root,
      ),
    ),
  };
}

/** One setting holds for all projects and profiles, so they must agree wherever it matters. */
function countsBytes(kept: ResolvedProfile[]): boolean {
  const sources = kept.flatMap(({ builds }) => builds.flatMap((build) => build.sources));
  const [bytes, words] = [true, false].map((value) => sources.find(({ byteRecords }) => byteRecords === value));
  if (bytes && words) {
    const message = `${bytes.path} is built with /assume:byterecl, and ${words.path} without it. Set it alike in every project and configuration.`;
    throw new UsageError(message, words.place);
  }
  return bytes !== undefined;
}

function declareProfiles(kept: ResolvedProfile[]): Record<string, { inherits: string }> {
  const declared = Object.fromEntries(
    kept
      .filter(({ name }) => name !== 'release' && name !== 'debug')
      .map(({ name, builds }) => [
        name,
        { inherits: builds.every(({ configuration }) => configuration.forDebugging) ? 'debug' : 'release' },
      ]),
  );
  // The debug profile is built in. Inheriting from none that exists stops it from building without its settings.
  return kept.some(({ name }) => name === 'debug') ? declared : { ...declared, debug: { inherits: 'left-out' } };
}

function whyLeftOut({ label, name, findings }: ResolvedProfile): Diagnostic {
  const first = findings.errors()[0]!;
  const message = `The configuration ${label} is left out, so "--profile ${name}" will not build. ${first.message}`;
  return { ...first, severity: 'warning', message };
}
