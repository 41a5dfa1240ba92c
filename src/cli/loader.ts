import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import type * as Driver from '../driver/main.ts';
import { cacheFolderFor } from '../engine/cache-folder.ts';
import { readChecked, writeChecked } from '../support/checked-file.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { disk } from '../support/disk.ts';
import type * as Command from './main.ts';

/** The bundler sets this to the digest of each bundle. */
declare const BUNDLE_DIGESTS: Record<'driver' | 'command', string>;

/** Only what has run is compiled, and a clean build, a cached one and an edit each run other code. */
const RUNS_TO_LEARN_FROM = 3;

export async function runDriver(name: string, args: string[]): Promise<void> {
  const isTypical = args.includes('-c') && !args.includes('-dryrun');
  await runBundle<typeof Driver>('driver', isTypical, ({ main }) => main(name, args));
}

export async function runCommand(args: string[]): Promise<void> {
  const isTypical = ['build', 'test', 'ci', 'run'].includes(args[0] ?? '') && !args.includes('--help');
  await runBundle<typeof Command>('command', isTypical, ({ main }) => main(args));
}

/** Parsing a bundle costs more than a small build, so V8's compiled form is kept in the cache. */
async function runBundle<T>(
  name: keyof typeof BUNDLE_DIGESTS,
  isTypical: boolean,
  run: (exports: T) => Promise<void>,
): Promise<void> {
  const folder = import.meta.dirname;
  // Started by a build that has stand-ins, we need the real compilers.
  if (process.env.FORTRAN_BUILD_STAND_IN)
    process.env.PATH = process.env.PATH?.split(':')
      .filter((each) => !fs.existsSync(path.join(each, '.stand-in')))
      .join(':');
  const filename = path.join(folder, `${name}.js`);
  const digest = BUNDLE_DIGESTS[name];
  const { toolchains } = cacheFolderFor(process.env, path.resolve(OUTPUT_FOLDER));
  const file = path.join(toolchains, `${digest}-${process.version}-${process.arch}`);
  // The first byte counts the runs that it has learnt from.
  const saved = readChecked(file, disk);
  // A bundle is ASCII, and one function expression.
  const script = new vm.Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData: saved?.subarray(1) });
  const loaded = { exports: {} as T };
  (script.runInThisContext() as (...scope: unknown[]) => void)(
    loaded,
    (id: string) => process.getBuiltinModule(id),
    folder,
    (id: string) => import(id),
    digest,
  );
  await run(loaded.exports);
  // Once all is written, Node's orderly teardown only takes time.
  process.once('beforeExit', () => process.exit());

  const runs = saved && !script.cachedDataRejected ? saved[0]! : 0;
  if (runs < RUNS_TO_LEARN_FROM && isTypical && !process.exitCode && fs.existsSync(path.dirname(toolchains)))
    writeChecked(file, Buffer.concat([Buffer.of(runs + 1), script.createCachedData()]), disk);
}
