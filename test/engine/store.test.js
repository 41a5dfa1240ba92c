import fs from 'node:fs';
import test from 'ava';
import { CacheFolder } from '../../src/engine/cache-folder.ts';
import { decodeEntry, encodeEntry } from '../../src/engine/entry.ts';
import { measureCache, pruneCache } from '../../src/engine/prune.ts';
import { LostArtifactError, Store } from '../../src/engine/store.ts';
import { sha256 } from '../../src/support/digest.ts';
import { disk } from '../../src/support/disk.ts';
import { scratch, testContext } from '../helpers.js';

function open(t) {
  const cache = new CacheFolder(scratch(t));
  const store = new Store(cache, scratch(t), testContext());
  const add = (name, ...contents) => {
    const outputs = Object.fromEntries(contents.map((text, index) => [index, store.addBlob(Buffer.from(text))]));
    store.addEntry(sha256(name), { outputs, log: '', reads: {}, seconds: 1 });
    return sha256(name);
  };
  return { cache, store, add };
}

test('pruning drops the oldest entries and keeps blobs that others share', (t) => {
  const { cache, store, add } = open(t);
  const [old, fresh] = [add('old', 'a'.repeat(9000), 'shared'), add('fresh', 'b'.repeat(9000), 'shared')];
  fs.utimesSync(cache.entry(old), 1, 1);
  pruneCache(cache, 10_000, disk);
  t.is(store.find(old), undefined);
  t.is(store.read(store.find(fresh).outputs[1]).toString(), 'shared');
  t.true(measureCache(cache, disk).bytes <= 10_000);
});

test('a damaged blob is never returned, and its entry then misses', (t) => {
  const { cache, store, add } = open(t);
  const key = add('step', 'right');
  fs.writeFileSync(cache.blob(sha256('right')), 'wrong');
  const entry = store.find(key);
  t.throws(() => store.read(entry.outputs[0]), { instanceOf: LostArtifactError });
  t.is(store.find(key), undefined);
});

test('entries that are cut, misfiled or point outside the cache are refused', (t) => {
  const entry = { outputs: { object: { digest: sha256('x'), size: 1 } }, log: '', reads: {}, seconds: 0 };
  t.deepEqual(decodeEntry('k', encodeEntry('k', entry)), entry);
  t.is(decodeEntry('other', encodeEntry('k', entry)), undefined);
  t.is(decodeEntry('k', encodeEntry('k', entry).subarray(0, -3)), undefined);
  t.is(
    decodeEntry('k', encodeEntry('k', { ...entry, outputs: { object: { digest: '../../x', size: 1 } } })),
    undefined,
  );
});
