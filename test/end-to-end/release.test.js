import test from 'ava';
import { secondsBeforeRetry } from '../../src/action/github.ts';
import { sha256 } from '../../src/support/digest.ts';
import { sendJson } from '../rigs/http.js';
import { startReleasesApi } from '../rigs/releases-api.js';
import { createRunner } from '../rigs/runner.js';
import { project, ROOT } from '../helpers.js';
import { baseImage } from '../rigs/engine.js';

const NAMES = [
  'SHA256SUMS',
  'code-linux-x86_64-debug.tar.gz',
  'code-linux-x86_64.cdx.json',
  'code-linux-x86_64.tar.gz',
];
const printing = (value) => ({ 'main.f90': `print *, ${value}\nend\n` });

async function setUp(t) {
  const api = await startReleasesApi(t, 'write-token');
  const runner = createRunner(t);
  const release = (files, inputs = {}, GITHUB_REF = 'refs/tags/app/v1.0') =>
    runner.job(
      files,
      {
        toolchain: 'host',
        tp: 'px',
        cache: 'false',
        upload: 'false',
        release: 'true',
        token: 'write-token',
        ...inputs,
      },
      { env: { GITHUB_API_URL: api.url, GITHUB_REPOSITORY: 'me/app', GITHUB_REF } },
    );
  const assertAttached = (run, others = []) => {
    t.is(run.exitCode, 0, run.log);
    t.deepEqual(api.assets.map(({ name }) => name).sort(), [...NAMES, ...others]);
    const bodyOf = (name) => api.assets.find((asset) => asset.name === name).body;
    t.is(sha256(bodyOf(NAMES[3])), run.outputs['package-digest']);
    t.true(bodyOf(NAMES[0]).includes(`${run.outputs['package-digest']}  ${NAMES[3]}`));
  };
  return { api, release, assertAttached };
}

test('a tag gets a release, and a second run replaces its assets on every page', async (t) => {
  const { api, release, assertAttached } = await setUp(t);
  const first = await release(printing(1));
  assertAttached(first);
  t.like(api.releases, { length: 1, 0: { tag_name: 'app/v1.0', html_url: first.outputs['release-url'] } });
  api.addAsset(api.releases[0].id, 'notes.pdf', 'kept');
  assertAttached(await release(printing(2)), ['notes.pdf']);
  t.is(api.releases.length, 1);
});

test('a draft on a later page is used', async (t) => {
  const { api, release, assertAttached } = await setUp(t);
  for (const tag_name of ['v0.1', 'v0.2', 'v0.3', 'app/v1.0']) api.addRelease({ tag_name, draft: true });
  assertAttached(await release(printing(1)));
  t.deepEqual([api.releases.length, api.assets[0].release, api.releases[3].draft], [4, 4, true]);
});

test('a race, a rate limit, a dropped connection and a broken upload are all survived', async (t) => {
  const { api, release, assertAttached } = await setUp(t);
  const isUpload = (url) => url.pathname.startsWith('/uploads');
  api.faults.push(
    (_, response) => !sendJson(response, 403, { message: 'secondary rate limit' }, { 'retry-after': '1' }),
    (request, response) =>
      request.method === 'POST' &&
      api.addRelease({ tag_name: 'app/v1.0' }) &&
      !sendJson(response, 422, { errors: [{ code: 'already_exists' }] }),
    (request, _, url) => isUpload(url) && request.socket.destroy(),
    (_, response, url) =>
      isUpload(url) && api.addAsset(1, url.searchParams.get('name'), '', 'starter') && !sendJson(response, 502, {}),
  );
  assertAttached(await release(printing(1)));
  t.deepEqual(api.faults, []);
});

test('nothing is released from a branch or after a failed test, and a weak token is explained', async (t) => {
  const { api, release } = await setUp(t);
  t.is((await release(printing(1), {}, 'refs/heads/main')).exitCode, 0);
  t.is((await release({ ...printing(1), 'test/bad.f90': 'error stop\nend\n' })).exitCode, 1);
  const weak = await release(printing(1), { token: 'read-token' });
  t.is(weak.exitCode, 1);
  t.regex(weak.errors[0].message, /HTTP 403.*contents: write/);
  t.notRegex(weak.log, /read-token/);
  t.deepEqual(api.releases, []);
});

