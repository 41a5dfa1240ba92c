import { randomUUID } from 'node:crypto';
import os from 'node:os';
import path from 'node:path';
import { cacheFolderFor } from '../../engine/cache-folder.ts';
import { TARGET_GROUPS, TARGETS } from '../../options/target-table.ts';
import { levelOf, NATIVE } from '../../options/targets.ts';
import { OUTPUT_FOLDER } from '../../project/model.ts';
import { formatTable } from '../../report/plain-text.ts';
import type { Context } from '../../support/context.ts';
import { attempt } from '../../support/errors.ts';
import { remove } from '../../support/files.ts';
import { probeHost } from '../../toolchain/cpu-probe.ts';
import { type Host, whyHostCannotRun } from '../../toolchain/host.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export async function targetsCommand(_: Invocation, session: Session): Promise<number> {
  const host = await probeOutsideProject(session.context);
  const targets = TARGETS.map((target) => ({ ...target, runsHere: whyHostCannotRun(target, host) === undefined }));
  const rows = targets.map((target) => [
    target.name,
    target.architecture === 'x86_64' ? `v${levelOf(target)}` : '',
    target.runsHere ? 'yes' : 'no',
    target.aliases.join(', '),
  ]);
  const lines = [
    ...formatTable([['Target', 'Level', 'Runs here', 'Also called'], ...rows]),
    '',
    `${NATIVE} is this machine's CPU.`,
    ...Object.entries(TARGET_GROUPS).map(([name, members]) => `${name} stands for ${members.join(',')}.`),
  ];
  session.answer({ ok: true, targets, groups: TARGET_GROUPS }, `${lines.join('\n')}\n`);
  return 0;
}

async function probeOutsideProject(context: Context): Promise<Host> {
  const kept = cacheFolderFor(context.env, path.resolve(OUTPUT_FOLDER)).toolchains;
  const scratch = path.join(os.tmpdir(), `fortran-build-${randomUUID()}`);
  try {
    return await probeHost({ kept, scratch }, context);
  } finally {
    attempt(() => remove(scratch), undefined);
  }
}
