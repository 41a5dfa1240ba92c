import path from 'node:path';
import test from 'ava';
import { CacheFolder } from '../../src/engine/cache-folder.ts';
import { Sandboxes } from '../../src/engine/sandbox.ts';
import { Store } from '../../src/engine/store.ts';
import { scratch, testContext } from '../helpers.js';

test('of many inputs with one path twice, the last counts and the cache is not written to', async (t) => {
  const [folder, context] = [scratch(t), testContext()];
  const store = new Store(new CacheFolder(path.join(folder, 'cache')), path.join(folder, 'spill'), context);
  const artifacts = Array.from({ length: 41 }, (_, index) => store.addBlob(Buffer.from(`text ${index}`)));
  const inputs = artifacts.map((artifact, index) => ({
    path: `file${index % 40}`,
    read: (linkedAs) => store.read(artifact, linkedAs),
    link: (name) => store.link(artifact, name),
  }));
  const command = { kind: 'command', argv: ['cat', 'file0'], folders: [], outputs: [], standardOutput: 'text' };
  const { outputs } = await new Sandboxes(path.join(folder, 'work'), context).run(command, inputs, () => undefined);
  t.is(outputs.text.toString(), 'text 40');
  t.is(store.read(artifacts[0]).toString(), 'text 0');
});
