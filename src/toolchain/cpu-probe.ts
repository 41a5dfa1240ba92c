import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { type Context, note } from '../support/context.ts';
import { attempt } from '../support/errors.ts';
import { readRuntimeSource } from '../support/installation.ts';
import { buildHelper, type HelperFolders } from './helper-programs.ts';
import { type Host, hostArchitecture, hostFromReports, hostFromCpuInfo } from './host.ts';
import { runTool } from './process.ts';

/** This machine as a unified program sees it. Some kernels leave features that CPUID has out of /proc/cpuinfo. */
export async function probeHost(folders: HelperFolders, context: Context): Promise<Host> {
  if (hostArchitecture() !== 'x86_64') return hostFromCpuInfo();
  const probe = await buildCpuProbe(folders, context);
  // Either folder may be read-only, or on a file system that runs no programs.
  for (const folder of [folders.scratch, folders.kept]) {
    const report = probe && (await runFrom(folder, probe, context));
    if (report) return hostFromReports(report);
  }
  note(context, "No C program could be built and run to ask the CPU, so its features are /proc/cpuinfo's.");
  return hostFromCpuInfo();
}

/** A program that prints a report for `hostFromReports`, unless this machine cannot build one. */
export async function buildCpuProbe(folders: HelperFolders, context: Context): Promise<Buffer | undefined> {
  if (hostArchitecture() !== 'x86_64') return undefined;
  const files = ['dispatch.c', 'cpu_probe.c'].map((name) => readRuntimeSource(name).toString());
  const source = ['#define TARGETS {0}', '#define BIND unused_binder', ...files].join('\n');
  return buildHelper(source, folders, context).catch(() => void context.signal.throwIfAborted());
}

async function runFrom(folder: string, probe: Buffer, context: Context): Promise<string | undefined> {
  const file = path.join(folder, `.tmp-cpu-probe-${randomUUID()}`);
  try {
    context.files.write(file, probe, 0o700);
    const { ok, stdout } = await runTool([file], context);
    return ok ? stdout.toString() : undefined;
  } catch {
    return void context.signal.throwIfAborted();
  } finally {
    attempt(() => context.files.remove(file), undefined);
  }
}
