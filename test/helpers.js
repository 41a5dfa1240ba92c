import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { disk } from '../src/support/disk.ts';

export const ROOT = path.dirname(import.meta.dirname);
export const CLI = path.join(ROOT, '.build/dist/cli.js');
export const DRIVERS = path.join(ROOT, '.build/dist/bin');
export const THREE = 'x86-64,x86-64-v3,x86-64-v4';

export function scratch(t) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-test-')));
  t.teardown(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file);
    else fs.writeFileSync(file, content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 });
  }
}

/** A project in a scratch folder with a cache of its own. `files` is a map of contents, or a test project's name. */
export function project(t, files = {}, { name = 'demo', cache } = {}) {
  const base = scratch(t);
  const root = path.join(base, name);
  if (typeof files === 'string') copyProject(path.join(ROOT, 'test-projects', files), root);
  else writeFiles(fs.mkdirSync(root, { recursive: true }) && root, files);
  const env = { FORTRAN_BUILD_CACHE_DIR: cache ?? path.join(base, 'cache'), FC: undefined, FORTRAN_TP: undefined };
  const cli = (args, options = {}) =>
    execa(process.execPath, [CLI, ...args], {
      cwd: root,
      reject: false,
      all: true,
      ...options,
      env: { ...env, ...options.env },
    });
  const json = async (args, options) => {
    const { stdout, stderr, exitCode } = await cli([...args, '--json'], options);
    return { ...JSON.parse(stdout), stderr, exitCode };
  };
  const succeed = async (args, options) => {
    const result = await json(args, options);
    t.is(result.exitCode, 0, result.stderr);
    return result;
  };
  return {
    base,
    root,
    env,
    cache: env.FORTRAN_BUILD_CACHE_DIR,
    cli,
    json,
    succeed,
    /** Runs a shell script in the project, with the PGI drivers on the path and no startup files. */
    sh: (script, more = {}) =>
      execa('sh', ['-ec', script], {
        cwd: root,
        reject: false,
        all: true,
        env: { ...env, HOME: base, PATH: `${DRIVERS}:${process.env.PATH}`, ...more },
      }),
    build: (...args) => succeed(['build', ...args]),
    write: (changes) => writeFiles(root, changes),
    path: (...parts) => path.join(root, ...parts),
    read: (file) => fs.readFileSync(path.join(root, file), 'utf8'),
    /** What a built program prints, with its spacing made regular. */
    output: async (program = 'main', options = {}) =>
      tidy((await execa(path.join(root, 'fortran-out/release/bin', program), options)).stdout),
  };
}

export function copyProject(from, to) {
  fs.cpSync(from, to, { recursive: true, filter: (file) => path.basename(file) !== 'fortran-out' });
}

export function tidy(text) {
  return text.trim().replace(/\s+/g, ' ');
}

export const moduleWith = (name, value, uses = '') => `module ${name}
${uses}
contains
  integer function ${name}_value()
    ${name}_value = ${value}
  end function
end module
`;

export const mainUsing = (name) => `program main\n  use ${name}\n  print *, ${name}_value()\nend program\n`;

export const cmakeLists = (body) => `cmake_minimum_required(VERSION 3.15)\nproject(demo Fortran)\n${body}\n`;

/** Every file of a project with its time and contents, but for our own folder. */
export function sourcesOf(root) {
  const names = fs.readdirSync(root).filter((name) => name !== 'fortran-out');
  return names.flatMap((name) => {
    const file = path.join(root, name);
    return fs.statSync(file).isDirectory()
      ? [file, ...sourcesOf(file)]
      : `${file} ${fs.statSync(file).mtimeMs} ${fs.readFileSync(file)}`;
  });
}

/** Asserts a failure with one located message and no stack trace. */
export function assertRefused(t, result, exitCode, pattern, place = {}) {
  t.is(result.exitCode, exitCode, result.stderr);
  t.false(result.ok);
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  t.is(errors.length, 1, result.stderr);
  t.regex(errors[0].message, pattern);
  t.like(errors[0], { severity: 'error', ...place });
  t.notRegex(result.stderr, /^\s+at .*\.js/m);
}

export async function waitFor(condition, what) {
  for (let tries = 0; tries < 2400; tries++) {
    const value = await condition();
    if (value) return value;
    await setTimeout(25);
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export function isRunning(pid) {
  try {
    return !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export function testContext(env = process.env) {
  const events = [];
  return { env, events, signal: new AbortController().signal, files: disk, emit: (event) => events.push(event) };
}

/** Diagnostics without the one that a machine with no AVX-512 rightly gives, since it cannot test that stream. */
export function onAnyCpu(diagnostics) {
  return diagnostics.filter(({ message }) => !message.startsWith('No test ran the code for x86-64-v4 ('));
}
