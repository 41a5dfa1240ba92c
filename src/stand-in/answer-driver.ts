import path from 'node:path';
import { languageOf } from '../fortran/languages.ts';
import { note } from '../support/context.ts';
import { readIfPresent } from '../support/files.ts';
import { type DriverOrders, type DriverReport, ORDERS_VARIABLE } from './driver-orders.ts';
import { withProjectNames } from './file-names.ts';
import { markLinked } from './link.ts';
import { showMessages } from './messages.ts';
import type { Answer, Caller } from './server.ts';
import type { StandInSetup } from './setup.ts';

/** Hands a command line of PGI's or Intel's to our driver of that name, and records what that did. */
export async function answerDriver(caller: Caller, setup: StandInSetup): Promise<Answer> {
  const { setting, ledger, context } = setup;
  const orders: DriverOrders = {
    targets: setting.targets.map(({ name }) => name),
    strictFloatingPoint: setting.strictFloatingPoint,
    flags: setup.flags.fortran,
    sourceFolder: setup.sourceFolder,
    reportFile: caller.scratch('report.json'),
  };
  const start = [
    '/usr/bin/env',
    `FORTRAN_BUILD_COMPILER=${setting.compiler.path}`,
    `FORTRAN_BUILD_CACHE_DIR=${setup.cacheFolder}`,
    process.execPath,
    path.join(import.meta.dirname, 'run-driver.cjs'),
  ];
  const { status, stderr } = await caller.run([...start, caller.name, ...caller.args], {
    variable: `${ORDERS_VARIABLE}=${JSON.stringify(orders)}`,
  });
  const written = readIfPresent(orders.reportFile)?.toString();
  const { compiles, notes, linked }: DriverReport = written
    ? (JSON.parse(written) as DriverReport)
    : { compiles: [], notes: [] };
  for (const message of notes) note(context, message);
  for (const record of compiles) ledger.addCompile(record);

  const files = caller.args.filter((word) => !word.startsWith('-')).map((word) => path.resolve(caller.cwd, word));
  const sources = files.filter((file) => languageOf(file));
  const failed = status === 0 ? undefined : sources.find((file) => !compiles.some(({ source }) => source === file));
  const log = withProjectNames(stderr, caller.cwd, setup);
  if (sources.length > 0)
    showMessages(log, failed ?? sources[0]!, { hasFailed: failed !== undefined, isGccs: false }, setup);
  const main = compiles.find(({ hasMain }) => hasMain)?.source;
  if (linked) markLinked(linked, main ?? ledger.mainAmong(files.filter((file) => file.endsWith('.o'))), setup);
  return { status, stderr };
}
