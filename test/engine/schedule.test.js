import test from 'ava';
import { schedule } from '../../src/engine/schedule.ts';

const job = (id, cost, ...needs) => ({ id, cost, needs });

test('the longest path goes first', async (t) => {
  const order = [];
  await schedule(
    [job('big', 5), job('head', 1), job('tail', 9, 'head'), job('small', 2)],
    1,
    async ({ id }) => void order.push(id),
  );
  t.deepEqual(order, ['head', 'tail', 'big', 'small']);
});

test('a job starts while an unrelated earlier one still runs', async (t) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const finished = [];
  await schedule([job('slow', 9), job('first', 1), job('second', 1, 'first')], 2, async ({ id }) => {
    if (id === 'slow') await held;
    finished.push(id);
    if (id === 'second') release();
  });
  t.deepEqual(finished, ['first', 'second', 'slow']);
});

test('no more jobs run at once than there are slots', async (t) => {
  let [running, most] = [0, 0];
  await schedule(
    Array.from({ length: 20 }, (_, id) => job(String(id), 1)),
    3,
    async () => {
      most = Math.max(most, ++running);
      await new Promise(setImmediate);
      running--;
    },
  );
  t.is(most, 3);
});

test('an exception stops new jobs and is rethrown', async (t) => {
  const started = [];
  const run = async ({ id }) => {
    started.push(id);
    throw new Error(id);
  };
  await t.throwsAsync(schedule([job('a', 2), job('b', 1)], 1, run), { message: 'a' });
  t.deepEqual(started, ['a']);
});

test('wide jobs take several slots, and one wider than all runs alone', async (t) => {
  const running = new Set();
  const together = [];
  const jobs = [
    ['huge', 9],
    ['a', 3],
    ['b', 2],
    ['c', 1],
    ['d', 2],
  ].map(([id, width]) => ({ ...job(id, width), width }));
  await schedule(jobs, 4, async ({ id }) => {
    together.push([...running.add(id)].join());
    await new Promise(setImmediate);
    running.delete(id);
  });
  t.deepEqual(together.slice(0, 3), ['huge', 'a', 'a,c']);
  t.is(together.length, 5);
  t.false(together.some((ids) => /a.*[bd]/.test(ids)));
});
