import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { listFiles } from '../../src/support/files.ts';
import { mainUsing, moduleWith, project, scratch, waitFor, writeFiles } from '../helpers.js';
import { freePort, serve } from '../rigs/http.js';

const FILES = { 'a.f90': moduleWith('a', 7), 'main.f90': mainUsing('a') };
const BOTH = ['a.f90', 'main.f90'];
const TOKEN = { FORTRAN_BUILD_REMOTE_CACHE_TOKEN: 'let-me-in' };

async function startNginx(t) {
  const [prefix, port] = [scratch(t), await freePort()];
  const temporaries = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path tmp;`)
    .join(' ');
  writeFiles(prefix, {
    'nginx.conf': `daemon off; master_process off; pid pid; events {}
      http { access_log off; ${temporaries}
        server { listen 127.0.0.1:${port}; root data; dav_methods PUT; create_full_put_path on; client_max_body_size 0;
          if ($http_authorization != "Bearer let-me-in") { return 401; } } }`,
  });
  const nginx = execa('nginx', ['-p', prefix, '-e', 'stderr', '-c', 'nginx.conf'], {
    reject: false,
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  t.teardown(() => nginx.kill());
  const url = `http://127.0.0.1:${port}/team`;
  await waitFor(() => fetch(url).catch(() => false), 'nginx');
  return { url, data: path.join(prefix, 'data/team') };
}

/** Builds a new copy with an empty local cache, and checks the program. */
async function buildFresh(t, url, { args = [], env = TOKEN } = {}) {
  const demo = project(t, FILES);
  const { compiled, diagnostics, stderr } = await demo.succeed(['build', '--remote-cache', url, ...args], { env });
  t.is(await demo.output(), '7');
  return { compiled, warnings: diagnostics.map(({ message }) => message), stderr };
}

test('a second machine compiles nothing, and entries are messages that a Bazel cache accepts', async (t) => {
  const { url, data } = await startNginx(t);
  t.like(await buildFresh(t, url), { compiled: BOTH, warnings: { length: 0 } });
  t.deepEqual((await buildFresh(t, url)).compiled, []);

  for (const file of listFiles(data)) t.regex(file, /^(ac|cas)\/[0-9a-f]{64}$/);
  const { stdout } = await execa('protoc', ['--decode_raw'], { inputFile: path.join(data, listFiles(data)[0]) });
  const [, digest, size] = /^2 \{\n {2}1: "\w+"\n {2}2 \{\n {4}1: "(\w{64})"\n {4}2: (\d+)/.exec(stdout);
  t.is(fs.statSync(path.join(data, 'cas', digest)).size, Number(size));
});

test('read-only mode uploads nothing', async (t) => {
  const { url, data } = await startNginx(t);
  await buildFresh(t, url, { args: ['--remote-cache-read-only'] });
  t.deepEqual(listFiles(data), []);
  await buildFresh(t, url);
  t.deepEqual((await buildFresh(t, url, { args: ['--remote-cache-read-only'] })).compiled, []);
});

for (const part of ['cas', 'ac']) {
  test(`damage under ${part}/ is found, and mended by the next upload`, async (t) => {
    const { url, data } = await startNginx(t);
    await buildFresh(t, url);
    for (const file of listFiles(path.join(data, part)).map((name) => path.join(data, part, name)))
      fs.writeFileSync(file, fs.readFileSync(file).reverse());
    const { compiled, warnings } = await buildFresh(t, url);
    t.deepEqual(compiled, BOTH);
    t.regex(warnings.join(), /fail their digest checks/);
    t.deepEqual((await buildFresh(t, url)).compiled, []);
  });
}

test('a server that refuses, is absent or hangs costs one warning', async (t) => {
  const silent = await serve(() => undefined);
  t.teardown(silent.close);
  const cases = [
    [(await startNginx(t)).url.replace('//', '//me:hunter2@'), /HTTP 401.*TOKEN/],
    [`http://127.0.0.1:${await freePort()}`, /ECONNREFUSED/],
    [silent.url, /no answer in 3 s/],
  ];
  for (const [url, reason] of cases) {
    const { warnings, stderr } = await buildFresh(t, url, { args: ['--remote-cache-timeout', '3'], env: {} });
    t.is(warnings.length, 1);
    t.regex(warnings[0], reason);
    t.notRegex(stderr, /hunter2/);
  }
});

test('requests go through the proxy that the environment names', async (t) => {
  const { url } = await startNginx(t);
  const seen = [];
  const proxy = await serve(async ({ url: target, method, headers }, response, body) => {
    seen.push(target);
    const answer = await fetch(target, {
      method,
      headers: { authorization: headers.authorization },
      body: method === 'PUT' ? body : undefined,
    });
    response.writeHead(answer.status).end(Buffer.from(await answer.arrayBuffer()));
  });
  t.teardown(proxy.close);
  await buildFresh(t, url, { env: { ...TOKEN, http_proxy: proxy.url, no_proxy: '' } });
  t.true(seen.length > 0 && seen.every((target) => target.startsWith(url)));
  seen.length = 0;
  t.deepEqual(
    (await buildFresh(t, url, { env: { ...TOKEN, http_proxy: proxy.url, no_proxy: '127.0.0.1' } })).compiled,
    [],
  );
  t.deepEqual(seen, []);
});
