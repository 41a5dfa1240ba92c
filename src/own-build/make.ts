import fs from 'node:fs';
import path from 'node:path';
import { compilerVariables } from '../stand-in/stand-ins.ts';
import { type Environment, note } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { isInside, remove } from '../support/files.ts';
import { findExecutable } from '../toolchain/process.ts';
import { commandTests, type TestCommand } from './command-tests.ts';
import { makefileIn } from './detect.ts';
import { compilersIn, type MakeDatabase, readMakeDatabase } from './make-database.ts';
import { type BuildSystem, type DeclaredTests, NeedsCompilers, PREFIX, type Site, type ToolRun } from './model.ts';
import { isLeftOver } from './source-copy.ts';
import { withPlainStage } from './plain-stage.ts';
import { requireTool, runBuildTool } from './tools.ts';

/** What to make where the default goal only prints help. */
const USUAL_GOALS = ['all', 'build', 'default', 'release', 'lib', 'library'];
const TEST_GOALS = ['check', 'test', 'tests'];
const PREFIX_VARIABLES = /^(prefix|install_?(prefix|dir|root|path))$/i;
const HARMLESS_PATH = /^(\/dev\/null|(\/usr)?\/bin\/(install|mkdir|cp|ln|sh|bash|make|sed|chmod|strip|ranlib|rm|env))$/;

/** It runs one job at a time, since few Fortran makefiles state the order of their modules. */
export function makeBuild(site: Site): BuildSystem {
  const cwd = site.home;
  const isArgument = (word: string): boolean => word.includes('=');
  const goals = site.makeTargets.filter((word) => !isArgument(word));
  const args = [...site.configureArgs, ...site.makeTargets.filter(isArgument)];
  const read = (folder: string): Promise<MakeDatabase> =>
    readMakeDatabase([requireTool('make', site), ...args], folder, { ...site.context, env: site.env });
  let database: MakeDatabase;
  let env: Environment = {};
  const make = (words: string[], more: Environment = {}): Promise<ToolRun> =>
    runBuildTool(['make', ...args, ...words], site, { cwd, env: { ...env, ...more } });

  const configure = async (): Promise<void> => {
    database = await read(cwd);
    const { missing, overrides } = compilersIn(database, site.context.env);
    const absent = missing.filter((name) => !findExecutable(name, { env: site.env, files: disk }));
    if (absent.length > 0) throw new NeedsCompilers(absent);
    args.push(...overrides);
    // In the environment, a variable would defeat the makefile's own "F90 ?= mpif90".
    env = Object.fromEntries(
      Object.entries(compilerVariables(site.env)).filter(([name]) => !database.variables.has(name)),
    );
    // A rule with no prerequisites takes any file for up to date, however old.
    for (const [name, { hasRecipe }] of database.targets) {
      const file = path.resolve(cwd, name);
      if (hasRecipe && isInside(site.source, file) && isLeftOver(file)) remove(file);
    }
  };

  const build = async (hasOutputs: () => boolean): Promise<ToolRun> => {
    const usual = goals.length > 0 ? undefined : USUAL_GOALS.find((goal) => database.targets.has(goal));
    const isDiversion = /^(help|usage|install|check|tests?|run)$/.test(database.variables.get('.DEFAULT_GOAL') ?? '');
    const first = usual && isDiversion ? undefined : await make(goals);
    if (first && (!first.ok || !usual || hasOutputs() || usual === database.variables.get('.DEFAULT_GOAL')))
      return first;
    note(
      site.context,
      `The makefile's default goal is not its build, so "${usual}" is made. Choose others with --make-targets.`,
    );
    return make([usual!]);
  };

  const install = async (): Promise<ToolRun | undefined> =>
    database.targets.has('install') ? withPlainStage(site.stage, installBelow) : undefined;

  const installBelow = async (stage: string): Promise<ToolRun | undefined> => {
    const prefix = path.join(stage, PREFIX);
    const variables = [...database.variables.keys()].filter((name) => PREFIX_VARIABLES.test(name));
    const ways = [
      [`DESTDIR=${stage}`, ...variables.map((name) => `${name}=${PREFIX}`)],
      [...new Set([...variables, 'PREFIX', 'prefix'])].map((name) => `${name}=${prefix}`),
    ];
    for (const way of ways) {
      const words = ['--eval=.PHONY: install', ...way, 'install'];
      const planned = await make(['-n', ...words], { HOME: prefix });
      if (!planned.ok || !staysInside(planned.output, { ...site, stage })) continue;
      for (const folder of ['bin', 'lib', 'include']) fs.mkdirSync(path.join(prefix, folder), { recursive: true });
      return make(words, { HOME: prefix });
    }
    note(
      site.context,
      '"make install" is not run, because it cannot be kept from writing outside fortran-out. The package holds what make links.',
    );
    return undefined;
  };

  const findTests = async (): Promise<DeclaredTests | undefined> => {
    const command = (goal: string | undefined, folder: string, file: string): TestCommand => ({
      name: [
        'make',
        ...(folder === cwd ? [] : ['-C', path.relative(site.source, folder)]),
        ...(goal ? [goal] : []),
      ].join(' '),
      // A folder or an earlier program of the goal's name must not pass for its result.
      argv: [requireTool('make', site), ...args, ...(goal ? [`--eval=.PHONY: ${goal}`, goal] : [])],
      cwd: folder,
      file,
      env,
    });
    const own = testGoalsOf(database, TEST_GOALS).map((goal) => command(goal, cwd, site.file));
    if (own.length > 0) return commandTests(own);
    const folders = [...new Set([cwd, site.source])].flatMap((base) =>
      ['test', 'tests'].map((name) => path.join(base, name)),
    );
    const folder = folders.find((each) => makefileIn(each, disk));
    if (!folder) return undefined;
    const [goal] = testGoalsOf(await read(folder), [...TEST_GOALS, 'run']);
    return commandTests([
      command(goal, folder, path.relative(site.source, path.join(folder, makefileIn(folder, disk)!))),
    ]);
  };

  return { configure, build, install, findTests };
}

/** Where one goal only leads to another, the outer is enough. */
function testGoalsOf({ targets }: MakeDatabase, names: string[]): string[] {
  const goals = names.filter((name) => targets.has(name));
  return goals.filter((goal) => !goals.some((other) => targets.get(other)!.needs.includes(goal)));
}

/** Whether these commands of an install rule write to the stage, and name no other place where they could write. */
function staysInside(commands: string, { stage, log }: Site): boolean {
  const paths = commands
    .replaceAll(stage, 'ours')
    .replaceAll(path.dirname(log), 'ours')
    .split('\n')
    .filter((line) => !/^\s*(g?make\S*:|echo [^>;&|]*$|\S*(gfortran|gcc|mpif\w+) )/.test(line))
    .flatMap((line) => line.match(/(?<=[\s"'=>]|^)\/[^\s"';)]*/g) ?? []);
  const usesStage = commands.includes(stage) || /~|\$\{?HOME/.test(commands);
  return usesStage && paths.every((file) => HARMLESS_PATH.test(file)) && !/\b(sudo|ldconfig)\b|\s~\w/.test(commands);
}
