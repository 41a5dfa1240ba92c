import type { Environment } from './context.ts';
import { UsageError } from './errors.ts';

/** The time, in seconds since 1970, that a reproducible build uses in place of the clock's. */
export function sourceDateEpoch({ SOURCE_DATE_EPOCH: epoch }: Environment): number | undefined {
  if (!epoch) return undefined;
  if (!/^\d{1,10}$/.test(epoch))
    throw new UsageError(`SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not "${epoch}".`);
  return Number(epoch);
}
