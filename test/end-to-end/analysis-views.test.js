import { pathToFileURL } from 'node:url';
import test from 'ava';
import { execa } from 'execa';
import { chromium } from 'playwright-core';
import { findExecutable } from '../../src/toolchain/process.ts';
import { analyze, largeProject, LEDGER_EDGES, LEDGER_UNREACHABLE } from '../analysis/projects.js';
import { assertRefused, project, testContext } from '../helpers.js';

let browser;

test.before(async () => {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  browser = await chromium.launch({ executablePath: findExecutable('chromium', testContext()), args });
});
test.after.always(() => browser?.close());

/** Opens an analysis. `problems` gathers errors, dialogs and requests for anything but the page. */
async function open(t, demo, { analysis }) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  t.teardown(() => page.close());
  const address = pathToFileURL(demo.path(analysis.html)).href;
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => problems.push(message.text()));
  page.on('dialog', (dialog) => problems.push(dialog.message()));
  page.on('request', (request) => request.url() === address || problems.push(request.url()));
  await page.goto(address);
  const drawn = () => page.locator('.graph [data-id]').evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.id));
  const showTab = async (label) => {
    await page.locator('nav a', { hasText: label }).click();
    await page.locator('nav a[aria-current=true]', { hasText: label }).waitFor();
  };
  const shows = (name) => page.getByRole('heading', { level: 2, name, exact: true }).waitFor();
  return { page, problems, drawn, showTab, shows };
}

/** The graph as Graphviz understands it, with the text that it would draw. */
async function layOut(dot) {
  const { objects, edges = [] } = JSON.parse((await execa('dot', ['-Tjson'], { input: dot })).stdout);
  const textOf = ({ _ldraw_: drawn = [] }) => drawn.flatMap(({ text }) => text ?? []);
  return {
    nodes: new Map(objects.map((node) => [node.name, { ...node, text: textOf(node) }])),
    edges: edges.map((edge) => ({ ...edge, ends: `${objects[edge.tail].name} ${objects[edge.head].name}` })),
  };
}

test('the Graphviz graph: whole, simplified, from one routine, and tracing a variable', async (t) => {
  const demo = project(t, 'ledger');
  const graph = async (...args) => layOut((await analyze(demo, ...args)).dot);
  const endsOf = ({ edges }) => edges.map(({ ends }) => ends).sort();

  const whole = await graph();
  t.deepEqual(whole.nodes.get('accum').text, ['accum', 'src/totals.f:14']);
  t.is(whole.edges.find(({ ends }) => ends === 'total accum').label, '(table(i, j), weigh)');
  t.is(whole.edges.find(({ ends }) => ends === 'accum twice').style, 'dashed');
  t.deepEqual(
    endsOf(await graph('--simplify')),
    [...new Set(LEDGER_EDGES.map((edge) => edge.replace(/ \w+ /, ' ')))].sort(),
  );
  t.deepEqual(endsOf(await graph('--from', 'RETOTAL')), ['accum twice', 'retotal total', 'total accum']);

  const common = await graph('--trace', 'ledger/grand', '--simplify');
  t.deepEqual([...common.nodes.values()].map(({ text }) => text.join(' ')).sort(), [
    'accounts::show_real [amount]',
    'accum [sum]',
    'ledger [grand]',
    'total [grand]',
  ]);
  const passed = await graph('--trace', 'total/table');
  t.deepEqual(endsOf({ edges: passed.edges.filter(({ penwidth }) => penwidth) }), ['accum twice', 'total accum']);
  t.is(passed.nodes.size, whole.nodes.size);

  assertRefused(t, await demo.json(['analyze', '--from', 'setle']), 2, /no routine "setle". Did you mean "settle"/);
  assertRefused(t, await demo.json(['analyze', '--trace', 'amount']), 2, /Several variables are called "amount"/);
});

test('the page shows calls, modules and unreachable routines', async (t) => {
  const demo = project(t, 'ledger');
  const { page, problems, drawn, showTab, shows } = await open(t, demo, (await analyze(demo)).result);
  await shows('ledger');
  await page.locator('.graph [data-id="retotal"]').click();
  await shows('retotal');
  t.deepEqual(await drawn(), ['ledger', 'retotal', 'total', 'accum']);
  await page.goBack();
  await shows('ledger');
  t.regex(await page.locator('tr', { hasText: 'retotal' }).innerText(), /^13\s+retotal\s+direct\s+table, 3, twice$/);

  await showTab('Modules');
  t.deepEqual(await drawn(), ['ledger', 'accounts']);
  await showTab('Unreachable');
  t.deepEqual((await page.locator('td:first-child').allInnerTexts()).sort(), LEDGER_UNREACHABLE);
  t.deepEqual(problems, []);
});

test('the page stays small and searchable with 2,000 routines', async (t) => {
  const demo = project(t, largeProject());
  const { result } = await analyze(demo, '--tp', 'x86-64,x86-64-v3', '--flags=-O1 -ftree-vectorize -fno-inline');
  t.is(result.analysis.routines, 2000);
  const { page, problems, drawn, showTab, shows } = await open(t, demo, result);
  await page.keyboard.press('/');
  await page.keyboard.type('step_39_48');
  t.is(await page.locator('.list a').count(), 1);
  await page.keyboard.press('Enter');
  await shows('part_39::step_39_48');
  t.deepEqual(await drawn(), ['part_39::step_39_11', 'part_39::step_39_23', 'part_39::step_39_48', 'clock::tick']);

  await page.locator('.graph [data-id="clock::tick"]').click();
  await shows('clock::tick');
  t.true((await page.locator('*').count()) < 2000);
  await page.getByRole('button', { name: 'Show 1,988 more' }).click();
  t.is((await drawn()).filter((id) => id.includes('step')).length, 1998);

  await showTab('Modules');
  await page.getByRole('searchbox').fill('clock');
  t.deepEqual(await page.locator('.list span').allInnerTexts(), ['clock']);
  await showTab('Unreachable');
  t.is(await page.locator('tbody tr').count(), 38);
  await showTab('Loops');
  t.regex(
    await page.locator('.card').last().innerText(),
    /200 of 200 loops vectorized\s+.*0 gained, 200 wider, 0 lost/,
  );
  await page.getByRole('combobox').selectOption('Where the targets differ');
  await page.getByRole('searchbox').fill('step_7_10');
  t.regex(await page.locator('tbody').innerText(), /do i = 1, 64\s+16-byte vectors\s+32-byte vectors\s*$/);
  t.deepEqual(problems, []);
});

test('names and paths stay text in every format', async (t) => {
  const file = 'x</script><img src=x onerror=alert(1)>" [a:1:2] \\N &amp; é.f90';
  const text = '</script><b>"\\G&lt;';
  const source = `program main\ncall constructor('${text}')\nend\nsubroutine constructor(s)\ncharacter(*) s\nend\n`;
  const demo = project(t, { [file]: source });
  const { result, summary, dot } = await analyze(demo);
  t.like(summary, { files: { file1: { name: file } } });
  const [{ text: argument }] = summary.files.file1.functions.main.calls[0].arguments;
  t.is(argument, `'${text}'`);

  const { nodes, edges } = await layOut(dot);
  t.deepEqual(nodes.get('main').text, ['main', `${file}:1`]);
  t.is(edges[0]._ldraw_.at(-1).text, `(${argument})`);

  const { page, problems } = await open(t, demo, result);
  t.is(await page.locator('article .note').first().innerText(), `program in ${file}:1`);
  t.is(await page.locator('td code').innerText(), argument);
  t.is(await page.locator('img, b').count(), 0);
  t.deepEqual(problems, []);
});
