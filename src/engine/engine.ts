import path from 'node:path';
import { type Context, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { type Content, sha256 } from '../support/digest.ts';
import type { History, Ingredients } from './history.ts';
import type { OutsideFiles } from './outside-files.ts';
import type { Recent } from './recent.ts';
import type { RemoteCache } from './remote-cache.ts';
import { type CommandResult, Sandboxes, type SandboxInput } from './sandbox.ts';
import { schedule } from './schedule.ts';
import type { Artifact, Command, Entry, Outcome, OutputOf, Step, TaskFunction } from './step.ts';
import type { Store } from './store.ts';

export interface EngineSetup {
  store: Store;
  remote?: RemoteCache;
  outsideFiles: OutsideFiles;
  history?: History;
  /** Programs that must stay the same while steps run, since the keys have their digests. */
  tools?: string[];
  /** Loaded on first need, since most builds run no task. */
  loadTasks(): Promise<Record<string, TaskFunction>>;
  /** Sandboxes are made in here. */
  workFolder: string;
  jobs: number;
  /** Whether to check the contents of a cache hit at once, and not only when they are used. */
  distrustCache: boolean;
  observe?: OnOutcome;
  /** Shows what a step's tool said, unless its batch has a way of its own. */
  report: OnOutcome;
}

type OnOutcome = (step: Step, outcome: Outcome) => void;

interface ResolvedInput extends SandboxInput {
  digest: string;
}

/** Runs steps, or takes their results from the cache. Later batches may use the outputs of earlier ones. */
export class Engine {
  readonly #setup: EngineSetup;
  readonly #context: Context;
  readonly #entries = new Map<string, Entry>();
  /** The folders of running commands, and the outputs that have been taken from them ahead of their end. */
  readonly #underWay = new Map<string, string>();
  readonly #early = new Map<string, Artifact>();
  readonly #sandboxes: Sandboxes;

  constructor(setup: EngineSetup, context: Context) {
    this.#setup = setup;
    this.#context = context;
    this.#sandboxes = new Sandboxes(setup.workFolder, context);
  }

  /** Runs every step that does not depend on a failed one, and returns whether all succeeded. */
  async run(steps: readonly Step[], show = this.#setup.report): Promise<boolean> {
    this.#context.emit({ type: 'work-planned', count: steps.filter(({ label }) => label).length });
    const parts = new Map(
      steps.map((step) => [step, earlyOutputsOf(step).map(({ name }) => partId({ step: step.id, output: name }))]),
    );
    const early = new Set([...parts.values()].flat());
    const needOf = (input: OutputOf): string => (early.has(partId(input)) ? partId(input) : input.step);
    const jobs = steps.map((step) => ({
      id: step.id,
      cost: step.cost,
      needs: builtInputsOf(step).map(needOf),
      parts: parts.get(step),
      step,
    }));
    const finish = (step: Step, outcome: Outcome): void => {
      if ('entry' in outcome) this.#entries.set(step.id, outcome.entry);
      const quiet = outcome.status === 'cached' || outcome.status === 'blocked';
      if (step.label) this.#context.emit({ type: 'work-finished', label: step.label, quiet });
      this.#setup.observe?.(step, outcome);
      show(step, outcome);
    };
    // Most steps are hits, and waiting for a promise would take longer than they do.
    const perform = ({ step }: { step: Step }): Promise<void> | void => {
      this.#context.signal.throwIfAborted();
      const isReady = builtInputsOf(step).every(
        (input) => this.#entries.has(input.step) || this.#early.has(partId(input)),
      );
      const outcome = isReady ? this.#runStep(step) : ({ status: 'blocked' } as const);
      return outcome instanceof Promise ? outcome.then((late) => finish(step, late)) : finish(step, outcome);
    };
    try {
      await schedule(jobs, this.#setup.jobs, perform, ({ step }) => this.#takeEarlyOutputs(step));
    } finally {
      this.#sandboxes.close();
    }
    return steps.every(({ id }) => this.#entries.has(id));
  }

  get recent(): Recent | undefined {
    return this.#setup.store.recent;
  }

  /** Undefined for an optional output that was not written. */
  artifact({ step, output }: OutputOf): Artifact | undefined {
    return this.#early.get(partId({ step, output })) ?? this.#entries.get(step)?.outputs[output];
  }

  /** The outside files that a step read. */
  filesReadBy(step: string): string[] {
    return Object.keys(this.#entries.get(step)?.reads ?? {});
  }

  read(output: OutputOf): Content {
    const artifact = this.artifact(output);
    if (!artifact) throw new Error(`The step "${output.step}" has no output ${output.output}.`);
    return { bytes: this.#setup.store.readOften(artifact), digest: artifact.digest };
  }

  #runStep(step: Step): Outcome | Promise<Outcome> {
    const { store, outsideFiles, history, distrustCache } = this.#setup;
    const inputs = this.#resolveInputs(step);
    const ingredients = ingredientsOf(step, inputs);
    const key = sha256(JSON.stringify(ingredients));

    const changedReads = ({ reads }: Entry): string[] =>
      Object.keys(reads).filter((file) => outsideFiles.digestOf(file) !== reads[file]);
    const local = distrustCache ? store.find(key) : store.findQuickly(key);
    const changed = local ? changedReads(local) : [];
    const record = (outcome: Outcome): Outcome => {
      const reasons = changed.map((file) => `${file} changed`);
      if (step.source && step.label && outcome.status !== 'blocked')
        history?.record(step.id, { source: step.source, ingredients, status: outcome.status }, reasons);
      return outcome;
    };
    if (local && changed.length === 0 && (!distrustCache || store.isIntact(local)))
      return record({ status: 'cached', entry: local, key });
    return this.#fetchOrExecute(step, inputs, key, (offered) => changedReads(offered).length === 0).then(record);
  }

  async #fetchOrExecute(
    step: Step,
    inputs: ResolvedInput[],
    key: string,
    fits: (entry: Entry) => boolean,
  ): Promise<Outcome> {
    // A task is done sooner than a server can answer.
    const remote = step.action.kind === 'command' ? this.#setup.remote : undefined;
    const entry = remote && (await remote.fetch(key, fits));
    if (entry) return { status: 'cached', entry, key };
    const outcome = await this.#execute(step, inputs, key);
    if (outcome.status === 'ran' && outcome.key) remote?.offer(key, outcome.entry);
    return outcome;
  }

  /** Returns the ids of the early outputs that a running step has written by now. */
  #takeEarlyOutputs(step: Step): string[] {
    const folder = this.#underWay.get(step.id);
    return earlyOutputsOf(step).flatMap(({ name, path: file }) => {
      const id = partId({ step: step.id, output: name });
      const bytes = folder && !this.#early.has(id) && this.#context.files.readIfPresent(path.join(folder, file));
      if (bytes) this.#early.set(id, this.#setup.store.addBlob(bytes));
      return bytes ? id : [];
    });
  }

  #resolveInputs(step: Step): ResolvedInput[] {
    const { store } = this.#setup;
    const inputs: ResolvedInput[] = [];
    for (const input of step.inputs) {
      const { path } = input;
      const artifact = 'step' in input && this.artifact(input);
      if ('content' in input) inputs.push({ path, digest: input.content.digest, read: () => input.content.bytes });
      else if (artifact)
        inputs.push({
          path,
          digest: artifact.digest,
          read: (linkedAs) => store.read(artifact, linkedAs),
          link: (name) => store.link(artifact, name),
        });
    }
    return inputs;
  }

  async #execute(step: Step, inputs: ResolvedInput[], key: string): Promise<Outcome> {
    const { store, outsideFiles } = this.#setup;
    if (step.label) this.#context.emit({ type: 'work-started', label: step.label });
    const [start, startTime] = [process.uptime(), Date.now()];
    const result = await this.#perform(step, inputs);
    if (!result.ok) return { status: 'failed', log: result.log, ending: result.ending };

    const reads = result.reads.map((file) => [file, outsideFiles.digestOf(file)] as const);
    const entry: Entry = {
      outputs: Object.fromEntries(Object.entries(result.outputs).map(([name, bytes]) => [name, store.addBlob(bytes)])),
      log: result.log,
      reads: Object.fromEntries(reads.filter((read): read is [string, string] => read[1] !== undefined)),
      seconds: Math.round((process.uptime() - start) * 1000) / 1000,
    };
    for (const [output, { digest }] of Object.entries(entry.outputs))
      if ((this.#early.get(partId({ step: step.id, output }))?.digest ?? digest) !== digest)
        return { status: 'failed', log: entry.log, ending: `changed ${output} after other steps had read it` };

    // The key has an earlier digest of each of these, which may not be of what the command saw.
    const outside = [
      ...(this.#setup.tools ?? []),
      ...result.reads,
      ...Object.keys(step.facts).filter((name) => name.startsWith('/')),
    ];
    const moved =
      step.action.kind === 'command' ? outside.find((file) => outsideFiles.hasChanged(file, startTime)) : undefined;
    if (moved) {
      this.#context.observer?.giveUp();
      report(this.#context, [
        warningAt(undefined, `${moved} changed during the build, so what used it is not cached. Build again.`),
      ]);
      return { status: 'ran', entry };
    }
    store.addEntry(key, entry);
    return { status: 'ran', entry, key };
  }

  async #perform({ id, action }: Step, inputs: ResolvedInput[]): Promise<CommandResult> {
    if (action.kind === 'task') {
      const { log, ...outputs } = await this.#runTask(
        action.name,
        inputs.map((input) => input.read()),
        action.parameters,
      );
      return { ok: true, outputs, log: log?.toString() ?? '', reads: [] };
    }
    const track = (folder?: string): unknown => (folder ? this.#underWay.set(id, folder) : this.#underWay.delete(id));
    const runWith = (flags: string[]): Promise<CommandResult> =>
      this.#sandboxes.run({ ...action, argv: [...action.argv, ...flags] }, inputs, track);
    const result = await runWith([]);
    if (!result.ok || !action.retry) return result;
    const findings = await this.#runTask(action.retry.when, [result.outputs[action.outputs[0]!.name]!]);
    return Object.keys(findings).length > 0 ? runWith(action.retry.flags) : result;
  }

  async #runTask(name: string, inputs: Buffer[], parameters?: unknown): Promise<Record<string, Buffer>> {
    return (await this.#setup.loadTasks())[name]!(inputs, parameters as never);
  }
}

function builtInputsOf(step: Step): OutputOf[] {
  return step.inputs.filter((input) => 'step' in input);
}

function earlyOutputsOf({ action }: Step): Command['outputs'] {
  return action.kind === 'command' ? action.outputs.filter(({ early }) => early) : [];
}

function partId({ step, output }: OutputOf): string {
  return `${step}\0${output}`;
}

function ingredientsOf({ action, facts }: Step, inputs: ResolvedInput[]): Ingredients {
  const values = { ...facts };
  for (const input of inputs) values[input.path] = input.digest;
  if (action.kind === 'task') return { command: [action.name, JSON.stringify(action.parameters)], values };
  values['the list of outputs'] = action.outputs.map(({ name }) => name).join();
  if (action.standardOutput) values['the output that is printed'] = action.standardOutput;
  if (action.retry) values['the rule for compiling again'] = JSON.stringify(action.retry);
  return { command: action.argv, values };
}
