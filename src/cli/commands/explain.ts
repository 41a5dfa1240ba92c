import path from 'node:path';
import { readHistory, type StepRecord } from '../../engine/history.ts';
import { historyFile, openWorkspace, unchangedMarker, type Workspace } from '../../pipeline/workspace.ts';
import { indent, printable } from '../../report/plain-text.ts';
import { UsageError } from '../../support/errors.ts';
import { isFile, statIfPresent } from '../../support/files.ts';
import { quoteWords } from '../../support/shell-words.ts';
import { didYouMean } from '../../support/wording.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export async function explainCommand(
  { location, settings, operand = '' }: Invocation,
  session: Session,
): Promise<number> {
  const workspace = await openWorkspace(location, settings, session.context.files);
  // With coverage in the settings, `test` builds in a folder of its own, and other commands do not.
  const plain = { ...workspace, settings: { ...workspace.settings, coverage: false } };
  if (lastBuilt(plain) > lastBuilt(workspace)) workspace.settings = plain.settings;
  const history = Object.entries(readHistory(historyFile(workspace), session.context.files));
  if (isFile(unchangedMarker(workspace)))
    for (const [, record] of history) [record.status, record.change.inLastBuild] = ['cached', false];
  if (history.length === 0) {
    throw new UsageError(`No ${workspace.settings.profile} build has been made here. Run "fortran-build build" first.`);
  }
  const names = [path.relative(workspace.root, path.resolve(operand)), path.normalize(operand)];
  const find = (test: (record: StepRecord, name: string) => boolean): typeof history =>
    history.filter(([, record]) => names.some((name) => test(record, name)));
  // An include file is explained by the steps that read it.
  const own = find(({ source }, name) => source === name);
  const steps = own.length > 0 ? own : find(({ ingredients }, name) => Object.hasOwn(ingredients.values, name));
  if (steps.length === 0) {
    const sources = history.map(([, { source }]) => source);
    const namesake = sources.find((source) => path.basename(source) === path.basename(operand));
    throw new UsageError(
      `${operand} was not part of the last build.${namesake ? ` Did you mean "${namesake}"?` : didYouMean(names[0]!, sources)}`,
    );
  }

  const described = steps.map(([step, { source, status, change, ingredients }]) => ({
    step,
    source,
    status,
    ...change,
    command: ingredients.command,
  }));
  session.answer(
    { ok: true, steps: described },
    printable(steps.map(([id, record]) => describeStep(id, record)).join('')),
  );
  return 0;
}

function lastBuilt(workspace: Workspace): number {
  return Math.max(...[historyFile, unchangedMarker].map((fileOf) => statIfPresent(fileOf(workspace))?.mtimeMs ?? 0));
}

function describeStep(id: string, { status, change, ingredients }: StepRecord): string {
  const what = {
    ran: 'ran, because',
    failed: 'ran and failed. It ran because',
    cached: 'came from the cache, although',
  }[status];
  const heading = change.inLastBuild ? what : `was up to date. It last changed at ${change.time}, because`;
  const reasons = change.reasons.map((reason) => `- ${reason}`).join('\n');
  return `${id}: ${heading}\n${indent(reasons)}\n  command: ${quoteWords(ingredients.command)}\n`;
}
