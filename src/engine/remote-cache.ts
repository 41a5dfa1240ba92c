import { unescape } from 'node:querystring';
import type * as Undici from 'undici';
import { type Context, report } from '../support/context.ts';
import { deadlineAfter } from '../support/deadline.ts';
import { warningAt } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { errorMessage } from '../support/errors.ts';
import { createDispatcher, readBody } from '../support/http.ts';
import { fromActionResult, toActionResult } from './action-result.ts';
import { decodeEntry, encodeEntry } from './entry.ts';
import type { Entry } from './step.ts';
import { LostArtifactError, type Store } from './store.ts';

export interface RemoteSetup {
  url: string;
  token?: string;
  readOnly: boolean;
  timeoutSeconds: number;
}

const LARGEST_ENTRY = 16e6;
const LARGEST_BLOB = 2e9;
const UPLOAD_LANES = 4;

/** The content cache over HTTP. After one failure it is left alone, so a bad server costs one warning and one time-out. */
export class RemoteCache {
  readonly #setup: RemoteSetup;
  readonly #undici: typeof Undici;
  readonly #store: Store;
  readonly #context: Context;
  /** Without credentials, so that it can be shown. */
  readonly #base: string;
  readonly #headers: Record<string, string> = {};
  readonly #dispatcher: Undici.Dispatcher;
  readonly #lanes = Array.from({ length: UPLOAD_LANES }, () => Promise.resolve());
  #canRead = true;
  #canWrite: boolean;

  constructor(setup: RemoteSetup, undici: typeof Undici, store: Store, context: Context) {
    this.#undici = undici;
    this.#setup = setup;
    this.#store = store;
    this.#context = context;
    this.#canWrite = !setup.readOnly;
    this.#dispatcher = createDispatcher(undici, context.env, 16);
    const { origin, pathname, username, password } = new URL(setup.url);
    this.#base = origin + pathname.replace(/\/*$/, '/');
    if (username)
      this.#headers.authorization = `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`;
    if (setup.token) this.#headers.authorization = `Bearer ${setup.token}`;
  }

  /** Copies an entry and its files into the local store, if the server has them all and they are sound. */
  async fetch(key: string, isUsable: (entry: Entry) => boolean): Promise<Entry | undefined> {
    if (!this.#canRead) return undefined;
    try {
      const message = await this.#get(`ac/${key}`, LARGEST_ENTRY);
      if (!message) return undefined;
      const entry = decodeEntry(key, fromActionResult(message) ?? Buffer.alloc(0));
      if (!entry) return this.#reportDamage();
      if (!isUsable(entry)) return undefined;

      const wanted = Object.values(entry.outputs);
      const blobs = await Promise.all(
        wanted.map(({ digest, size }) => this.#get(`cas/${digest}`, Math.min(size, LARGEST_BLOB))),
      );
      if (blobs.includes(undefined)) return undefined;
      if (blobs.some((blob, index) => sha256(blob!) !== wanted[index]!.digest)) return this.#reportDamage();
      for (const blob of blobs) this.#store.addBlob(blob!);
      this.#store.addEntry(key, entry);
      return entry;
    } catch (error) {
      if (this.#canRead) this.#warn(`cannot be read (${this.#describe(error)}), so the build goes on without it.`);
      [this.#canRead, this.#canWrite] = [false, false];
      return undefined;
    }
  }

  /** Uploads in the background. The entry goes last, so that nobody finds it before its files. */
  offer(key: string, entry: Entry): void {
    const upload = async (): Promise<void> => {
      try {
        for (const artifact of Object.values(entry.outputs))
          await this.#put(`cas/${artifact.digest}`, () => this.#store.read(artifact));
        await this.#put(`ac/${key}`, () => toActionResult(entry, encodeEntry(key, entry)));
      } catch (error) {
        if (error instanceof LostArtifactError) return;
        if (this.#canWrite)
          this.#warn(
            `cannot be written (${this.#describe(error)}). If that is intended, use --remote-cache-read-only.`,
          );
        this.#canWrite = false;
      }
    };
    this.#lanes.push(this.#lanes.shift()!.then(upload));
  }

  async close(): Promise<void> {
    await Promise.all(this.#lanes);
    await this.#dispatcher.destroy();
  }

  /** Undefined if the server lacks it. One that is too long comes back empty, and so fails its check. */
  async #get(path: string, limit: number): Promise<Buffer | undefined> {
    const { statusCode, body } = await this.#request('GET', path);
    if (statusCode === 200) return (await readBody(body, limit)) ?? Buffer.alloc(0);
    await body.dump();
    if (statusCode !== 404) throw refusal(statusCode);
    return undefined;
  }

  async #put(path: string, contents: () => Buffer): Promise<void> {
    if (!this.#canWrite) return;
    const { statusCode, body } = await this.#request('PUT', path, contents());
    await body.dump();
    if (statusCode >= 300) throw refusal(statusCode);
  }

  #request(method: 'GET' | 'PUT', path: string, body?: Buffer): Promise<Undici.Dispatcher.ResponseData> {
    const signal = AbortSignal.any([this.#context.signal, deadlineAfter(this.#setup.timeoutSeconds)]);
    return this.#undici.request(this.#base + path, {
      method,
      body,
      signal,
      headers: this.#headers,
      dispatcher: this.#dispatcher,
    });
  }

  #describe(error: unknown): string {
    return (error as Error).name === 'TimeoutError'
      ? `no answer in ${this.#setup.timeoutSeconds} s`
      : errorMessage(error);
  }

  #reportDamage(): undefined {
    this.#warn('holds files that fail their digest checks. They are built again.');
  }

  #warn(problem: string): void {
    if (!this.#context.signal.aborted)
      report(this.#context, [warningAt(undefined, `The remote cache ${this.#base} ${problem}`)]);
  }
}

function refusal(status: number): Error {
  return new Error(
    `HTTP ${status}${status === 401 || status === 403 ? '; check $FORTRAN_BUILD_REMOTE_CACHE_TOKEN' : ''}`,
  );
}