/** Every asset but the checksums is listed once, under its own name and with its own digest. */
function assertChecksums(t, { assets }) {
  const [sums, files] = [true, false].map((isSums) =>
    assets.filter(({ name }) => name.endsWith('SHA256SUMS') === isSums),
  );
  t.deepEqual(
    sums.flatMap(({ body }) => body.toString().trim().split('\n')).sort(),
    files.map(({ name, body }) => `${sha256(body)}  ${name}`).sort(),
  );
}

test('an immutable release is published with its files, also after a run that broke off', async (t) => {
  const { api, release, assertAttached } = await setUp(t);
  api.isImmutable = true;
  api.faults.push((request, response) => request.method === 'PATCH' && !sendJson(response, 400, {}));
  t.is((await release(printing(1))).exitCode, 1);
  assertAttached(await release(printing(1)));
  t.like(api.releases, { length: 1, 0: { draft: false, body: '' } });
  t.regex((await release(printing(1), { matrix: '{"n":2}' })).errors[0].message, /immutable.*"release: draft"/);
});

test('a matrix gathers its files in one draft, none replaces another, and a last job publishes', async (t) => {
  const { api, release } = await setUp(t);
  api.isImmutable = true;
  const publish = () => release({}, { release: 'publish', 'working-directory': '.' });
  t.regex((await publish()).errors[0].message, /has no release to publish/);
  // Another job makes its draft at the same moment.
  api.faults.push((request) => {
    if (request.method === 'POST' && api.releases.length === 0) api.addRelease({ tag_name: 'app/v1.0', draft: true });
  });
  const files = { ...printing(1), 'fortran-build.toml': 'name = "flöde+2"' };
  for (const n of [1, 2, 2])
    t.is((await release({ ...files, ...printing(n) }, { release: 'draft', matrix: `{"n":${n}}` })).exitCode, 0);
  t.like(api.releases, { length: 1, 0: { id: 1, draft: true } });
  t.is(api.assets.length, 8);
  assertChecksums(t, api);
  t.is((await publish()).exitCode, 0);
  t.false(api.releases[0].draft);
});

test('two folders keep their own checksums, and one shard publishes nothing', async (t) => {
  const { api, release } = await setUp(t);
  const files = { 'a/main.f90': 'end\n', 'b/main.f90': 'end\n' };
  t.regex(
    (await release(files, { 'working-directory': 'code/a', shard: '1/2' })).log,
    /::warning ::Nothing is released/,
  );
  t.deepEqual(api.releases, []);
  for (const folder of ['code/a', 'code/b']) t.is((await release(files, { 'working-directory': folder })).exitCode, 0);
  t.is(api.assets.length, 8);
  assertChecksums(t, api);
});

test('an image that was named is not replaced in a run that releases', async (t) => {
  const { api, release } = await setUp(t);
  await baseImage();
  const { errors } = await release(printing(1), { toolchain: 'container', image: 'localhost/absent:1' });
  t.regex(errors[0].message, /localhost\/absent:1 cannot be pulled \(.+\), and a release is not built with another/);
  t.deepEqual(api.releases, []);
});

test('only the highest tag may move v1', async (t) => {
  const demo = project(t, { file: '' });
  const tags =
    'git init -q; git add .; git -c user.name=T -c user.email=t@example.org commit -qm one; for n in 9.1 10.0 11.0-rc1; do git tag v1.$n; done';
  const { stdout } = await demo.sh(`${tags}; for n in 9.1 10.0; do bash ${ROOT}/scripts/is-newest-tag.sh v1.$n; done`);
  t.is(stdout, 'false\ntrue');
});

test('waits follow the documented rules', (t) => {
  const wait = (status, headers = {}, text = '', attempt = 1) =>
    secondsBeforeRetry({ status, headers, text }, attempt, 1000e3);
  t.is(wait(429, { 'retry-after': '7' }), 7);
  t.is(wait(403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1090' }), 90);
  t.deepEqual(
    [1, 2].map((attempt) => wait(403, {}, 'You have exceeded a secondary rate limit', attempt)),
    [60, 120],
  );
  t.deepEqual([wait(403), wait(404), wait(422), wait(503, {}, '', 3)], [undefined, undefined, undefined, 4]);
});
