import type { PgiSettings } from '../options/pgi/settings.ts';
import { canonicalTargetNames } from '../options/targets.ts';
import { LOOSE_FLAG } from '../plan/floating-point.ts';
import { type DriverOrders, ORDERS_VARIABLE } from '../stand-in/driver-orders.ts';
import type { Environment } from '../support/context.ts';
import { attempt, UsageError } from '../support/errors.ts';
import { listOf } from '../support/wording.ts';
import type { DriverSession } from './session.ts';

/** Undefined unless a stand-in started the driver. */
export function readOrders(env: Environment): DriverOrders | undefined {
  const text = env[ORDERS_VARIABLE];
  if (!text) return undefined;
  const orders = attempt(() => JSON.parse(text) as Partial<DriverOrders> | null, null);
  const isWhole = orders?.targets?.length && orders.flags && orders.sourceFolder && orders.reportFile;
  if (!isWhole) throw new UsageError(`${ORDERS_VARIABLE} is fortran-build's own, and cannot be read. Unset it.`);
  return orders as DriverOrders;
}

export function applyOrders(
  { targets, strictFloatingPoint, flags }: DriverOrders,
  settings: PgiSettings,
  cpuOptions: string[],
  session: DriverSession,
): void {
  settings.targets = canonicalTargetNames(targets);
  if (cpuOptions.length > 0)
    session.note(`The code is built for ${listOf(targets)}, in place of ${listOf(cpuOptions)}.`);

  if (strictFloatingPoint && asksForFastMaths(settings))
    session.note(`Floating point is not strict where the options of ${session.name} ask for fast maths.`);
  else if (strictFloatingPoint) {
    settings.roundsAlike = true;
    // -Mconcur would reorder sums without being asked.
    settings.reassociate = false;
  }
  settings.lastFlags = takeReadingFlags(flags, settings);
}

function asksForFastMaths({ ieee, reciprocals, reassociate, fuse, compilerArguments }: PgiSettings): boolean {
  return (
    ieee === false ||
    [reciprocals, reassociate, fuse].includes(true) ||
    compilerArguments.some((flag) => LOOSE_FLAG.test(flag))
  );
}

/** A source is preprocessed before the compiler runs, so that step must know of these. Returns the compiler's share. */
function takeReadingFlags(flags: string[], settings: PgiSettings): string[] {
  const rest: string[] = [];
  for (let index = 0; index < flags.length; index++) {
    const flag = /^-[DUI]$/.test(flags[index]!) ? flags[index]! + (flags[++index] ?? '') : flags[index]!;
    if (/^-[DU]/.test(flag)) (settings.lastMacros ??= []).push(flag);
    else if (flag.startsWith('-I')) settings.includeFolders.push(flag.slice(2));
    else if (/^-(no)?cpp$/.test(flag)) settings.preprocess = flag === '-cpp';
    else rest.push(flag);
    if (/^-f(no-)?openmp$/.test(flag)) settings.openmp = flag === '-fopenmp';
  }
  return rest;
}
