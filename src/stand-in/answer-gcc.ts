import path from 'node:path';
import { floorOf } from '../options/targets.ts';
import { LOOSE_FLAG } from '../plan/floating-point.ts';
import { note } from '../support/context.ts';
import { type GccCommand, type InputFile, isForLinker, type Option, readGccCommand } from './command-line.ts';
import { compile, type Compiled } from './compile.ts';
import { objectionTo } from './cpu-flags.ts';
import { link } from './link.ts';
import { showMessages } from './messages.ts';
import type { Call, CompileCall } from './request.ts';
import type { Answer } from './server.ts';

/** Where CMake, Meson and configure scripts try the compiler out. They must learn of the real one, with no flag of ours. */
const PROBE_FOLDER = /\/(CMakeFiles|meson-private)(\/|$)/;
const PROBE_FILE = /(^|\/)(conftest[^/]*|(meson-private|CMakeFiles\/\d[^/]*)\/.*|CMake\w+Compiler\w*\.\w+)$/;

/** What gfortran stopped accepting, and our own builds still accept. */
const LENIENCIES = [
  {
    error: /^Error: ((Type|Rank) mismatch (in|between) (actual )?argument|Element of assumed-shape)/m,
    flag: '-fallow-argument-mismatch',
  },
  { error: /^Error: Line truncated/m, flag: '-ffree-line-length-none' },
];

/** Does what a command line of gfortran's, gcc's or g++'s asks. */
export async function answerGcc(args: string[], isCxx: boolean, call: Call): Promise<Answer> {
  const { caller, real, setup } = call;
  const command = readGccCommand(args, caller.cwd, isCxx);
  const below = (file: string): string => path.relative(setup.root, path.resolve(caller.cwd, file));
  const isProbe =
    PROBE_FOLDER.test(`/${below('.')}`) || command.inputs.some(({ file }) => PROBE_FILE.test(below(file)));
  if (isProbe) return { become: [real.path, ...args] };
  if (command.goal === 'query') return { become: [real.path, ...forQuery(args, command, call)] };

  const isKept = (option: Option): boolean => {
    const objection = objectionTo(option, real.targets);
    if (objection) note(setup.context, objection);
    return !objection;
  };
  const options = command.options.filter(isKept);
  const objects = new Map<InputFile, string>();
  let [status, stderr] = [0, ''];
  for (const [index, input] of command.inputs.entries()) {
    if (!input.language) continue;
    const usual = `${path.parse(input.file).name}.o`;
    const output = command.goal === 'object' ? (command.output ?? usual) : caller.scratch(`${index}-${usual}`);
    const compiled = await compileSource({ ...call, input, output, options }, command);
    objects.set(input, output);
    status ||= compiled.status;
    stderr += compiled.log;
  }
  if (status !== 0 || command.goal === 'object') return { status, stderr };

  const words = command.items.flatMap((item) =>
    Array.isArray(item) ? (options.includes(item) ? item : []) : (objects.get(item) ?? item.file),
  );
  const linked = await link(words, command.output ?? 'a.out', call);
  return { status: linked.status, stderr: stderr + linked.stderr };
}

/** Text that is preprocessed now and compiled later must have seen the user's macros, and no newer CPU than the oldest. */
function forQuery(args: string[], { inputs }: GccCommand, { real, setup }: Call): string[] {
  const language = inputs.find((input) => input.language)?.language;
  if (!language || args.some((word) => /^-(v|###|m32)$/.test(word))) return args;
  const kept = args.filter((word) => !objectionTo([word], real.targets));
  return [...(kept.length < args.length ? floorOf(real.targets).flags : []), ...kept, ...usersFlags(language, setup)];
}

function usersFlags(language: InputFile['language'], { flags }: Call['setup']): string[] {
  return language === 'fortran' ? flags.fortran : language === 'other' ? [] : flags.c;
}

async function compileSource(given: CompileCall, command: GccCommand): Promise<Compiled> {
  const { caller, input, setup } = given;
  const users = readGccCommand(usersFlags(input.language, setup), caller.cwd, false).options.filter(
    (option) => !objectionTo(option, given.real.targets),
  );
  const options = [...given.options, ...users].filter((option) => !isForLinker(option));
  const request = { ...given, options };
  const loose = options.find(([flag]) => LOOSE_FLAG.test(flag));
  if (loose && setup.setting.strictFloatingPoint && request.real.targets.length > 1)
    note(setup.context, `The project asks for fast maths with ${loose[0]}, so its targets may round differently.`);

  let compiled = await compile(request);
  const isHeldToRules = options.some(([flag]) => /^-(std=f|Werror$|pedantic|ffree-line-length-\d)/.test(flag));
  for (const { error, flag } of setup.isLenient && !isHeldToRules ? LENIENCIES : []) {
    if (compiled.status === 0 || !error.test(compiled.log)) continue;
    const again = await compile({ ...request, options: [...options, [flag]] });
    if (again.status !== 0) continue;
    const warning = `Warning: gfortran refuses this file with the project's flags, so ${flag} was added. Add it to the project's build.\n`;
    compiled = { ...again, log: again.log + warning };
  }
  const dropped = command.options.filter((option) => !given.options.includes(option));
  if (compiled.status !== 0 && input.language !== 'fortran' && dropped.length > 0) {
    // C may name a newer CPU's instructions. Packaging says so if nothing guards them.
    const again = await compile({
      ...request,
      real: { path: request.real.path, targets: [] },
      options: [...options, ...dropped],
    });
    if (again.status === 0) compiled = again;
  }

  const source = compiled.record?.source ?? path.resolve(caller.cwd, input.file);
  if (compiled.record) setup.ledger.addCompile(compiled.record);
  showMessages(compiled.log, source, { hasFailed: compiled.status !== 0, isGccs: !given.isReplacement }, setup);
  return compiled;
}
