import path from 'node:path';
import type { Outcome, Step } from '../../engine/step.ts';
import { splitLines } from '../../fortran/lines.ts';
import { extractRemarks, formatLoopReport } from '../../fortran/loop-report.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import { type Context, note, report } from '../../support/context.ts';
import { type Diagnostic, errorAt, type Problem, warningAt } from '../../support/diagnostic.ts';
import { parseDiagnostics } from '../../toolchain/diagnostics.ts';

/** A static link warns that libgomp could load a GPU plug-in, which these programs never do. */
const OFFLOAD_WARNING = /^.*libgomp\.a\(.*\n.*Using 'dlopen' in statically linked.*\n/gm;
const NOT_FOUND = ': No such file or directory';

/** Shows what a step's tool said, whether it ran now or its result came from the cache. */
export function reportOutcome(step: Step, outcome: Outcome, context: Context, reporting?: Source): void {
  if (outcome.status === 'blocked') return;
  const { remarks, rest: log } = extractRemarks(
    withFullPaths(outcome.status === 'failed' ? outcome.log : outcome.entry.log.replace(OFFLOAD_WARNING, ''), step),
  );
  const loops = reporting && formatLoopReport(remarks, { ...reporting.pgi, routines: reporting.units.routines });
  if (loops) note(context, `${step.label}\n${loops.trimEnd()}`);
  if (outcome.status !== 'failed' && log.trim() === '') return;

  const diagnostics = parseDiagnostics(log, step.source);
  const recursion = diagnostics.find(({ message }) => /#include nested (depth|too deeply)/.test(message));
  if (recursion) return report(context, [recursiveInclude(recursion, log)]);

  // A module file or an output that cannot be opened has a message with the same ending.
  const header = diagnostics.find(
    ({ line, message }) => line && message.endsWith(NOT_FOUND) && !/^Can(not|'t) /.test(message),
  );
  if (header) return report(context, [missingHeader(header, step)]);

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

/** gfortran names a file from an INCLUDE line as that line spells it, without the folder that it was found in. */
function withFullPaths(log: string, { inputs }: Step): string {
  return log.replace(/^[^\s:][^:\n]*(?=:\d+:\d+)/gm, (name) => {
    const tail = `/${path.normalize(name).replace(/^(\.\.\/)+/, '')}`;
    const paths = inputs.map((input) => input.path);
    return paths.includes(name) ? name : (paths.find((file) => `/${file}`.endsWith(tail)) ?? name);
  });
}

/** gfortran's preprocessor blames the line after the #include. */
function missingHeader({ file = '', line = 0, message }: Diagnostic, { inputs }: Step): Problem {
  const name = message.slice(0, -NOT_FOUND.length);
  const includer = inputs.find((input) => input.path === file);
  const lines = includer && 'content' in includer ? splitLines(includer.content.bytes.toString(), file, String) : [];
  const actual = lines.findLast(
    (each) => each.line <= line && /^\s*#\s*include/.test(each.text) && each.text.includes(name),
  );
  const advice = 'Add its folder to "include" in fortran-build.toml.';
  return {
    ...errorAt({ file, line: actual?.line ?? line }, `The header "${name}" was not found. ${advice}`),
    absent: { kind: 'header', name },
  };
}
