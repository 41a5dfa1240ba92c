import { checkTools } from '../../pipeline/prepare/check-tools.ts';
import { formatTable, printable } from '../../report/plain-text.ts';
import { formatPlace } from '../../support/diagnostic.ts';
import { count } from '../../support/wording.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';
import { tunedForBuilding } from '../tuning.ts';

export async function doctorCommand(invocation: Invocation, session: Session): Promise<number> {
  if (invocation.projectArgument !== undefined) return migrationCommand(invocation, session);
  const { settings } = invocation;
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

async function migrationCommand({ location, settings }: Invocation, session: Session): Promise<number> {
  const { surveyMigration } = await import('../../pipeline/sources/migration.ts');
  const { extensions, obstacles } = await tunedForBuilding(() => surveyMigration(location, settings, session.context));
  const section = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? [title, ...formatTable(rows).map((row) => `  ${row}`), ''] : [];
  const lines = [
    ...section(
      'Extensions that are carried over:',
      extensions.map((each) => [formatPlace(each), each.construct]),
    ),
    ...section(
      'What cannot be carried over:',
      obstacles.map((each) => [formatPlace(each), each.message]),
    ),
    `${count(extensions.length, 'use')} of extensions, and ${count(obstacles.length, 'obstacle')}.`,
  ];
  session.answer({ ok: obstacles.length === 0, extensions, obstacles }, printable(`${lines.join('\n')}\n`));
  return obstacles.length === 0 ? 0 : 1;
}
