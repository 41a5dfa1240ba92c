import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A server on loopback. `answer` gets the request and its body. */
export async function serve(answer) {
  const server = http.createServer(async (request, response) =>
    answer(request, response, await buffer(request).catch(() => Buffer.alloc(0))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, port: server.address().port, close };
}

export async function freePort() {
  const { port, close } = await serve(() => undefined);
  close();
  return port;
}

export function sendJson(response, status, value, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(value));
}
