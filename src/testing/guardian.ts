import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { RUN_MARK } from './descendants.ts';

/** It waits for its input to close, which happens however we end, and then ends every process that has one of our marks. */
const SCRIPT = `
read -r _
marked() { grep -lsaF "$1" /proc/[0-9]*/environ | cut -d/ -f3; }
left=$(marked "$1")
[ -n "$left" ] || exit 0
kill -s TERM $left
sleep 1
kill -s KILL $(marked "$1")
`;

let prefix: string | undefined;
let runs = 0;

/** A mark for a new run. Its processes are ended even if we are killed outright, which no handler of ours would see. */
export function guardedMark(): string {
  if (prefix === undefined) {
    prefix = randomUUID();
    const guardian = spawn('/bin/sh', ['-c', SCRIPT, 'fortran-build-guardian', `${RUN_MARK}=${prefix}`], {
      cwd: '/',
      env: { PATH: '/usr/bin:/bin' },
      stdio: ['pipe', 'ignore', 'ignore'],
      // It must outlive a signal to our process group.
      detached: true,
    });
    // Without a shell no run could start either, and that is reported.
    guardian.on('error', () => undefined).unref();
    (guardian.stdin as Socket).unref();
  }
  return `${prefix}-${++runs}`;
}
