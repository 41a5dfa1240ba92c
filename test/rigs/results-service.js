// GitHub's cache and artifact services. Blobs go to Azurite; the Twirp part is a stand-in for the toolkit's clients.
import { randomBytes, randomUUID } from 'node:crypto';
import path from 'node:path';
import { BlobServiceClient, ContainerSASPermissions, StorageSharedKeyCredential } from '@azure/storage-blob';
import { execa } from 'execa';
import { NODE_24, TOOLS } from './engine.js';
import { freePort, sendJson, serve } from './http.js';

const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
export const RUNTIME_TOKEN = `${part({ alg: 'none' })}.${part({ scp: 'Actions.Results:run1:job1' })}.`;

export async function startBlobStore() {
  const [port, key] = [await freePort(), randomBytes(32).toString('base64')];
  const flags = [
    '--blobHost',
    '127.0.0.1',
    '--blobPort',
    String(port),
    '--inMemoryPersistence',
    '--disableTelemetry',
    '--skipApiVersionCheck',
    '--silent',
  ];
  const azurite = execa(NODE_24, [path.join(TOOLS, '.bin/azurite-blob'), ...flags], {
    env: { AZURITE_ACCOUNTS: `tests:${key}` },
    reject: false,
  });
  await new Promise((resolve, reject) => {
    azurite.stdout.on('data', (text) => /successfully listens/.test(text) && resolve());
    azurite.then(({ stderr }) => reject(new Error(stderr)));
  });
  const client = new BlobServiceClient(`http://127.0.0.1:${port}/tests`, new StorageSharedKeyCredential('tests', key));
  const { containerClient } = await client.createContainer('blobs');
  const signed = await containerClient.generateSasUrl({
    permissions: ContainerSASPermissions.parse('rcw'),
    expiresOn: new Date(Date.now() + 864e5),
  });
  return { newUrl: () => signed.replace('?', `/${randomUUID()}?`), close: () => azurite.kill() };
}

/** `service.cacheFault` may be set to 'hang' or to an HTTP status. */
export async function startResultsService(t, blobs) {
  const service = { caches: [], artifacts: [] };
  const calls = {
    CreateCacheEntry({ key, version }) {
      if (service.caches.some((cache) => cache.key === key && cache.version === version))
        return [409, { code: 'already_exists', msg: 'exists' }];
      service.caches.push({ key, version, url: blobs.newUrl() });
      return [200, { ok: true, signed_upload_url: service.caches.at(-1).url }];
    },
    FinalizeCacheEntryUpload({ key }) {
      service.caches.find((cache) => cache.key === key).isFinal = true;
      return [200, { ok: true, entry_id: String(service.caches.length) }];
    },
    GetCacheEntryDownloadURL({ key, restore_keys = [], version }) {
      const usable = service.caches.filter((cache) => cache.isFinal && cache.version === version);
      const match = [key, ...restore_keys]
        .map((prefix) => usable.findLast((cache) => cache.key.startsWith(prefix)))
        .find(Boolean);
      return [200, match ? { ok: true, signed_download_url: match.url, matched_key: match.key } : { ok: false }];
    },
    CreateArtifact({ name }) {
      if (service.artifacts.some((artifact) => artifact.name === name))
        return [409, { code: 'already_exists', msg: 'an artifact with this name already exists' }];
      service.artifacts.push({ name, url: blobs.newUrl(), id: String(service.artifacts.length + 1) });
      return [200, { ok: true, signed_upload_url: service.artifacts.at(-1).url }];
    },
    FinalizeArtifact: ({ name }) => [
      200,
      { ok: true, artifact_id: service.artifacts.find((artifact) => artifact.name === name).id },
    ],
  };
  const server = await serve((request, response, body) => {
    if (request.headers.authorization !== `Bearer ${RUNTIME_TOKEN}`)
      return sendJson(response, 401, { msg: 'no token' });
    const fault = request.url.includes('CacheService') && service.cacheFault;
    if (fault) return fault === 'hang' ? undefined : sendJson(response, fault, { msg: 'broken' });
    return sendJson(response, ...calls[path.basename(request.url)](JSON.parse(body)));
  });
  t.teardown(server.close);
  return Object.assign(service, { url: `${server.url}/` });
}
