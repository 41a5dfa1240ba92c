import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { groupBy, reachable } from '../support/collections.ts';
import { signalProcess } from '../toolchain/process.ts';

/** Every process of a run inherits this variable, with a value that no other run has. */
export const RUN_MARK = 'FORTRAN_BUILD_RUN';

const POLL_MS = 20;
const GIVE_UP_MS = 5000;

/**
 * Ends a process that leads its own session, and all that it started. MPI launchers put each rank in a group of its
 * own, and a daemon leaves the session and its parent too, so processes are also found by the mark that they inherit.
 * They get `graceMs` to obey SIGTERM, in which a launcher can end its ranks on other machines.
 */
export async function endDescendants(leader: number, mark: string, graceMs: number): Promise<void> {
  const start = performance.now();
  let left = findDescendants([leader], leader, mark);
  for (const pid of left) signalProcess(pid, 'SIGTERM');
  while (left.length > 0 && performance.now() - start < graceMs + GIVE_UP_MS) {
    if (performance.now() - start >= graceMs) for (const pid of left) signalProcess(pid, 'SIGKILL');
    await setTimeout(POLL_MS);
    left = findDescendants(left, leader, mark);
  }
}

function findDescendants(known: number[], session: number, mark: string): number[] {
  const processes = fs.readdirSync('/proc').flatMap((name) => {
    const stat = /^\d+$/.test(name) ? readProcessFile(name, 'stat') : '';
    // The command's name is in parentheses and may hold anything.
    const [state, parent, , itsSession] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return stat && state !== 'Z' ? [{ pid: Number(name), parent: Number(parent), session: Number(itsSession) }] : [];
  });
  const roots = processes.filter(
    (each) =>
      each.session === session ||
      known.includes(each.pid) ||
      readProcessFile(each.pid, 'environ').includes(`${RUN_MARK}=${mark}\0`),
  );
  const children = groupBy(processes, ({ parent }) => parent);
  return [...reachable(roots, ({ pid }) => children.get(pid) ?? [])].map(({ pid }) => pid);
}

function readProcessFile(pid: number | string, name: string): string {
  try {
    return fs.readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return ''; // It has ended, or it is another user's.
  }
}
