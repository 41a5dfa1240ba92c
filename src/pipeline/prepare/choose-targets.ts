import { isCpuFeature } from '../../options/cpu-features.ts';
import { type Target, TARGETS } from '../../options/target-table.ts';
import { defaultTargetNames, NATIVE } from '../../options/targets.ts';
import type { Project } from '../../project/model.ts';
import { unique } from '../../support/collections.ts';
import { type Context, note } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { resolveTargets } from '../../toolchain/resolve-targets.ts';

export const CPU_FLAG = /^-m(?:arch|cpu)=(.*)$/;

/**
 * Settles the targets, and takes out of the flags whatever would choose a CPU behind their back: a binary that claims a
 * target must run on it.
 */
export async function chooseTargets(
  project: Project,
  request: { tp?: string[]; forRelease: boolean; compiler: Compiler },
  context: Context,
): Promise<{ project: Project; targets: Target[] }> {
  const { forRelease, compiler } = request;
  const stray = project.sources.find(
    ({ pgi }) => pgi?.targets && pgi.targets.join() !== (request.tp ?? project.pgi?.targets)?.join(),
  );
  if (stray)
    throw new UsageError('The flag -tp would overrule the CPU targets. Remove it, and choose them with --tp.', {
      file: stray.path,
    });
  const tp = request.tp ?? project.pgi?.targets;
  const flags = unique(project.sources.flatMap((source) => source.flags));
  const cpuFlags = flags.filter((flag) => CPU_FLAG.test(flag));
  const implied = unique(cpuFlags.map(targetMeantBy));
  const isGlobal = project.linking.flags.some((flag) => CPU_FLAG.test(flag));
  if (implied.length > 0 && (implied.length > 1 || !isGlobal || (tp && tp.join() !== implied[0]))) {
    throw new UsageError(
      `The flag ${cpuFlags.at(-1)} would overrule the CPU targets. Remove it, and choose them with --tp.`,
    );
  }
  if (implied.length > 0 && !tp) note(context, `${cpuFlags[0]} is taken as --tp ${implied[0]}.`);

  const names = tp ?? (implied.length > 0 ? implied : defaultTargetNames(compiler.architecture, forRelease));
  const targets = await resolveTargets(names, compiler, context);
  for (const flag of flags) checkFlag(flag, targets);

  const [native] = flags.includes('-mtune=native') ? await resolveTargets([NATIVE], compiler, context) : [];
  const tuning = native?.flags.filter((flag) => flag.startsWith('-mtune=')) ?? [];
  const resolved = (list: string[]): string[] =>
    list.flatMap((flag) => (CPU_FLAG.test(flag) ? [] : flag === '-mtune=native' ? tuning : flag));
  const sources = project.sources.map((source) => ({ ...source, flags: resolved(source.flags) }));
  return {
    targets,
    project: { ...project, sources, linking: { ...project.linking, flags: resolved(project.linking.flags) } },
  };
}

export function targetMeantBy(flag: string): string {
  const cpu = CPU_FLAG.exec(flag)![1]!;
  const name = cpu === NATIVE ? cpu : TARGETS.find((target) => [target.name, ...target.aliases].includes(cpu))?.name;
  if (!name)
    throw new UsageError(`The flag ${flag} names no target that "fortran-build targets" lists. Choose one with --tp.`);
  return name;
}

function checkFlag(flag: string, targets: Target[]): void {
  const feature = flag === '-msse4' ? 'sse4.2' : flag.slice(2);
  const lacking =
    flag.startsWith('-m') && isCpuFeature(feature) && targets.find(({ features }) => !features.includes(feature));
  if (lacking) {
    throw new UsageError(
      `The flag ${flag} would put instructions into the ${lacking.name} code that such a CPU lacks. Remove it, or raise --tp.`,
    );
  }
  if (['-m32', '-mx32'].includes(flag))
    throw new UsageError(`The flag ${flag} cannot be used: only 64-bit code is built. Remove it.`);
}
