import { TARGET_GROUPS, TARGETS } from '../../options/target-table.ts';
import { levelOf, NATIVE } from '../../options/targets.ts';
import { formatTable } from '../../report/plain-text.ts';
import { probeHost, whyHostCannotRun } from '../../toolchain/host.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export function targetsCommand(_: Invocation, session: Session): number {
  const host = probeHost();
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
