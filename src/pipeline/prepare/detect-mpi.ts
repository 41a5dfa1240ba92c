import path from 'node:path';
import type { Engine } from '../../engine/engine.ts';
import type { Step } from '../../engine/step.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import { type Context, note } from '../../support/context.ts';
import { contentOf } from '../../support/digest.ts';
import { UsageError } from '../../support/errors.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { parseDiagnostics } from '../../toolchain/diagnostics.ts';
import { type Mpi, probeMpi } from '../../toolchain/mpi.ts';
import { MissingToolError } from '../../toolchain/tools.ts';
import type { ReadProject } from '../sources/scan.ts';
import { findGuardedUse } from './guarded-code.ts';

const USES_MPI =
  /(?:^[ \t\d]*|;[ \t]*)use\b[\s,:&]*(?:non_intrinsic[\s:]*)?mpi(?:_f08)?\b|^[ \t]*#?[ \t]*include\s*['"<]mpif?\.h['">]/im;

/** This looks at the text before preprocessing, which may itself need MPI's headers. Only what needs MPI is linked with it. */
export async function decideMpi(
  wish: string,
  { tree, sources }: ReadProject,
  compiler: Compiler,
  context: Context,
): Promise<Mpi | undefined> {
  if (/^(off|false)$/i.test(wish)) return undefined;
  const choice = /^(auto|on|true)$/i.test(wish) ? undefined : wish;
  const found = sources.map((source) => ({
    source,
    ...findGuardedUse(source, tree, (text) => /mpi/i.test(text) && USES_MPI.test(text)),
  }));
  const users = found.filter(({ isLive }) => isLive).map(({ source }) => source);
  const guarded = users.length === 0 ? found.find(({ macros }) => macros.length > 0) : undefined;
  if (guarded) {
    const [macro] = guarded.macros;
    note(
      context,
      `${guarded.source.path} uses MPI only if ${macro} is defined, and nothing defines that. To build with MPI, add --flags=-D${macro}.`,
    );
  }
  if (wish !== 'auto') {
    const mpi = await probeMpi(choice, compiler.path, context);
    note(context, `MPI is ${mpi.title}.`);
    return mpi;
  }
  if (users.length === 0) return undefined;

  const own =
    tree.endingIn('mpif.h').find((file) => users.some(({ reach }) => reach.includes(file))) ??
    sources.find((source) => /^\s*module\s+mpi(_f08)?\s*(!|$)/im.test(tree.text(source.path)))?.path;
  if (own) {
    note(context, `MPI is off, because the project has its own in ${own}. Exclude that to use the system's.`);
    return undefined;
  }
  try {
    const mpi = await probeMpi(undefined, compiler.path, context);
    note(context, `MPI is available from ${mpi.title}, because ${users[0]!.path} uses it. Turn it off with --mpi off.`);
    return mpi;
  } catch (error) {
    const certain = users.find(
      (source) => !/^[ \t]*#[ \t]*if/m.test(source.reach.map((file) => tree.text(file)).join('\n')),
    );
    if (!(error instanceof MissingToolError)) throw error;
    if (certain) throw new MissingToolError(error.message, error.packages, { file: certain.path });
    return undefined; // A condition may leave MPI out. If it does not, the scan reports that.
  }
}

/** Module files belong to one compiler, and gfortran's own complaint about another's does not say what to do. */
export async function checkMpiModules(sources: Source[], setting: BuildSetting, engine: Engine): Promise<void> {
  const { mpi, compiler } = setting;
  const modules = new Map(
    sources.flatMap(({ prebuilt }) => [...prebuilt]).filter(([file]) => /\/mpi(_f08)?\.mod$/.test(file)),
  );
  if (!mpi || modules.size === 0) return;
  const steps = [...modules].map(([file, content]): Step => ({
    id: file,
    cost: 1,
    inputs: [
      { path: path.basename(file), content },
      { path: 'check.f90', content: contentOf(`use ${path.basename(file, '.mod')}\nend\n`) },
    ],
    facts: setting.identity.fortran,
    action: { kind: 'command', argv: [compiler.path, '-fsyntax-only', 'check.f90'], folders: [], outputs: [] },
  }));
  await engine.run(steps, ({ id }, outcome) => {
    if (outcome.status !== 'failed') return;
    throw new UsageError(
      `${id}, of ${mpi.title}, was not built for ${compiler.family} ${compiler.version}: ${parseDiagnostics(outcome.log)[0]?.message ?? outcome.log}\n` +
        'Use the compiler that this MPI was built with (--compiler), or an MPI that was built with this one (--mpi).',
    );
  });
}
