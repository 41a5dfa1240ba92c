import fs from 'node:fs';
import path from 'node:path';
import { reachable } from '../support/collections.ts';
import { BuildError } from '../support/errors.ts';
import { isInside, listFiles, readIfPresent, remove } from '../support/files.ts';
import type { SuiteResult } from '../testing/suite.ts';
import { describeEnding, runTool } from '../toolchain/process.ts';
import { CannotRun, type DeclaredTests, type Site, type Trial } from './model.ts';
import { distinctNames, ranksOf } from './test-lists.ts';
import { requireTool } from './tools.ts';

/** What `ctest --show-only=json-v1` prints. */
interface Listing {
  backtraceGraph: { files: string[]; nodes: { file: number }[] };
  tests: { name: string; command?: string[]; backtrace?: number; properties?: { name: string; value: unknown }[] }[];
}

interface Ctest {
  /** As ctest knows it. Two folders may use one name. */
  own: string;
  name: string;
  number: number;
  folder: string;
  file: string;
  command: string[];
  depends: string[];
}

const TEST_FILE = 'CTestTestfile.cmake';
const LARGEST_OUTPUT = 4_000_000;

export function testFilesIn(build: string): string[] {
  return listFiles(build).flatMap((file) => (path.basename(file) === TEST_FILE ? path.join(build, file) : []));
}

