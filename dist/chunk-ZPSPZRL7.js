import {
  errorMessage
} from "./chunk-KQHWVVT6.js";

// src/action/github.ts
import { setTimeout } from "node:timers/promises";
import * as undici from "./vendor/undici.js";

// src/support/http.ts
function createDispatcher({ EnvHttpProxyAgent }, env, connections) {
  return new EnvHttpProxyAgent({
    httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? "",
    httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? "",
    noProxy: env.no_proxy ?? env.NO_PROXY ?? "",
    // Many proxies allow CONNECT only to port 443.
    proxyTunnel: false,
    connections
  });
}

// src/action/github.ts
var GitHubError = class extends Error {
  status;
  isRateLimit;
  constructor(message, status, isRateLimit = false) {
    super(message);
    this.status = status;
    this.isRateLimit = isRateLimit;
  }
};
function ignoring(status) {
  return (error) => {
    if (!(error instanceof GitHubError) || error.status !== status) throw error;
  };
}
var MOST_ATTEMPTS = 5;
var LONGEST_WAIT_SECONDS = 300;
var GitHub = class {
  #api;
  #token;
  #job;
  #dispatcher;
  constructor(api, token, job) {
    this.#api = api.replace(/\/$/, "");
    this.#token = token;
    this.#job = job;
    this.#dispatcher = createDispatcher(undici, job.env, 1);
  }
  async call(method, route, body) {
    const { text } = await this.#send(method, this.#api + route, body && JSON.stringify(body));
    return JSON.parse(text || "null");
  }
  async list(route) {
    const items = [];
    for (let url = `${this.#api}${route}?per_page=100`; url; ) {
      if (new URL(url).origin !== new URL(this.#api).origin)
        throw new GitHubError(`a page link leads to ${new URL(url).origin}`, 0);
      const { text, headers } = await this.#send("GET", url);
      items.push(...JSON.parse(text));
      url = /<([^>]+)>;\s*rel="next"/.exec(String(headers.link))?.[1];
    }
    return items;
  }
  async upload(url, bytes, type) {
    return JSON.parse((await this.#send("POST", url, bytes, type)).text);
  }
  async close() {
    await this.#dispatcher.destroy();
  }
  async #send(method, url, body, type = "application/json") {
    for (let attempt = 1; ; attempt++) {
      const answer = await this.#sendOnce(method, url, body, type);
      if (answer.status >= 200 && answer.status < 300) return answer;
      const wait = secondsBeforeRetry(answer, attempt);
      const problem = `${answer.status ? `HTTP ${answer.status} ` : ""}${answer.text.replace(/\s+/g, " ").slice(0, 300)}`.trim();
      if (wait === void 0 || wait > LONGEST_WAIT_SECONDS || attempt === MOST_ATTEMPTS) {
        throw new GitHubError(problem, answer.status, wait !== void 0 && answer.status < 500);
      }
      this.#job.log.text(`GitHub answered ${problem}. Trying again in ${wait} s.`);
      await setTimeout(wait * 1e3, void 0, { signal: this.#job.signal });
    }
  }
  async #sendOnce(method, url, body, type) {
    const headers = {
      accept: "application/vnd.github+json",
      authorization: `Bearer ${this.#token}`,
      "user-agent": "fortran-build",
      "x-github-api-version": "2022-11-28",
      ...body === void 0 ? {} : { "content-type": type }
    };
    try {
      const response = await undici.request(url, {
        method,
        headers,
        body,
        dispatcher: this.#dispatcher,
        signal: this.#job.signal
      });
      return { status: response.statusCode, headers: response.headers, text: await response.body.text() };
    } catch (error) {
      this.#job.signal.throwIfAborted();
      return { status: 0, headers: {}, text: errorMessage(error) };
    }
  }
};
function secondsBeforeRetry({ status, headers, text }, attempt, now = Date.now()) {
  if (status === 0 || status >= 500) return Number(headers["retry-after"]) || 2 ** (attempt - 1);
  if (status !== 403 && status !== 429) return void 0;
  if (/^\d+$/.test(String(headers["retry-after"]))) return Number(headers["retry-after"]);
  if (headers["x-ratelimit-remaining"] === "0")
    return Math.max(1, Math.ceil(Number(headers["x-ratelimit-reset"]) - now / 1e3) || 60);
  return status === 429 || /rate limit/i.test(text) ? 60 * 2 ** (attempt - 1) : void 0;
}

export {
  GitHubError,
  ignoring,
  GitHub,
  secondsBeforeRetry
};
