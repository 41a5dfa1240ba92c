// src/support/http.ts
import { EnvHttpProxyAgent } from "./vendor/undici.js";
function createDispatcher(env, connections) {
  return new EnvHttpProxyAgent({
    httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? "",
    httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? "",
    noProxy: env.no_proxy ?? env.NO_PROXY ?? "",
    // Many proxies allow CONNECT only to port 443.
    proxyTunnel: false,
    connections
  });
}
async function readBody(body, limit) {
  const chunks = [];
  let length = 0;
  for await (const chunk of body) {
    if ((length += chunk.length) > limit) return void 0;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export {
  createDispatcher,
  readBody
};
