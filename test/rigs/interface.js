// Observes an installation from outside, as lists of plain facts. The released one's are kept in test/fixtures/released,
// and every later one must still have each of them. An installation is { root, cli, drivers }.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { parse } from 'yaml';
import { ROOT, writeFiles } from '../helpers.js';

export const RELEASED = path.join(ROOT, 'test/fixtures/released');

/** A copy of the fixtures' projects in `base`, and ways to run the installation in one of them. */
export function openBench({ cli, drivers }, base) {
  fs.cpSync(path.join(RELEASED, 'projects'), base, { recursive: true });
  const env = {
    FORTRAN_BUILD_CACHE_DIR: path.join(base, 'cache'),
    HOME: base,
    PATH: `${drivers}:${process.env.PATH}`,
    FC: undefined,
    FORTRAN_TP: undefined,
  };
  const at = (...parts) => path.join(base, ...parts);
  return {
    at,
    read: (file) => fs.readFileSync(at(file), 'utf8'),
    cli: (folder, ...args) => execa(process.execPath, [cli, ...args], { cwd: at(folder), env, reject: false }),
    sh: async (folder, script) => (await execa('sh', ['-ec', script], { cwd: at(folder), env })).stdout.trim(),
  };
}

/** Commits a version of the dependency "util". The same values in the same order give the same commits anywhere. */
export async function commitUtil({ at, sh }, value) {
  writeFiles(at('util'), {
    'fpm.toml': 'name = "util"\n',
    'src/util.f90': `module util\n  integer, parameter :: pinned = ${value}\nend module\n`,
  });
  await sh(
    'util',
    `export GIT_CONFIG_NOSYSTEM=1 GIT_CONFIG_GLOBAL=/dev/null
    for who in AUTHOR COMMITTER; do export GIT_$\{who}_NAME=a GIT_$\{who}_EMAIL=a@example.org GIT_$\{who}_DATE='1000000000 +0000'; done
    [ -d .git ] || git init -qb main
    git add . && git commit -qm ${value}`,
  );
}

/** Each field of a JSON value, with its type. */
export function fieldsOf(value, at = '') {
  if (Array.isArray(value)) return [...new Set([`${at}: list`, ...value.flatMap((each) => fieldsOf(each, `${at}[]`))])];
  if (value === null || typeof value !== 'object') return [`${at}: ${value === null ? 'null' : typeof value}`];
  return Object.entries(value).flatMap(([key, each]) => fieldsOf(each, `${at}.${key}`));
}

/** Commands, and their flags with each one's type, alias and default. A default that is told in prose may be reworded. */
export async function commandFacts({ cli }) {
  const help = async (...args) => (await cli('.', ...args, '--help')).stdout;
  const commands = [...(await help()).matchAll(/^ {2}fortran-build (\w+)/gm)].map(([, name]) => name);
  const facts = commands.map(async (command) => {
    const options = (await help(command)).split(/^(?= {2}-\w, --| {6}--)/m).slice(1);
    return options.flatMap((text) => {
      const [, alias, flag] = /(-\w)?,? (--[\w-]+)/.exec(text);
      const details = [alias, /\[(boolean|string)\]/.exec(text)?.[1], /\[(default:\s+\S+)\]/.exec(text)?.[1]];
      return details.filter(Boolean).map((detail) => `${command} ${flag} ${detail.replace(/\s+/, ' ')}`);
    });
  });
  return (await Promise.all(facts)).flat();
}

export function actionFacts({ root }) {
  const { inputs, outputs } = parse(fs.readFileSync(path.join(root, 'action.yml'), 'utf8'));
  return [
    ...Object.entries(inputs).map(([name, input]) =>
      `input ${name} ${input.required ? 'is required' : `= ${input.default ?? ''}`}`.trim(),
    ),
    ...Object.keys(outputs).map((name) => `output ${name}`),
  ];
}

export function executableFacts({ root, drivers }) {
  const { bin } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  return Object.keys(bin).filter((name) => fs.existsSync(path.join(drivers, name)));
}

export async function targetFacts({ cli }) {
  const { targets, groups } = JSON.parse((await cli('.', 'targets', '--json')).stdout);
  return [
    ...targets.flatMap(({ name, aliases }) => [name, ...aliases].map((spelling) => `${spelling} is ${name}`)),
    ...Object.entries(groups).map(([name, members]) => `${name} is ${members.join()}`),
  ];
}

