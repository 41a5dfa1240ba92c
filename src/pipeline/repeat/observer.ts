import fs from 'node:fs';
import path from 'node:path';
import type { Observer } from '../../support/context.ts';
import { attempt } from '../../support/errors.ts';
import { answerOf, listingOf, type Observations, sightOf } from './observations.ts';

/** A file could change again within one tick of its file system's clock, and keep its stamp. */
const TICK_MS = { fine: 20, coarse: 2000 };

const READS = [
  'statSync',
  'lstatSync',
  'existsSync',
  'accessSync',
  'readFileSync',
  'openSync',
  'readlinkSync',
] as const;
/** By the position of the argument that names what is written. */
const WRITES = { renameSync: 1, writeFileSync: 0, mkdirSync: 0, rmSync: 0 } as const;

type Functions = Record<string, (...args: unknown[]) => unknown>;

interface Hooks {
  /** Of the argument that names the file. */
  position?: number;
  before?: (file: string) => void;
  after?: (file: string) => void;
}

/** Any ".." stays, because after a symbolic link only the file system knows where it leads. */
function absolute(file: string): string {
  return path.isAbsolute(file) ? file : `${path.resolve()}/${file}`;
}

/**
 * Notes each look that a build takes at the file system. It wraps `node:fs` itself, so that no reader, present or future,
 * can forget to report what it depends on.
 */
export class FileObserver implements Observer {
  readonly #real = { ...fs };
  readonly #seen = {
    stamps: new Map<string, string>(),
    listings: new Map<string, string>(),
    realPaths: new Map<string, string>(),
  };
  readonly #questions: Observations['questions'] = [];
  /** These only decide how many jobs run. A build for this machine's own CPU asks the compiler, and that is repeated. */
  readonly #ignored = ['/proc/cpuinfo/', '/proc/self/cgroup/', '/sys/fs/cgroup/'];
  readonly #restorers: (() => void)[] = [];
  #isComplete = true;
  #isBusy = false;

  start(): void {
    const wrap = (owner: object, name: string, { position = 0, before, after }: Hooks): void => {
      const functions = owner as Functions;
      const real = functions[name]!;
      this.#restorers.push(() => (functions[name] = real));
      functions[name] = Object.assign((...args: unknown[]) => {
        const named = args[position];
        const file = this.#isBusy || typeof named !== 'string' ? undefined : absolute(named);
        if (file === undefined || this.#ignored.some((folder) => `${file}/`.startsWith(folder))) return real(...args);
        // Node's functions call each other.
        this.#isBusy = true;
        try {
          before?.(file);
          return real(...args);
        } finally {
          after?.(file);
          this.#isBusy = false;
        }
      }, real);
    };
    const { stamps, listings, realPaths } = this.#seen;
    const once = (seen: Map<string, string>, look: (file: string) => string) => (file: string) => {
      if (!seen.has(file))
        seen.set(
          file,
          attempt(() => look(file), ''),
        );
    };
    const noteStamp = once(stamps, (file) => this.#settledStamp(file));
    const noteListing = once(listings, (folder) => listingOf(this.#real.readdirSync(folder, { withFileTypes: true })));
    const noteRealPath = once(realPaths, (file) => this.#real.realpathSync.native(file));
    const noteWrite = (file: string): void => {
      if (!path.basename(file).startsWith('.tmp-')) stamps.set(file, sightOf(this.#stat(file)));
    };
    for (const name of READS) wrap(fs, name, { before: noteStamp });
    wrap(fs, 'readdirSync', { before: noteListing });
    wrap(fs, 'realpathSync', { before: noteRealPath });
    wrap(fs.realpathSync, 'native', { before: noteRealPath });
    for (const [name, position] of Object.entries(WRITES)) wrap(fs, name, { position, after: noteWrite });
  }

  /** Returns what was seen, unless the build depended on more. */
  stop(): Pick<Observations, 'stamps' | 'listings' | 'realPaths' | 'questions'> | undefined {
    for (const restore of this.#restorers.splice(0).reverse()) restore();
    const { stamps, listings, realPaths } = this.#seen;
    const pairs = (seen: Map<string, string>): string[] => [...seen].flat();
    if (!this.#isComplete) return undefined;
    return {
      stamps: pairs(stamps),
      listings: pairs(listings),
      realPaths: pairs(realPaths),
      questions: this.#questions,
    };
  }

  ignore(file: string): void {
    this.#ignored.push(`${file}/`);
  }

  asked(...[argv, { cwd, env }, { ok, stdout, stderr }]: Parameters<Observer['asked']>): void {
    this.#questions.push({ argv: [...argv], cwd, env, answer: answerOf(ok, stdout, stderr) });
  }

  giveUp(): void {
    this.#isComplete = false;
  }

  #stat(file: string): fs.Stats | undefined {
    return attempt(() => this.#real.statSync(file, { throwIfNoEntry: false }), undefined);
  }

  #settledStamp(file: string): string {
    const now = Date.now();
    const stats = this.#stat(file);
    if (stats?.isFile() && now - stats.ctimeMs < (stats.ctimeMs % 1 === 0 ? TICK_MS.coarse : TICK_MS.fine))
      this.giveUp();
    return sightOf(stats);
  }
}
