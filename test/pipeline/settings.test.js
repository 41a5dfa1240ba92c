import fs from 'node:fs';
import test from 'ava';
import { generatedFiles } from '../../scripts/generated-files.js';
import { SETTING_LIST } from '../../src/pipeline/settings.ts';
import { PROJECT_KEYS } from '../../src/project/config/config.ts';
import { project } from '../helpers.js';

test('the generated files are current', async (t) => {
  for (const [file, text] of await generatedFiles())
    t.is(fs.readFileSync(file, 'utf8'), text, 'Run "npm run reference".');
});

test('every setting is a flag of ci and a key of fortran-build.toml', async (t) => {
  const demo = project(t);
  const { stdout: help } = await demo.cli(['ci', '--help']);
  for (const [name] of SETTING_LIST) {
    t.regex(help, new RegExp(`--${name} `));
    demo.write({ 'fortran-build.toml': `${name} = 1979-05-27` });
    t.regex((await demo.cli(['ci'])).stderr, new RegExp(`toml:1: error: "${name}" must be`));
  }
});

test('every project key is documented', (t) => {
  const page = ['configuration', 'build-model', 'fpm'].map((name) => fs.readFileSync(`docs/${name}.md`, 'utf8')).join();
  for (const key of Object.keys(PROJECT_KEYS)) t.regex(page, new RegExp(`\`\\[*${key}[\`.\\]]`));
});