export async function findCtests(site: Site, configuration: string): Promise<DeclaredTests | undefined> {
  const withTests = testFilesIn(site.build).filter((file) =>
    /^(add_test|include)\(/im.test(fs.readFileSync(file, 'utf8')),
  );
  if (withTests.length === 0) return undefined;
  // Tests that were enabled only in a subfolder are not listed from above it.
  const all = testFilesIn(site.build).map((file) => path.dirname(file));
  const tops = all.filter((folder) => !all.some((other) => other !== folder && isInside(other, folder)));
  const start = [requireTool('ctest', site), '-C', configuration];
  const found = (await Promise.all(tops.map((folder) => listTests(start, folder, site)))).flat();
  if (found.length === 0) return undefined;
  const tests = distinctNames(found);

  const run = async (names: string[], trial: Trial): Promise<SuiteResult[]> => {
    if (trial.slowdown > 1) for (const file of withTests) stretchTimeouts(file, trial.slowdown);
    const chosen = reachable(
      tests.filter(({ name }) => names.includes(name)),
      ({ depends }) => tests.filter(({ own }) => depends.includes(own)),
    );
    const results: SuiteResult[] = [];
    for (const folder of tops) {
      const here = tests.filter((test) => test.folder === folder && chosen.has(test));
      if (here.length > 0) results.push(...(await runCtest(start, here, names, trial)));
    }
    return results;
  };
  return {
    tests: tests.map(({ name, file, command }) => ({ name, file, ranks: ranksOf(command) })),
    commands: tests.map(({ command }) => command),
    run,
  };
}

async function listTests(start: string[], folder: string, site: Site): Promise<Ctest[]> {
  const ask = (...args: string[]): ReturnType<typeof runTool> =>
    runTool([...start, ...args], { ...site.context, env: site.env }, { cwd: folder });
  const { ok, stdout, stderr } = await ask('--show-only=json-v1');
  if (!(await ask('--help')).stdout.includes('--output-junit'))
    throw new CannotRun('ctest is older than 3.21, and cannot report on each test. Install a newer CMake.');
  if (!ok) throw new BuildError(`ctest cannot list the tests:\n${stderr.trim()}`, { file: site.file });
  const text = stdout.toString();
  const { tests, backtraceGraph } = JSON.parse(text.slice(text.search(/^\{/m))) as Listing;
  return tests.map(({ name, command = [], backtrace = -1, properties = [] }, index) => {
    const declaredIn = backtraceGraph.files[backtraceGraph.nodes[backtrace]?.file ?? -1];
    return {
      own: name,
      name,
      number: index + 1,
      folder,
      file: declaredIn && isInside(site.source, declaredIn) ? path.relative(site.source, declaredIn) : site.file,
      command,
      depends: (properties.find((each) => each.name === 'DEPENDS')?.value as string[] | undefined) ?? [],
    };
  });
}

/** ctest has no factor for the limits that tests set themselves. The file is restored after the round. */
function stretchTimeouts(file: string, factor: number): void {
  const text = fs.readFileSync(file, 'latin1');
  fs.writeFileSync(
    file,
    text.replace(/(?<= TIMEOUT ")[\d.]+(?=")/g, (limit) => String(Number(limit) * factor)),
    'latin1',
  );
}

/** `wanted` are the tests to report on. ctest adds the fixtures that they need. */
async function runCtest(start: string[], tests: Ctest[], wanted: string[], trial: Trial): Promise<SuiteResult[]> {
  const { folder } = tests[0]!;
  const [report, numbers] = ['fortran-build-junit.xml', 'fortran-build-tests.txt'].map((name) =>
    path.join(folder, name),
  );
  remove(report!);
  fs.writeFileSync(numbers!, `0,0,0,${tests.map(({ number }) => number).join()}\n`);
  const { ending, output } = await trial.start(
    [
      ...[...start, '-I', numbers!, '--output-junit', report!],
      ...['--timeout', String(Math.ceil(trial.timeoutSeconds * trial.slowdown))],
      ...['passed', 'failed'].flatMap((kind) => [`--test-output-size-${kind}`, String(LARGEST_OUTPUT)]),
    ],
    folder,
  );
  const cases = await readJunit(report!);
  // The file does not say why a test failed.
  const verdicts = new Map(
    [...output.matchAll(/^ *\d+\/\d+ +Test +#(\d+): .*?\*\*\*([^]*?) +[\d.]+ sec$/gm)].map(([, number, verdict]) => [
      Number(number),
      verdict!,
    ]),
  );
  const results = tests.flatMap(({ name, own, number }): SuiteResult[] => {
    const found = cases.find((each) => each.name === own);
    if (found) cases.splice(cases.indexOf(found), 1);
    if (!wanted.includes(name)) return [];
    if (!found) {
      const isIgnored = ending.exitCode === 0;
      return [{ name, status: isIgnored ? 'skipped' : 'failed', reason: 'ctest did not run it', seconds: 0, output }];
    }
    return [{ name, seconds: found.seconds, output: found.output, ...judge(found, verdicts.get(number)) }];
  });
  if (ending.exitCode === 0 || results.some(({ status }) => status === 'failed' || status === 'timeout'))
    return results;
  const reason = `ctest ${describeEnding(ending.exitCode, ending.signal)}, as it does if a test that this one needs fails`;
  return results.map((result) => ({ ...result, status: 'failed', reason, output }));
}

interface JunitCase {
  name: string;
  status: string;
  /** Why it was not run. */
  message: string;
  seconds: number;
  output: string;
}

/** The file calls a test skipped even where ctest counts a failure, as it does for a missing program. */
function judge({ status, message }: JunitCase, verdict = ''): Pick<SuiteResult, 'status' | 'reason'> {
  if (status === 'run') return { status: 'passed' };
  if (status === 'disabled') return { status: 'skipped', reason: 'the project has disabled it' };
  if (status === 'notrun' && message.startsWith('SKIP_'))
    return { status: 'skipped', reason: 'the test asked to be skipped' };
  const reason = `ctest says: ${(status === 'notrun' ? message : verdict).replace(/\s+/g, ' ').trim() || 'Failed'}`;
  return { status: verdict.startsWith('Timeout') ? 'timeout' : 'failed', reason };
}

async function readJunit(file: string): Promise<JunitCase[]> {
  const text = readIfPresent(file)?.toString();
  if (!text) return [];
  const { parseXml, XmlElement } = await import('@rgrove/parse-xml');
  const childrenOf = (parent: InstanceType<typeof XmlElement>, name: string): (typeof parent)[] =>
    parent.children.filter((child): child is typeof parent => child instanceof XmlElement && child.name === name);
  return childrenOf(parseXml(text).root!, 'testcase').map((element) => ({
    name: element.attributes.name ?? '',
    status: element.attributes.status ?? '',
    message: childrenOf(element, 'skipped')[0]?.attributes.message ?? '',
    seconds: Math.round(Number(element.attributes.time ?? 0) * 1000) / 1000,
    output: childrenOf(element, 'system-out')[0]?.text ?? '',
  }));
}
