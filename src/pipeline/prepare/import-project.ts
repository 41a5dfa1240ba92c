import path from 'node:path';
import { ConfigFile } from '../../project/config/config-file.ts';
import { convertForeignProject, findForeignProject, isForeignProject } from '../../project/scan/foreign.ts';
import type { Choice } from '../../project/fpm/features.ts';
import { type Context, note } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import { guessFamily } from '../../toolchain/compiler.ts';
import { mergeSettings, type Settings } from '../settings.ts';
import { CONFIG_SCHEMA, type Workspace } from '../workspace.ts';

/** Reads fpm's or Visual Studio's project file. A fortran-build.toml that lists no sources of its own adds to it. */
export async function importProject(workspace: Workspace, location: string, context: Context): Promise<Workspace> {
  const { config: own, configFile, settings, given } = workspace;
  const standsAlone = Boolean(own.sources ?? own.project ?? own.program ?? own.library);
  const file = standsAlone && !isForeignProject(location) ? undefined : findForeignProject(location, context.files);
  if (settings.features && !file?.endsWith('.toml'))
    throw new UsageError('Features belong to fpm.toml, which this build does not read. Remove the setting.');
  if (!file) return workspace;

  note(context, `Reading ${path.basename(file)}.`);
  const value = await convertForeignProject(file, choiceOf(settings, context), context);
  const converted = new ConfigFile(path.basename(file), '', value);
  const config = converted.read(CONFIG_SCHEMA);
  if (!standsAlone) addTo(config, own);
  const isOwnEmpty = standsAlone || Object.keys(own).length === 0;
  return {
    ...workspace,
    config,
    configFile: isOwnEmpty ? converted : configFile,
    settings: mergeSettings(given, config),
  };
}

export function choiceOf({ profile, features, compiler }: Settings, { env }: Context): Choice {
  return {
    profile,
    features,
    family: guessFamily(compiler ?? env.FC ?? ''),
  };
}

function addTo(config: Record<string, unknown>, own: object): void {
  for (const [key, value] of Object.entries(own) as [string, unknown][]) {
    const known = config[key];
    if (Array.isArray(known)) config[key] = known.concat(value);
    else if (known instanceof Map) config[key] = new Map<unknown, unknown>([...known, ...(value as typeof known)]);
    else config[key] = value;
  }
}
