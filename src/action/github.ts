import { setTimeout } from 'node:timers/promises';
import * as undici from 'undici';
import { errorMessage } from '../support/errors.ts';
import { createDispatcher } from '../support/http.ts';
import type { Job } from './step.ts';

/** `status` is 0 if no answer came. */
export class GitHubError extends Error {
  readonly status: number;
  readonly isRateLimit: boolean;

  constructor(message: string, status: number, isRateLimit = false) {
    super(message);
    this.status = status;
    this.isRateLimit = isRateLimit;
  }
}

/** For `catch`, where that answer only means "no". */
export function ignoring(status: number): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof GitHubError) || error.status !== status) throw error;
  };
}

interface Answer {
  status: number;
  headers: undici.Dispatcher.ResponseData['headers'];
  text: string;
}

type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

const MOST_ATTEMPTS = 5;
const LONGEST_WAIT_SECONDS = 300;

/** The part of GitHub's REST API that every call shares: the token, pages and retries. */
export class GitHub {
  readonly #api: string;
  readonly #token: string;
  readonly #job: Job;
  readonly #dispatcher: undici.Dispatcher;

  constructor(api: string, token: string, job: Job) {
    this.#api = api.replace(/\/$/, '');
    this.#token = token;
    this.#job = job;
    this.#dispatcher = createDispatcher(undici, job.env, 1);
  }

  async call<T>(method: Method, route: string, body?: object): Promise<T> {
    const { text } = await this.#send(method, this.#api + route, body && JSON.stringify(body));
    return JSON.parse(text || 'null') as T;
  }

  async list<T>(route: string): Promise<T[]> {
    const items: T[] = [];
    for (let url: string | undefined = `${this.#api}${route}?per_page=100`; url;) {
      // The token goes with the request, so it must not follow a link to another host.
      if (new URL(url).origin !== new URL(this.#api).origin)
        throw new GitHubError(`a page link leads to ${new URL(url).origin}`, 0);
      const { text, headers }: Answer = await this.#send('GET', url);
      items.push(...(JSON.parse(text) as T[]));
      url = /<([^>]+)>;\s*rel="next"/.exec(String(headers.link))?.[1];
    }
    return items;
  }

  async upload<T>(url: string, bytes: Buffer, type: string): Promise<T> {
    return JSON.parse((await this.#send('POST', url, bytes, type)).text) as T;
  }

  async close(): Promise<void> {
    await this.#dispatcher.destroy();
  }

  async #send(method: Method, url: string, body?: string | Buffer, type = 'application/json'): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      const answer = await this.#sendOnce(method, url, body, type);
      if (answer.status >= 200 && answer.status < 300) return answer;
      const wait = secondsBeforeRetry(answer, attempt);
      const problem =
        `${answer.status ? `HTTP ${answer.status} ` : ''}${answer.text.replace(/\s+/g, ' ').slice(0, 300)}`.trim();
      if (wait === undefined || wait > LONGEST_WAIT_SECONDS || attempt === MOST_ATTEMPTS) {
        throw new GitHubError(problem, answer.status, wait !== undefined && answer.status < 500);
      }
      this.#job.log.text(`GitHub answered ${problem}. Trying again in ${wait} s.`);
      await setTimeout(wait * 1000, undefined, { signal: this.#job.signal });
    }
  }

  async #sendOnce(method: Method, url: string, body: string | Buffer | undefined, type: string): Promise<Answer> {
    const headers = {
      accept: 'application/vnd.github+json',
      authorization: `Bearer ${this.#token}`,
      'user-agent': 'fortran-build',
      'x-github-api-version': '2022-11-28',
      ...(body === undefined ? {} : { 'content-type': type }),
    };
    try {
      const response = await undici.request(url, {
        method,
        headers,
        body,
        dispatcher: this.#dispatcher,
        signal: this.#job.signal,
      });
      return { status: response.statusCode, headers: response.headers, text: await response.body.text() };
    } catch (error) {
      this.#job.signal.throwIfAborted();
      return { status: 0, headers: {}, text: errorMessage(error) };
    }
  }
}

/** As GitHub documents: the time that it names, else the quota's reset, else a minute and doubling. Undefined for never. */
export function secondsBeforeRetry(
  { status, headers, text }: Answer,
  attempt: number,
  now = Date.now(),
): number | undefined {
  if (status === 0 || status >= 500) return Number(headers['retry-after']) || 2 ** (attempt - 1);
  if (status !== 403 && status !== 429) return undefined;
  if (/^\d+$/.test(String(headers['retry-after']))) return Number(headers['retry-after']);
  if (headers['x-ratelimit-remaining'] === '0')
    return Math.max(1, Math.ceil(Number(headers['x-ratelimit-reset']) - now / 1000) || 60);
  return status === 429 || /rate limit/i.test(text) ? 60 * 2 ** (attempt - 1) : undefined;
}