const SMALL = {
  'good/test/one.f90': 'print *, 1\nend\n',
  'good/main.f90': 'type *, 1\ncall exit(7)\nend\n',
  'failing/test/one.f90': 'print *, 1\nerror stop\nend\n',
  'broken/main.f90': 'x = = 1\nend\n',
  'misspelt/fortran-build.toml': 'nmae = "x"\n',
  'newer/fortran-build.toml': 'format = 1000\n',
  'empty/.keep': '',
};

/** Each is a folder and a command line. They run in this order. */
const COMMAND_LINES = [
  'good build',
  'good explain main.f90',
  'good test --coverage',
  'good install --tp x86-64 --prefix ../prefix',
  'good analyze',
  'good doctor .',
  'good cache info',
  'good clean',
  'good build --no-such-flag',
  'good build --compiler no-such-compiler',
  'failing test',
  'broken build',
  'misspelt build',
  'newer build',
  'empty init',
  'empty targets',
  'empty doctor',
];

/** The exit status and the JSON fields of each kind of answer. */
export async function answerFacts({ at, cli }) {
  writeFiles(at(), SMALL);
  const facts = [`good run exits with ${(await cli('good', 'run', '--profile', 'debug')).exitCode}`];
  for (const line of COMMAND_LINES) {
    const { exitCode, stdout } = await cli(...line.split(' '), '--json');
    const answer = JSON.parse(stdout);
    facts.push(
      `${line} exits with ${exitCode}`,
      `${line} has schema ${answer.schema}`,
      ...fieldsOf(answer, `${line} `),
    );
  }
  return facts;
}

/** What becomes of the projects whose files, between them, have every key. */
export async function projectFacts({ at, cli, sh }) {
  const outcomeOf = async (folder, command, program) => {
    const { exitCode, stdout, stderr } = await cli(folder, command, '--json');
    if (exitCode !== 0) throw new Error(`"${command}" failed in ${folder}:\n${stderr}`);
    const result = JSON.parse(stdout);
    return [
      ...fieldsOf(result, 'answers '),
      ...result.outputs.map(({ kind, path: file, targets }) => `makes the ${kind} ${file} for ${targets.join()}`),
      ...result.tests.map(({ name, target, status }) => `${name} ${status} under ${target}`),
      ...result.packages.flatMap((each) => [each, ...each.companions].map(({ path: file }) => `packages ${file}`)),
      ...fs.readdirSync(at(folder)).flatMap((file) => (file.endsWith('.ran') ? `leaves ${file}` : [])),
      `prints ${await sh(folder, program)}`,
    ].map((fact) => `${folder} ${fact}`);
  };
  const single = await outcomeOf('single', 'ci', 'fortran-out/checked/bin/solver');
  const several = await outcomeOf('several', 'build', 'fortran-out/release/bin/renamed');
  fs.copyFileSync(at('several/fortran-out/release/bin/renamed'), at('prebuilt/app'));
  return [...single, ...several, ...(await outcomeOf('prebuilt', 'package', './app'))];
}

/** It must follow `projectFacts`. Which libraries and licences are bundled depends on the machine, so they are left out. */
export async function readManifest({ sh }) {
  const text = await sh(
    'single',
    'tar -xzOf fortran-out/dist/*x86_64-profile-checked.tar.gz --wildcards "*/manifest.json"',
  );
  const manifest = JSON.parse(text);
  const isOwn = ({ path: file }) => !/^share\/licenses\/|^lib\/lib(?!parts)/.test(file);
  return { ...manifest, files: manifest.files.filter(isOwn) };
}

/** The drivers' summaries of one object and of a whole program, as the text of their sections. */
export async function readSummaries({ sh, read }) {
  await sh(
    'single',
    `pgfortran -Msummary -Iinclude -c src/parts.f90 test/sums.f90
    pgfortran -Msummary parts.o sums.o -o sums
    objcopy --dump-section .IPXPORT=object.json parts.o
    pgextract sums -cz -name .IPXPORT program.json`,
  );
  return { object: read('single/object.json'), program: read('single/program.json') };
}

/** What the project with a custom step prints. The step's key holds its script's path, so it is built at a fixed one. */
export function buildCached({ sh }) {
  const script = 'mount --bind . /media && cd /media && fortran-build build >&2 && fortran-out/release/bin/main';
  return sh('cached', `unshare --mount sh -c '${script}'`);
}
