import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cacheFolderFor } from '../engine/cache-folder.ts';
import { Engine, type EngineSetup } from '../engine/engine.ts';
import { OutsideFiles } from '../engine/outside-files.ts';
import { recordGrowth } from '../engine/prune.ts';
import type { Step } from '../engine/step.ts';
import { LostArtifactError, Store } from '../engine/store.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { formatDiagnostic } from '../report/plain-text.ts';
import type { CompileRecord, DriverOrders, DriverReport } from '../stand-in/driver-orders.ts';
import type { Context } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { BuildError } from '../support/errors.ts';
import { remove, writeWithFolders } from '../support/files.ts';
import { quoteWords } from '../support/shell-words.ts';
import { runTool } from '../toolchain/process.ts';
import { SourceNames } from './source-names.ts';

const DEFAULT_CACHE_BYTES = 5e9;

/** One run of a driver: its messages, its scratch folder and its way to the cache. */
export class DriverSession {
  readonly name: string;
  readonly context: Context;
  readonly cache = cacheFolderFor(process.env, path.resolve(OUTPUT_FOLDER));
  /** It is written only if there are orders. */
  readonly report: DriverReport = { compiles: [], notes: [] };
  /** What became of each step, by its id. */
  readonly runs = new Map<string, CompileRecord['runs'][number]>();
  orders: DriverOrders | undefined;
  sourceNames: SourceNames | undefined;
  showCommands = false;
  dryRun = false;
  #folder: string | undefined;
  #store: Store | undefined;
  #engines = 0;

  constructor(name: string, signal: AbortSignal) {
    this.name = name;
    const emit: Context['emit'] = (event) => {
      if (event.type === 'diagnostics')
        for (const each of event.diagnostics) this.print(`${each.file ? '' : `${name}: `}${formatDiagnostic(each)}\n`);
    };
    this.context = { env: process.env, signal, files: disk, emit };
  }

  obey(orders: DriverOrders | undefined): void {
    this.orders = orders;
    this.sourceNames = orders && new SourceNames(orders.sourceFolder);
  }

  /** What a source is called in objects and messages. */
  readonly nameOf = (file: string): string => this.sourceNames?.nameOf(file) ?? file;

  note(message: string): void {
    this.report.notes.push(message);
  }

  print(text: string | Buffer): void {
    if (text.length > 0) process.stderr.write(text);
  }

  warn(message: string): void {
    this.print(`${this.name}: warning: ${message}\n`);
  }

  scratch(name: string): string {
    this.#folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-'));
    return path.join(this.#folder, name);
  }

  /** Runs a tool in the user's folder or in `cwd`, and returns its standard output. */
  async run(argv: string[], cwd?: string): Promise<Buffer> {
    const { ok, stdout, stderr } = await this.attempt(argv, cwd);
    this.print(stderr);
    if (!ok) throw new BuildError([]);
    return stdout;
  }

  /** Like `run`, but leaves the tool's messages and its failure to the caller. */
  async attempt(argv: string[], cwd?: string): Promise<{ ok: boolean; stdout: Buffer; stderr: Buffer | string }> {
    this.#show(argv);
    return this.dryRun ? { ok: true, stdout: Buffer.alloc(0), stderr: '' } : runTool(argv, this.context, { cwd });
  }

  engineSetup(): Omit<EngineSetup, 'report' | 'distrustCache'> {
    this.#store ??= new Store(this.cache, this.scratch('spill'), this.context);
    return {
      store: this.#store,
      outsideFiles: new OutsideFiles(this.cache.digests, disk),
      loadTasks: async () => (await import('../plan/tasks.ts')).TASKS,
      workFolder: this.scratch(`work-${this.#engines++}`),
      jobs: os.availableParallelism(),
    };
  }

  /** Runs steps through the cache. `log` has what their tools said, once, however many targets said it. */
  async runSteps(steps: Step[], distrustCache: boolean): Promise<{ engine: Engine; log: string; ok: boolean }> {
    const logs = new Set<string>();
    const engine = new Engine(
      {
        ...this.engineSetup(),
        distrustCache,
        report: (step, outcome) => {
          if (outcome.status === 'failed')
            logs.add(outcome.log || `${this.name}: error: the compiler ${outcome.ending}.\n`);
          else if (outcome.status !== 'blocked') logs.add(outcome.entry.log);
          if ('entry' in outcome)
            this.runs.set(step.id, { ran: outcome.status === 'ran', seconds: outcome.entry.seconds });
          if (this.showCommands && outcome.status === 'cached' && step.label)
            this.print(`# From the cache: ${step.label}\n`);
        },
      },
      this.context,
    );
    for (const { action } of steps) if (action.kind === 'command') this.#show(action.argv);
    const ok = this.dryRun || (await engine.run(steps));
    return { engine, ok, log: [...logs].join('') };
  }

  close(): void {
    if (this.#folder) remove(this.#folder);
    if (this.orders) writeWithFolders(this.orders.reportFile, JSON.stringify(this.report));
    try {
      recordGrowth(this.cache, this.#store?.bytesAdded ?? 0, DEFAULT_CACHE_BYTES, disk);
    } catch {
      // The outputs are written, and the next run prunes.
    }
  }

  #show(argv: string[]): void {
    if (this.showCommands || this.dryRun) this.print(`${quoteWords(argv)}\n`);
  }
}

/** Runs steps and hands their results to `collect`. If the cache turns out to be damaged, it runs them again. */
export async function runAndCollect<T>(
  steps: Step[],
  session: DriverSession,
  collect: (engine: Engine) => T,
): Promise<{ log: string; ok: boolean; value?: T }> {
  for (let distrust = false; ; distrust = true) {
    try {
      const { engine, log, ok } = await session.runSteps(steps, distrust);
      return { log, ok, value: ok && !session.dryRun ? collect(engine) : undefined };
    } catch (error) {
      if (!(error instanceof LostArtifactError) || distrust) throw error;
    }
  }
}
