import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { openSource } from '../../src/compile/read-source.ts';
import { withParallelLoops } from '../../src/compile/translate-parallel.ts';
import { splitLines } from '../../src/fortran/lines.ts';
import { Emitter } from '../../src/fortran/rewriting/emit.ts';
import { readStatements, writtenText } from '../../src/fortran/statements.ts';
import { outlineOf, statementsOfOutline } from '../../src/fortran/symbols/outline.ts';
import { readProgram } from '../../src/fortran/symbols/program.ts';
import { readStructure } from '../../src/fortran/syntax/structure.ts';
import { ROOT } from '../helpers.js';

const SEEDED = { seed: 1957, numRuns: 500 };
const rulesFor = (form) => ({ form, width: 72, openmp: false, debugLines: false });
const statementsIn = (text, form) => readStatements(splitLines(text, 'a', String), rulesFor(form));

const SOURCES = ['runtime', 'test-projects', 'test/fixtures/parallel'].flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => /\.(f|f90)$/.test(file) && !file.includes('fortran-out'))
    .map((file) => ({
      file,
      form: file.endsWith('.f') ? 'fixed' : 'free',
      text: fs.readFileSync(path.join(ROOT, folder, file), 'latin1'),
    })),
);

/** Every expression is replaced by itself, so each statement is put together again from the places of its nodes. */
function printed(text, form) {
  const lines = splitLines(text, 'a', String);
  const program = readProgram(readStructure(readStatements(lines, rulesFor(form))), () => undefined);
  const emitter = new Emitter(program);
  for (const statement of program.statements)
    emitter.add(statement, ...[statement.syntax, ...statement.expressions].map((span) => ({ span, code: span })));
  return readStatements(emitter.apply(lines, rulesFor(form)), rulesFor(form));
}

const essence = (statements) => statements.map((each) => [each.label, each.flat, each.literals, each.line]);

// From the loosest to the tightest. A tree is a leaf's text, or [precedence, operator, left, right].
const OPERATORS = [
  ['.own.'],
  ['.eqv.'],
  ['.or.'],
  ['.and.'],
  ['==', '<', '>='],
  ['//'],
  ['+', '-'],
  ['*', '/'],
  ['**'],
];
const [COMPARISON, POWER] = [4, 8];
const LEAVES = ['1', '2.', '.5e-3', '1d0', '7_8', '.true.', 'do', 'if', 'type1', 'end', 'a(i,1:n)', 'u%v(2)', 'f(k=1)'];
const leaf = fc.oneof(
  fc.constantFrom(...LEAVES),
  fc.stringMatching(/^[a!&;"(3H ]{0,9}$/).map((text) => `'${text}'`),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { depthSize: 'medium', maxDepth: 5 },
    leaf,
    fc
      .tuple(fc.nat(OPERATORS.length - 1), fc.nat(), tie('tree'), tie('tree'))
      .map(([level, pick, ...sides]) => [level, OPERATORS[level][pick % OPERATORS[level].length], ...sides]),
  ),
}));

/** With only the parentheses that the precedence needs. */
function written(node, least = 0) {
  if (typeof node === 'string') return node;
  const [level, operator, left, right] = node;
  const [toLeft, toRight] = [level === POWER || level === COMPARISON ? 1 : 0, level === POWER ? 0 : 1];
  const text = `${written(left, level + toLeft)} ${operator} ${written(right, level + toRight)}`;
  return level < least ? `(${text})` : text;
}

const bracketed = (node) =>
  typeof node === 'string' ? node : `{${bracketed(node[2])}${node[1]}${bracketed(node[3])}}`;

function bracketedAsParsed(node, statement) {
  if (node.kind === 'parentheses') return bracketedAsParsed(node.items[0], statement);
  if (node.kind !== 'operation') return writtenText(statement, node.start, node.end);
  const operands = node.operands.map((each) => bracketedAsParsed(each, statement));
  return node.operators[0] === '**'
    ? operands.reduceRight((right, left) => `{${left}**${right}}`)
    : operands.reduce((left, right, at) => `{${left}${node.operators[at - 1]}${right}}`);
}

