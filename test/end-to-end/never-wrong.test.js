// Random edits to a model of a project. FORTRAN_BUILD_TEST_EDITS and FORTRAN_BUILD_TEST_SEED choose a longer or another run.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';
import { listFiles } from '../../src/support/files.ts';
import { project, tidy } from '../helpers.js';

const EDITS = Number(process.env.FORTRAN_BUILD_TEST_EDITS ?? 32);
const SEED = Number(process.env.FORTRAN_BUILD_TEST_SEED ?? 20261220);

/**
 * Each part's value is its digit, plus a constant, an included number, a macro, and the values of the parts that it uses. A
 * constant that is logical counts as -1, which the text of its users does not show.
 */
function render({ parts, included, shadow, macro, level }) {
  const sources = parts.map(({ id, file, digit, constant, kind, isReal, isLogical, uses }) => [
    file,
    `module part${id}
${uses.map((used) => `use part${used}, only: value${used}, constant${used}\n`).join('')}implicit none
${isLogical ? `logical, parameter :: constant${id} = .true.` : `integer, parameter :: constant${id} = ${constant}`}
contains
integer(${kind}) function value${id}()
include 'shared.inc'
${uses.map((used) => `integer, parameter :: copy${used} = constant${used}\n`).join('')}${isReal ? 'real, volatile :: one\none = 1' : 'integer, parameter :: one = 1'}
value${id} = one * ${digit} + included + MACRO${uses.map((used) => ` + value${used}() + copy${used}`).join('')}
end function
end module\n`,
  ]);
  return {
    ...Object.fromEntries(sources),
    'include/shared.inc': `integer, parameter :: included = ${included}\n`,
    ...(shadow && { 'src/shared.inc': 'integer, parameter :: included = 50\n' }),
    'main.f90': `${parts.map(({ id }) => `use part${id}\n`).join('')}print *, ${parts.map(({ id }) => `value${id}()`).join(', ')}\nend\n`,
    'fortran-build.toml': `tp = ["x86-64", "x86-64-v3"]\ndefines = ["MACRO=${macro}"]\nflags = "-O${level}"\n[[library]]\nsources = ["src"]\n`,
  };
}

function expectedOutput({ parts, included, shadow, macro }) {
  const valueOf = ({ file, digit, uses }) =>
    uses
      .map((used) => parts.find(({ id }) => id === used))
      .reduce(
        (sum, part) => sum + valueOf(part) + (part.isLogical ? -1 : part.constant),
        digit + (shadow && path.dirname(file) === 'src' ? 50 : included) + macro,
      );
  return parts.map(valueOf).join(' ');
}

const next = (digit) => (digit + 1) % 10;
const newPart = (id, uses) => ({ id, file: `src/p${id}.F90`, digit: 1, constant: 1, kind: 4, isReal: false, uses });
const editBody = (_, part) => (part.digit = next(part.digit));

const CHANGES = {
  body: editBody,
  'body, keeping the size and time': editBody,
  'body, during a build': editBody,
  'body, then a killed build': editBody,
  interface: (_, part) => (part.kind = 12 - part.kind),
  parameter: (_, part) => (part.constant = next(part.constant)),
  'type of a parameter': (_, part) => (part.isLogical = !part.isLogical),
  'a nearer include file': (model) => (model.shadow = !model.shadow),
  use: ({ parts }, part) =>
    (part.uses = part.uses.length > 0 ? [] : parts.slice(0, parts.indexOf(part)).map(({ id }) => id)),
  arithmetic: (_, part) => (part.isReal = !part.isReal),
  include: (model) => (model.included = next(model.included)),
  define: (model) => (model.macro = next(model.macro)),
  flags: (model) => (model.level = (model.level + 1) % 4),
  rename: (model, part) => (part.file = `src/${model.count++ % 2 ? 'inner/' : ''}renamed${model.count}.F90`),
  'addition or deletion': (model, part) => {
    if (model.parts.length < 4) return model.parts.push(newPart(model.count++, [part.id]));
    model.parts = model.parts.filter((each) => each !== part);
    for (const each of model.parts) each.uses = each.uses.filter((id) => id !== part.id);
  },
  'a damaged output': () => undefined,
};

function outputsOf(demo) {
  const folder = demo.path('fortran-out/release');
  return Object.fromEntries(
    listFiles(folder).map((file) => [file, fs.readFileSync(path.join(folder, file)).toString('base64')]),
  );
}

test('after each random edit, the outputs are those of a clean build', async (t) => {
  const model = {
    parts: [newPart(0, []), newPart(1, [0]), newPart(2, [0, 1])],
    included: 1,
    macro: 1,
    level: 2,
    count: 3,
  };
  let files = render(model);
  const demo = project(t, files);
  await demo.build();
  const save = () => {
    const now = render(model);
    const gone = Object.keys(files)
      .filter((file) => !(file in now))
      .map((file) => [file, null]);
    demo.write(Object.fromEntries([...gone, ...Object.entries(now).filter(([file, text]) => files[file] !== text)]));
    files = now;
  };

  // Every kind comes once in each round, in a random order.
  const kinds = Object.keys(CHANGES);
  const rounds = fc.sample(fc.shuffledSubarray(kinds, { minLength: kinds.length }), {
    seed: SEED,
    numRuns: Math.ceil(EDITS / kinds.length),
  });
  const chances = fc.sample(fc.noBias(fc.nat(999)), { seed: SEED, numRuns: EDITS });
  for (const [step, chance] of chances.entries()) {
    const [kind, part] = [rounds.flat()[step], model.parts[chance % model.parts.length]];
    const file = demo.path(part.file);
    if (kind.includes('keeping')) {
      fs.utimesSync(file, 1e9, 1e9);
      await demo.build();
    }
    CHANGES[kind](model, part);
    save();
    if (kind.includes('keeping')) fs.utimesSync(file, 1e9, 1e9);
    if (kind.includes('damaged'))
      fs.writeFileSync(demo.path('fortran-out/release/include', `part${part.id}.mod`), 'damaged');
    if (/during|killed/.test(kind)) {
      const running = demo.cli(['build', '--json']);
      await setTimeout(60 + chance / 3);
      if (kind.includes('killed')) running.kill('SIGKILL');
      editBody(model, part);
      save();
      await running;
    }

    const where = `edit ${step} (${kind}) of seed ${SEED}`;
    const clean = project(t, files);
    await Promise.all([demo.build(), clean.build()]);
    t.is(tidy((await demo.sh('fortran-out/release/bin/main')).stdout), expectedOutput(model), where);
    const [incremental, wanted] = [outputsOf(demo), outputsOf(clean)];
    t.deepEqual(
      Object.keys({ ...incremental, ...wanted }).filter((name) => incremental[name] !== wanted[name]),
      [],
      where,
    );
    t.deepEqual((await demo.build()).compiled, [], where);
  }
});
