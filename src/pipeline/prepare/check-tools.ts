import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Context } from '../../support/context.ts';
import { UserError } from '../../support/errors.ts';
import { remove } from '../../support/files.ts';
import { DEFAULT_COMPILER, findCommand, probeCompiler } from '../../toolchain/compiler.ts';
import { runTool } from '../../toolchain/process.ts';
import { installAdvice, TOOLS } from '../../toolchain/tools.ts';
import { ALL_LIBRARIES, packagesOf } from '../../toolchain/libraries/table.ts';
import { SystemLibraries } from './system-libraries.ts';

export interface Check {
  name: string;
  ok: boolean;
  /** Whether every build needs it. */
  required: boolean;
  detail: string;
}

export async function checkTools(compilerName: string | undefined, context: Context): Promise<Check[]> {
  const others = TOOLS.filter(({ command }) => command !== DEFAULT_COMPILER).map((tool) => {
    const file = findCommand(tool.command, context);
    return {
      name: tool.command,
      ok: file !== undefined,
      required: tool.required,
      detail: file ?? `It ${tool.purpose}. ${installAdvice(tool)}`,
    };
  });
  return [
    { name: DEFAULT_COMPILER, required: true, ...(await checkCompiler(compilerName, context)) },
    ...others,
    ...(await checkLibraries(compilerName, context)),
  ];
}

async function checkLibraries(compilerName: string | undefined, context: Context): Promise<Check[]> {
  // Without a compiler, its own row has the advice.
  const compiler = await probeCompiler(compilerName, context).catch(() => undefined);
  if (!compiler) return [];
  const libraries = new SystemLibraries({ compiler, allowsMpi: true, isStatic: false }, context);
  const checks: Check[] = [];
  for (const library of ALL_LIBRARIES) {
    const found = await libraries.find(library);
    const detail = found
      ? found.libraries.map((name) => `-l${name}`).join(' ')
      : `Only projects that use it need it. ${installAdvice(packagesOf([library], libraries.mpi?.family))}`;
    checks.push({ name: library.title, ok: found !== undefined, required: false, detail });
  }
  return checks;
}

/** A compiler can be on the path and still lack its runtime or the C library's files, so this links a program. */
async function checkCompiler(name: string | undefined, context: Context): Promise<Pick<Check, 'ok' | 'detail'>> {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-'));
  try {
    const compiler = await probeCompiler(name, context);
    fs.writeFileSync(path.join(cwd, 'check.f90'), 'print *, 1\nend\n');
    const { ok, stderr } = await runTool([compiler.path, 'check.f90'], context, { cwd });
    const failure = `${compiler.path} cannot link a program (${stderr.trim().split('\n')[0]}). Install the C library's development files.`;
    return {
      ok,
      detail: ok
        ? `${compiler.path}, version ${compiler.version} for ${compiler.triple}`
        : `${failure} ${installAdvice({ apt: 'libc6-dev binutils', dnf: 'glibc-devel binutils' })}`,
    };
  } catch (error) {
    if (error instanceof UserError) return { ok: false, detail: error.message };
    throw error;
  } finally {
    remove(cwd);
  }
}