const LAYOUTS = {
  free: (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g')).join('&\n ! note\n  &'),
  fixed: (text) => `      ${text.match(/.{1,66}/g).join('\nC note\n     &')}`,
};

for (const [form, layOut] of Object.entries(LAYOUTS))
  test(`an expression in ${form} form is parsed by its precedence, and printed as it was written`, (t) => {
    const property = fc.property(tree, fc.integer({ min: 1, max: 80 }), (node, width) => {
      const text = `x = ${written(node)}`;
      const [statement] = readStructure(statementsIn(layOut(text, width), form));
      t.is(statement.syntax.kind, 'assignment', text);
      t.is(
        bracketedAsParsed(statement.syntax.value, statement.source).replaceAll(/ (?=[^']*('[^']*'[^']*)*$)/g, ''),
        bracketed(node),
      );
      t.deepEqual(essence(printed(layOut(text, width), form)), essence([statement.source]));
      if (form === 'free') t.is(writtenText(statement.source), text);
    });
    fc.assert(property, SEEDED);
  });

test('every Fortran file of this project is understood, and printed back the same', (t) => {
  t.true(SOURCES.length > 40);
  for (const { file, form, text } of SOURCES) {
    const statements = statementsIn(text, form);
    const opaque = readStructure(statements).filter(({ syntax }) => syntax.kind === 'opaque');
    t.deepEqual(
      opaque.map(({ source }) => source.flat).filter((flat) => !flat.startsWith('include')),
      [],
      file,
    );
    t.deepEqual(essence(printed(text, form)), essence(statements), file);
  }
});

/** Takes a text through all that reads Fortran, and returns the problems. */
async function problemsIn(text, form, name = 'auto', parallel = undefined) {
  const request = { path: 'a', family: 'gfortran', flags: [], layout: { ...rulesFor(form), width: undefined } };
  const full = { ...request, dialect: { name }, parallel: parallel && { family: 'gfortran', ...parallel } };
  const opened = openSource(full, Buffer.from(text, 'latin1'), { findInclude: () => [] });
  const { modules } = readProgram(readStructure(statementsOfOutline(outlineOf(opened.statements))), () => undefined);
  const reading = opened.translate((module) => modules.get(module));
  if (reading.diagnostics.some(({ message }) => message.includes('nested'))) return reading.diagnostics;
  const nothing = () => undefined;
  const { problems } = await withParallelLoops(full, reading, () => ({ findModule: nothing, findProcedure: nothing }));
  return [...reading.diagnostics, ...problems];
}

const PARALLEL = [undefined, { openacc: 'multicore' }, { hpf: 'parallel', autopar: { levels: 3, reorders: true } }];
const JUNK = [
  '',
  '(',
  ')',
  ',',
  '=',
  '::',
  '%',
  '.',
  "'",
  '&',
  ';',
  '\n',
  '\nend\n',
  '\ncontains\n',
  '9H',
  '\0',
  '\xff',
];

test('a damaged source ends in a result whose problems have their lines', async (t) => {
  const damage = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...JUNK));
  const property = fc.asyncProperty(
    fc.constantFrom(...SOURCES.filter(({ text }) => text.length < 12_000)),
    fc.array(damage, { minLength: 1, maxLength: 30 }),
    fc.constantFrom('auto', 'cvf'),
    fc.constantFrom(...PARALLEL),
    async ({ text, form }, cuts, name, parallel) => {
      const damaged = cuts.reduce((whole, [place, length, junk]) => {
        const at = place % (whole.length + 1);
        return whole.slice(0, at) + junk + whole.slice(at + length);
      }, text);
      const problems = await problemsIn(damaged, form, name, parallel);
      t.true(problems.every(({ line }) => line >= 1));
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 400 });
});

const DEPTH = 20_000;
const NESTED = {
  parentheses: `x = ${'('.repeat(DEPTH)}1${')'.repeat(DEPTH)}`,
  calls: `x = ${'f('.repeat(DEPTH)}1${')'.repeat(DEPTH)}`,
  constructors: `x = ${'['.repeat(DEPTH)}1${']'.repeat(DEPTH)}`,
  'implied loops': `print *, ${'('.repeat(DEPTH)}1${',i=1,2)'.repeat(DEPTH)}`,
  negations: `x = ${'.not.'.repeat(DEPTH)}y`,
  loops: `${'do i = 1, 2\n'.repeat(DEPTH)}${'end do\n'.repeat(DEPTH)}`,
  blocks: `${'block\n'.repeat(DEPTH)}${'end block\n'.repeat(DEPTH)}`,
  interfaces: 'interface\nsubroutine s(s)\n'.repeat(DEPTH),
};

for (const [what, text] of Object.entries(NESTED))
  test(`absurdly nested ${what} are refused`, async (t) => {
    const [problem] = await problemsIn(`${text}\nend`, 'free', 'cvf', PARALLEL[2]);
    t.regex(problem.message, /nested more than 500 deep.*--dialect none/);
  });

test('a name that is handed on through thousands of modules does not exhaust the stack', async (t) => {
  const modules = Array.from({ length: 4000 }, (_, at) => `module m${at + 1}\nuse m${at}\nend\n`);
  t.deepEqual(await problemsIn(`module m0\nend\n${modules.join('')}use m4000\nx = f(1)\nend`, 'free'), []);
});

const CIRCULAR = {
  submodules: 'submodule (m:b) a\ncontains\nsubroutine s\nx = i .and. j\nend\nend\nsubmodule (m:a) b\nend',
  modules: 'module a\nuse b\nend\nmodule b\nuse a\nend\nuse a\nx = i .and. j',
  types: 'type, extends(t) :: t\ntype(t) u\nend type\ntype(t) v\nv%w = v%u%u .and. 1',
  constants: 'integer, parameter :: k = j, j = k\nreal(k) a(j)\na = .true.',
  interfaces: 'procedure(q), pointer :: p\nprocedure(p), pointer :: q\ni = p(1) .and. q(2)',
};

for (const [what, text] of Object.entries(CIRCULAR))
  test(`${what} that are defined in a circle are left to the compiler`, async (t) => {
    t.deepEqual(await problemsIn(`${text}\nend`, 'free', 'cvf', PARALLEL[2]), []);
  });
