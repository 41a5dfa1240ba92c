import { parseDiagnostics } from '../toolchain/diagnostics.ts';
import { nameOf } from './file-names.ts';
import type { StandInSetup } from './setup.ts';

/** Passes a compiler's messages on. Errors wait for the build's end, since a build may try what it expects to fail. */
export function showMessages(
  log: string,
  source: string,
  { hasFailed, isGccs }: { hasFailed: boolean; isGccs: boolean },
  setup: StandInSetup,
): void {
  const diagnostics = parseDiagnostics(log, nameOf(source, setup));
  if (hasFailed) setup.ledger.failures.set(source, { diagnostics, text: log, isGccs });
  else if (diagnostics.length > 0) setup.context.emit({ type: 'diagnostics', diagnostics, text: log });
}
