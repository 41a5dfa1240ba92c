// The builds that --checks adds. Each has folders of its own, and none is shipped.
import { CHECKS, type Check, type CheckFlags } from '../../toolchain/back-ends/checks.ts';
import type { OwnBuildFile } from '../../own-build/model.ts';
import { type Context, type Event, report } from '../../support/context.ts';
import { BuildError, UserError } from '../../support/errors.ts';
import { build, type Built } from '../build/build.ts';
import { emptyResult } from '../result.ts';
import type { Settings } from '../settings.ts';
import type { Workspace } from '../workspace.ts';

/** What it takes to build a project again in the way that it was built. */
export interface Rebuild {
  /** Empty if we planned the build. */
  ownBuilds: OwnBuildFile[];
  cacheToken?: string;
}

export type CheckBuild =
  { built: Built & { close?(): Promise<void> } } | { status: 'failed' | 'skipped'; reason: string };

/** What GCC and the linker say when a sanitizer cannot be had, which is no fault in the project's code. */
const OBSTACLES: [message: RegExp, reason: string][] = [
  [/cannot specify \W?-static\W? with \W?-fsanitize/, 'a sanitizer cannot be linked with -static'],
  [/-fsanitize=\w+\W? is incompatible with \W?-fsanitize/, "the project's flags ask for another sanitizer"],
  [/cannot find \S*(lib|-l)(asan|ubsan)/, "the compiler's library for that sanitizer is not installed"],
];

export function chosenChecks({ checks = [] }: Settings): Check[] {
  return CHECKS.filter((check) => checks.includes(check) || checks.includes('all'));
}

export function checkWorkspace(workspace: Workspace, check: Check, flags: CheckFlags): Workspace {
  const { config, settings } = workspace;
  return {
    ...workspace,
    check,
    config: { ...config, 'c-flags': [...(config['c-flags'] ?? []), ...flags.c] },
    settings: {
      ...settings,
      flags: [...settings.flags, ...flags.fortran],
      coverage: false,
      pgo: false,
      streams: undefined,
      // Most checks need a real CPU, and none gains from an emulated one.
      emulation: settings.emulation === 'off' ? 'off' : 'auto',
    },
  };
}

/** The first build has given the warnings, so this one speaks only if it fails. */
export async function buildForCheck(workspace: Workspace, rebuild: Rebuild, context: Context): Promise<CheckBuild> {
  const said: Event[] = [];
  let isBuilding = true;
  const emit = (event: Event): void =>
    void (isBuilding && (event.type === 'diagnostics' || event.type === 'note')
      ? said.push(event)
      : context.emit(event));
  try {
    return await buildAgain(workspace, rebuild, { ...context, emit });
  } catch (error) {
    if (!(error instanceof UserError) || context.signal.aborted) throw error;
    const text = JSON.stringify([said, error.diagnostics]);
    const [, obstacle] = OBSTACLES.find(([message]) => message.test(text)) ?? [];
    if (obstacle) return { status: 'skipped', reason: obstacle };
    for (const event of said) context.emit(event);
    report(context, error.diagnostics);
    return { status: 'failed', reason: "the project does not build with this check's flags" };
  } finally {
    isBuilding = false;
  }
}

async function buildAgain(
  workspace: Workspace,
  { ownBuilds, cacheToken }: Rebuild,
  context: Context,
): Promise<CheckBuild> {
  const request = { forRelease: false, cacheToken, willTest: true };
  if (ownBuilds.length === 0) return { built: await build(workspace, request, emptyResult(), context) };
  const { buildWithOwnFiles } = await import('../own/own-build.ts');
  const built = await buildWithOwnFiles(ownBuilds, workspace, request, emptyResult(), context);
  if (!built) throw new BuildError([]);
  if (built.outputs.some(({ product }) => product?.isOurs)) return { built };
  // The tests would pass with nothing checked.
  await built.close();
  return { status: 'skipped', reason: 'the build calls its compiler by a path of its own, so no flags can be added' };
}
