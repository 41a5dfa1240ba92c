import fs from 'node:fs';
import path from 'node:path';
import { canReplace, isCompilerName } from '../stand-in/roles.ts';
import type { Context, Environment } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';

/** What make knows once it has read a makefile. */
export interface MakeDatabase {
  /** Those that the makefile sets, as it wrote them. */
  variables: Map<string, string>;
  /** Those that have a recipe or prerequisites. */
  targets: Map<string, { needs: string[]; hasRecipe: boolean }>;
}

const NOTHING = '.fortran-build-nothing';

/** `make` is the command with its options. No recipe runs, but those that make the makefile's includes. */
export async function readMakeDatabase(make: string[], cwd: string, context: Context): Promise<MakeDatabase> {
  const { stdout } = await runTool([...make, '-pq', `--eval=${NOTHING}: ;`, NOTHING], context, { cwd });
  const text = stdout.toString();
  // If make has started again, the last listing counts.
  const [definitions = '', files = ''] = text.slice(text.lastIndexOf('\n# Variables\n')).split('\n# Files\n');
  const variables = [...definitions.matchAll(/^# (?:makefile|command line|'override').*\n([\w.-]+) :*= (.*)$/gm)];
  const rules = files.split('\n\n').flatMap((block): [string, { needs: string[]; hasRecipe: boolean }][] => {
    const [, name, needs = ''] =
      (!block.includes('# Not a target:') && /^([^\s#][^:\n]*)::?([^=\n]*)$/m.exec(block)) || [];
    const hasRecipe = /^#\s+(recipe|commands) to execute/m.test(block);
    return name && (hasRecipe || needs.trim()) ? [[name, { needs: needs.split(' ').filter(Boolean), hasRecipe }]] : [];
  });
  return { variables: new Map(variables.map(([, name, value]) => [name!, value!.trim()])), targets: new Map(rules) };
}

/**
 * The compilers that the makefile names and this machine lacks, and the assignments that send those named by a path to the
 * stand-ins. A path to another installed compiler stays, since that is the project's own choice.
 */
export function compilersIn({ variables }: MakeDatabase, env: Environment): { missing: string[]; overrides: string[] } {
  const [missing, overrides]: [string[], string[]] = [[], []];
  for (const [variable, value] of variables) {
    const [command = '', ...rest] = value.split(/\s+/);
    const name = path.basename(command);
    // A variable such as COMPILER or ARCH may only hold a word to choose by.
    const mayBeCommand = /^(\w*(FC|F77|F9[05]|FORT|CC|CXX|COMP|LINK|LD)\w*|F|FF)$/i.test(variable);
    if (!mayBeCommand || !isCompilerName(name) || /DIR|PATH|EXT|SUF/i.test(variable)) continue;
    const usual = findExecutable(name, { env, files: disk });
    const named = command.includes('$') ? undefined : findExecutable(command, { env, files: disk });
    if (!usual && !named && canReplace(name)) missing.push(name);
    const isSame = named && usual && fs.realpathSync(named) === fs.realpathSync(usual);
    const isAbsent = !named && (usual ? !command.includes('$') : canReplace(name));
    if (command.includes('/') && (isSame || isAbsent)) overrides.push(`${variable}=${[name, ...rest].join(' ')}`);
  }
  return { missing, overrides };
}
