import type * as Undici from 'undici';
import type { Environment } from './context.ts';

/** Connects as curl would, through the proxies that the environment names. The caller loads undici, which is slow to load. */
export function createDispatcher(
  { EnvHttpProxyAgent }: typeof Undici,
  env: Environment,
  connections: number,
): Undici.Dispatcher {
  return new EnvHttpProxyAgent({
    httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? '',
    httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? '',
    noProxy: env.no_proxy ?? env.NO_PROXY ?? '',
    // Many proxies allow CONNECT only to port 443.
    proxyTunnel: false,
    connections,
  });
}

/** Returns undefined, and stops reading, if the body is longer than `limit`. */
export async function readBody(body: AsyncIterable<Buffer>, limit: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body) {
    if ((length += chunk.length) > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
