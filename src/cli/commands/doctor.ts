import { checkTools } from '../../pipeline/check-tools.ts';
import { formatTable, printable } from '../../report/plain-text.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export async function doctorCommand({ settings }: Invocation, session: Session): Promise<number> {
  const checks = await checkTools(settings.compiler, session.context);
  const ok = checks.every((check) => check.ok || !check.required);
  const rows = checks.map((check) => [
    check.ok ? 'ok' : check.required ? 'MISSING' : 'missing',
    check.name,
    check.detail,
  ]);
  const verdict = ok ? 'Everything that a build needs is here.' : 'A build needs what is marked MISSING.';
  session.answer({ ok, checks }, printable(`${[...formatTable(rows), '', verdict].join('\n')}\n`));
  return ok ? 0 : 2;
}
