import path from 'node:path';
import { compilerVariables } from '../stand-in/stand-ins.ts';
import { disk } from '../support/disk.ts';
import { remove } from '../support/files.ts';
import type { SuiteResult } from '../testing/suite.ts';
import { describeEnding } from '../toolchain/process.ts';
import { readText } from './detect.ts';
import { type BuildSystem, type DeclaredTests, PREFIX, type Site, type ToolRun, type Trial } from './model.ts';
import { distinctNames, ranksOf } from './test-lists.ts';
import { requireSuccess, requireTool, runBuildTool } from './tools.ts';

/** An entry of meson-info/intro-tests.json. */
interface Listed {
  name: string;
  cmd: string[];
  suite: string[];
}

/** A line of meson-logs/testlog.json. */
interface Logged {
  name: string;
  result: string;
  returncode: number;
  duration: number;
  command: string[];
  stdout?: string;
  stderr?: string;
}

const TEST_NEEDS = 'meson-test-prereq';

export function mesonBuild(site: Site): BuildSystem {
  const env = compilerVariables(site.env);
  const ninja = (targets: string[]): Promise<ToolRun> =>
    runBuildTool(['ninja', `-j${site.jobs}`, ...targets], site, { cwd: site.build, env });

  const configure = async (): Promise<void> => {
    requireTool('meson', site);
    requireTool('ninja', site);
    // Meson refuses an option that is given twice.
    const ours = { prefix: PREFIX, libdir: 'lib', ...(site.profile !== 'plain' && { buildtype: site.profile }) };
    const options = Object.entries(ours)
      .filter(([name]) => !site.configureArgs.some((word) => new RegExp(`^(--|-D)?${name}(=|$)`).test(word)))
      .map(([name, value]) => `-D${name}=${value}`);
    const argv = ['meson', 'setup', ...options, ...site.configureArgs, site.build, site.home];
    requireSuccess(await runBuildTool(argv, site, { env, label: 'configure with Meson' }), site);
  };

  const findTests = async (prepares: boolean): Promise<DeclaredTests | undefined> => {
    const listed = JSON.parse(readText(site.build, 'meson-info/intro-tests.json', disk) || '[]') as Listed[];
    if (listed.length === 0) return undefined;
    // A program that does not build fails its test.
    if (prepares && readText(site.build, 'build.ninja', disk).includes(`build ${TEST_NEEDS}:`))
      await ninja([TEST_NEEDS]);
    const tests = distinctNames(listed.map((test) => ({ ...test, own: test.name })));
    return {
      tests: tests.map(({ name, cmd }) => ({ name, file: site.file, ranks: ranksOf(cmd) })),
      commands: tests.map(({ cmd }) => cmd),
      run: (names, trial) =>
        runTests(
          tests.filter(({ name }) => names.includes(name)),
          names.length === tests.length,
          site,
          trial,
        ),
    };
  };

  const install = async (): Promise<ToolRun | undefined> =>
    readText(site.build, 'meson-info/intro-installed.json', disk).trim() === '{}'
      ? undefined
      : runBuildTool(['meson', 'install', '--no-rebuild'], site, { cwd: site.build, env: { DESTDIR: site.stage } });

  const testSwitches = (): string[] =>
    (
      JSON.parse(readText(site.build, 'meson-info/intro-buildoptions.json', disk)) as {
        name: string;
        section: string;
        value: unknown;
      }[]
    )
      .filter(({ name, section, value }) => section === 'user' && name.includes('test') && value === false)
      .map(({ name }) => `-D${name}=true`);

  return { configure, build: () => ninja(site.makeTargets), install, findTests, testSwitches };
}

async function runTests(
  tests: (Listed & { own: string })[],
  isAll: boolean,
  site: Site,
  trial: Trial,
): Promise<SuiteResult[]> {
  const logFile = 'meson-logs/testlog.json';
  remove(path.join(site.build, logFile));
  // Meson reads what is before a colon as a project's name.
  const chosen = isAll ? [] : ['--', ...tests.map(({ own }) => (own.includes(':') ? `:${own}` : own))];
  const { ending, output } = await trial.start(
    [
      requireTool('meson', site),
      'test',
      '--no-rebuild',
      `--num-processes=${site.jobs}`,
      `--timeout-multiplier=${trial.slowdown}`,
      ...chosen,
    ],
    site.build,
  );
  const logged = readText(site.build, logFile, disk)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Logged);
  const results = tests.map(({ name, own, cmd }): SuiteResult => {
    // The log puts the project and the suites before a name, in a way that differs between releases.
    const namesakes = logged.filter(
      (each) => each.name === own || [' / ', ':'].some((mark) => each.name.endsWith(mark + own)),
    );
    const found =
      namesakes.find(({ command }) => command.slice(-cmd.length).join('\0') === cmd.join('\0')) ?? namesakes[0];
    if (!found)
      return {
        name,
        status: ending.exitCode === 0 ? 'skipped' : 'failed',
        reason: 'Meson did not run it',
        seconds: 0,
        output,
      };
    logged.splice(logged.indexOf(found), 1);
    const seconds = Math.round(found.duration * 1000) / 1000;
    return { name, seconds, output: (found.stdout ?? '') + (found.stderr ?? ''), ...judge(found) };
  });
  if (ending.exitCode === 0 || results.some(({ status }) => status === 'failed' || status === 'timeout'))
    return results;
  const reason = `meson test ${describeEnding(ending.exitCode, ending.signal)}`;
  return results.map((result) => ({ ...result, status: 'failed', reason, output }));
}

function judge({ result, returncode }: Logged): Pick<SuiteResult, 'status' | 'reason'> {
  if (result === 'OK' || result === 'EXPECTEDFAIL') return { status: 'passed' };
  if (result === 'SKIP' || result === 'IGNORED') return { status: 'skipped', reason: 'the test asked to be skipped' };
  return {
    status: result === 'TIMEOUT' ? 'timeout' : 'failed',
    reason: `Meson says: ${result}, with status ${returncode}`,
  };
}
