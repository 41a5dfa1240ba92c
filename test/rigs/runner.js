// Starts the Action as GitHub's runner does, and reads its output by the runner's rules.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { parse } from 'yaml';
import { copyProject, ROOT, scratch, writeFiles } from '../helpers.js';
import { checkOutAction, ENGINE_ENV, NODE_24 } from './engine.js';
import { RUNTIME_TOKEN } from './results-service.js';

/** A machine that runs jobs one after another, each in a fresh checkout at the same path. */
export function createRunner(t, service) {
  const home = scratch(t);
  const action = checkOutAction(path.join(home, 'action'));
  const { inputs: declared, runs } = parse(fs.readFileSync(path.join(action, 'action.yml'), 'utf8'));
  const [workspace, temporary] = [path.join(home, 'work/repo'), path.join(home, 'work/_temp')];
  let runId = 0;

  async function step(script, env, wrap) {
    const files = Object.fromEntries(
      ['OUTPUT', 'STATE', 'STEP_SUMMARY', 'ENV'].map((name) => [`GITHUB_${name}`, path.join(temporary, name)]),
    );
    for (const file of Object.values(files)) fs.writeFileSync(file, '');
    const [program, ...args] = wrap([NODE_24, path.join(action, script)], { ...env, ...files });
    const { all, exitCode } = await execa(program, args, {
      cwd: workspace,
      env: { ...env, ...files },
      extendEnv: false,
      all: true,
      reject: false,
    });
    const read = (name) => fs.readFileSync(files[name], 'utf8');
    return {
      exitCode,
      log: all,
      commands: commandsIn(all),
      outputs: pairsIn(read('GITHUB_OUTPUT')),
      state: pairsIn(read('GITHUB_STATE')),
      summary: read('GITHUB_STEP_SUMMARY'),
    };
  }

  /** `files` is a map of contents or a test project's name, and goes in the workspace's folder "code". */
  async function job(files, inputs = {}, { env = {}, wrap = (argv) => argv } = {}) {
    fs.rmSync(path.join(home, 'work'), { recursive: true, force: true });
    for (const folder of [temporary, workspace]) fs.mkdirSync(folder, { recursive: true });
    if (typeof files === 'string') copyProject(path.join(ROOT, 'test-projects', files), path.join(workspace, 'code'));
    else writeFiles(path.join(workspace, 'code'), files);

    const given = { matrix: 'null', 'working-directory': 'code', ...inputs };
    const common = {
      ...ENGINE_ENV,
      ...Object.fromEntries(
        Object.entries(declared).map(([name, input]) => [
          `INPUT_${name.toUpperCase()}`,
          String(given[name] ?? input.default ?? ''),
        ]),
      ),
      PATH: process.env.PATH,
      HOME: home,
      RUNNER_OS: 'Linux',
      RUNNER_TEMP: temporary,
      GITHUB_WORKSPACE: workspace,
      GITHUB_JOB: 'build',
      GITHUB_RUN_ID: String(++runId),
      ACTIONS_CACHE_SERVICE_V2: 'true',
      ACTIONS_RESULTS_URL: service?.url,
      ACTIONS_RUNTIME_TOKEN: RUNTIME_TOKEN,
      ...env,
    };
    const main = await step(runs.main, common, wrap);
    const state = Object.fromEntries(Object.entries(main.state).map(([name, value]) => [`STATE_${name}`, value]));
    const post = await step(runs.post, { ...common, ...state }, wrap);
    t.is(post.exitCode, 0, post.log);
    const ofKind = (kind) => [...main.commands, ...post.commands].filter(({ name }) => name === kind);
    return {
      ...main,
      post,
      errors: ofKind('error'),
      warnings: ofKind('warning'),
      groups: ofKind('group').map(({ message }) => message),
    };
  }
  return { home, workspace, job };
}

function pairsIn(text) {
  return Object.fromEntries(
    [...text.matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)].map(([, name, , value]) => [name, value]),
  );
}

/** The runner obeys ::name:: after leading blanks and ##[name] anywhere, unless commands are stopped. */
function commandsIn(log) {
  const commands = [];
  let resumeToken;
  for (const line of log.split(/[\r\n]/)) {
    const [, name, properties = '', message] =
      /^\s*::([\w-]+)(?: (.*?))?::(.*)$/.exec(line) ?? /##\[([\w-]+)(?: (.*?))?\](.*)/.exec(line) ?? [];
    if (resumeToken || name === 'stop-commands')
      resumeToken = resumeToken ? (name === resumeToken ? undefined : resumeToken) : message;
    else if (name)
      commands.push({
        name,
        message: message.replaceAll('%0A', '\n'),
        ...Object.fromEntries(properties.split(',').map((pair) => pair.split('='))),
      });
  }
  return resumeToken ? [...commands, { name: 'left-stopped' }] : commands;
}
