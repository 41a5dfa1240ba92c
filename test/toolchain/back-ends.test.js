import test from 'ava';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { ROOT } from '../helpers.js';

const eslint = new ESLint({ cwd: ROOT, overrideConfig: typescript.configs.disableTypeChecked });
const COMPARISON = "family === 'flang';";

async function complains(words, code, filePath) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ message }) => message.includes(words));
}

const refusesName = (code, file) => complains('not for its name', code, file);
const refusesRead = (file) => complains('would not record', "await import('node:fs');", file);

test('the linter refuses each way to compare with the name of a back end', async (t) => {
  for (const code of [
    COMPARISON,
    "'gfortran' !== compiler.family;",
    'family === `flang`;',
    "switch (family) { case 'gfortran': }",
    "['flang'].includes(family);",
  ])
    t.true(await refusesName(code, 'src/driver/link.ts'), code);
  for (const code of ["name ?? 'gfortran';", "family === 'mpich';"])
    t.false(await refusesName(code, 'src/driver/link.ts'), code);
});

test('that rule and the rule for watched code both hold where they overlap', async (t) => {
  for (const file of ['src/plan/link.ts', 'src/support/text.ts', 'src/toolchain/process.ts'])
    t.deepEqual([await refusesName(COMPARISON, file), await refusesRead(file)], [true, true], file);
  for (const file of ['src/toolchain/back-ends/lookup.ts', 'src/toolchain/compiler.ts'])
    t.deepEqual([await refusesName(COMPARISON, file), await refusesRead(file)], [false, true], file);
  for (const file of ['src/pipeline/own/own-build.ts', 'src/support/disk.ts'])
    t.deepEqual([await refusesName(COMPARISON, file), await refusesRead(file)], [true, false], file);
});
