import fs from 'node:fs';
import path from 'node:path';
import { describeRequest, type Observations, observationsFile, stillHold } from '../pipeline/repeat/observations.ts';
import { withoutCacheToken } from '../pipeline/secrets.ts';
import { Progress, showsColor } from '../report/progress.ts';
import { formatSummary } from '../report/summary.ts';
import { attempt } from '../support/errors.ts';

/**
 * Answers `build` as the last one did, if nothing that it looked at has changed. This is a bundle of its own, and runs before
 * the rest is loaded. Returns whether it answered.
 */
export function answerIfUnchanged(args: string[]): boolean {
  if (args[0] !== 'build') return false;
  const start = process.uptime();
  const request = describeRequest(args, process.cwd(), process.env);
  // Any word might name the project. A wrong guess finds no record of this request.
  const roots = ['.', ...args.slice(1).flatMap((word) => (word.startsWith('-') ? [] : [word, path.dirname(word)]))];
  const seen = roots
    .map((root) =>
      attempt(() => JSON.parse(fs.readFileSync(observationsFile(root, args), 'utf8')) as Observations | null, null),
    )
    .find((each) => each?.format === 1 && each.request === request);
  if (!seen || !attempt(() => stillHold(seen, withoutCacheToken(process.env)), false)) return false;

  attempt(() => fs.writeFileSync(seen.marker, ''), undefined);
  const result = { ...seen.result, seconds: Math.round((process.uptime() - start) * 1000) / 1000 };
  const color = fs.fstatSync(2).isCharacterDevice() && showsColor(process.stderr, process.env);
  const progress = new Progress({ write: (text) => print('stderr', text), liveColumns: () => undefined, color });
  for (const event of seen.events) progress.handle(event);
  print(args.includes('--json') ? 'stderr' : 'stdout', formatSummary(result));
  if (args.includes('--json')) print('stdout', `${JSON.stringify(result, undefined, 2)}\n`);
  return true;
}

const streaming = new Set<string>();

/** Node's streams take milliseconds to load, so they get only what a direct write leaves. */
function print(name: 'stdout' | 'stderr', text: string): void {
  const bytes = Buffer.from(text);
  const written = streaming.has(name) ? 0 : attempt(() => fs.writeSync(name === 'stdout' ? 1 : 2, bytes), 0);
  if (written === bytes.length) return;
  streaming.add(name);
  // A reader that has left, as `| head` does, is no failure.
  process[name].on('error', () => undefined).write(bytes.subarray(written));
}
