import { quoteWords } from '../../support/shell-words.ts';
import type { TestResult } from '../../testing/model.ts';
import type { Built } from '../build/build.ts';
import type { GivenSettings, SettingName } from '../settings.ts';
import type { Workspace } from '../workspace.ts';

/** The settings that can change how a run ends. */
const KEPT: SettingName[] = [
  'build-system',
  'configure-args',
  'make-targets',
  'test-command',
  'profile',
  'flags',
  'compiler',
  'openmp',
  'mpi',
  'floating-point',
  'coverage',
  'pgo',
  'timeout',
  'tolerance',
  'absolute-tolerance',
  'stack-size',
  'launcher',
  'hostfile',
];

/** The command that makes the same binary and runs just this cell. */
export function repeatCommand(
  test: TestResult,
  { given, settings }: Workspace,
  { setting }: Built,
  project: string | undefined,
): string {
  const flagFor = (name: SettingName, value: GivenSettings[SettingName]): string[] =>
    value === undefined
      ? []
      : [`--${name}=${Array.isArray(value) ? quoteWords(value as string[]) : (value as string)}`];
  return quoteWords([
    ...['fortran-build', 'test', ...(project ? [project] : [])],
    `--tp=${setting.targets.map(({ name }) => name).join()}`,
    ...KEPT.flatMap((name) => flagFor(name, given[name])),
    ...((test.check ?? settings.checks) ? [`--checks=${test.check ?? 'none'}`] : []),
    // A comma would split the filter, and a glob's ? stands for it.
    `--filter=${test.name.replaceAll(',', '?')}`,
    ...[
      `--streams=${test.target}`,
      `--ranks=${test.ranks}`,
      `--threads=${test.threads}`,
      `--emulation=${test.emulated ? 'always' : 'off'}`,
    ],
  ]);
}
