import type { Outcome, Step } from '../engine/step.ts';
import { type Context, report } from '../support/context.ts';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import { parseDiagnostics } from '../toolchain/diagnostics.ts';

/** Shows what a step's tool said, whether it ran now or its result came from the cache. */
export function reportOutcome(step: Step, outcome: Outcome, context: Context): void {
  if (outcome.status === 'blocked') return;
  const log = outcome.status === 'failed' ? outcome.log : outcome.entry.log;
  if (outcome.status !== 'failed' && log.trim() === '') return;

  const diagnostics = parseDiagnostics(log, step.source);
  const recursion = diagnostics.find(({ message }) => /#include nested (depth|too deeply)/.test(message));
  if (recursion) return report(context, [recursiveInclude(recursion, log)]);

  const place = step.source ? { file: step.source } : undefined;
  const isExplained = diagnostics.some(({ severity }) => severity === 'error');
  if (outcome.status === 'failed' && !isExplained) {
    report(context, [
      errorAt(place, `Could not ${step.label ?? step.id}: the tool ${outcome.ending}.\n${log}`.trimEnd()),
    ]);
  } else {
    context.emit({
      type: 'diagnostics',
      diagnostics: diagnostics.length > 0 ? diagnostics : [warningAt(place, log.trim())],
      text: log,
    });
  }
}

/** The preprocessor's own report lists all 200 levels. */
function recursiveInclude({ file = '', line }: Diagnostic, log: string): Diagnostic {
  const outward = [...log.matchAll(/^(?:In file included|\s+) from (.+?):\d+/gm)].map(([, includer]) => includer!);
  const cycle = [file, ...outward.slice(0, outward.indexOf(file) + 1)].reverse();
  const chain = cycle.length > 1 ? `: ${cycle.join(' -> ')}` : '';
  return errorAt(
    { file, line },
    `Recursive include${chain}. Remove one of the #include lines, or guard the file with #ifndef.`,
  );
}
