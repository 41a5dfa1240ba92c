import { addTo } from '../support/collections.ts';

export interface Job {
  id: string;
  /** Ids outside the batch are taken as done. */
  needs: string[];
  cost: number;
  /** How many slots it fills; 1 by default. A job wider than all the slots runs alone. */
  width?: number;
  /** Ids of its own that others may need in its place. Each is done when the job is, or earlier if `partsDone` says so. */
  parts?: string[];
}

const POLL_MS = 3;

function idsOf({ id, parts = [] }: Job): string[] {
  return [id, ...parts];
}

/**
 * Starts each job the moment its needs are met and a slot is free, taking first the one with the longest path of work
 * behind it. After an exception no more jobs start, and it is rethrown once the running ones have ended.
 */
export async function schedule<T extends Job>(
  jobs: readonly T[],
  slots: number,
  /** It returns no promise if the job is done at once. */
  run: (job: T) => Promise<void> | void,
  /** Asked of running jobs, and only while a slot is idle. */
  partsDone?: (job: T) => string[],
): Promise<void> {
  const { nodes, dependents } = graphOf(jobs);
  const ready = nodes.filter(({ waitingOn }) => waitingOn === 0).reverse();
  ready.sort((a, b) => a.priority - b.priority);

  const running = new Map<Promise<void>, T>();
  const errors: unknown[] = [];
  const release = (id: string): void => {
    for (const node of dependents.get(id) ?? [])
      if (--node.waitingOn === 0) ready.splice(placeOf(node, ready), 0, node);
    dependents.delete(id);
  };
  let free = slots;
  const widthOf = (job: T): number => Math.min(slots, job.width ?? 1);
  const start = (job: T): void => {
    const started = run(job);
    if (!started) return idsOf(job).forEach(release);
    free -= widthOf(job);
    const promise = started
      .then(
        () => idsOf(job).forEach(release),
        (error: unknown) => void errors.push(error),
      )
      .finally(() => {
        free += widthOf(job);
        running.delete(promise);
      });
    running.set(promise, job);
  };
  for (;;) {
    const index = errors.length > 0 || free === 0 ? -1 : ready.findLastIndex(({ job }) => widthOf(job) <= free);
    if (index < 0 && running.size === 0) break;
    try {
      if (index >= 0) {
        start(ready.splice(index, 1)[0]!.job);
        continue;
      }
      const awaited =
        free > 0 && partsDone
          ? [...running.values()].filter(({ parts }) => parts?.some((id) => dependents.has(id)))
          : [];
      await Promise.race([
        ...running.keys(),
        ...(awaited.length > 0 ? [new Promise((resolve) => setTimeout(resolve, POLL_MS))] : []),
      ]);
      for (const job of awaited) partsDone!(job).forEach(release);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

interface Node<T> {
  job: T;
  waitingOn: number;
  /** The longest path of work that starts with it. */
  priority: number;
}

/** The place for a node among those sorted by priority: before its equals, which have waited longer. */
function placeOf<T>({ priority }: Node<T>, sorted: Node<T>[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.priority < priority) low = middle + 1;
    else high = middle;
  }
  return low;
}

function graphOf<T extends Job>(jobs: readonly T[]): { nodes: Node<T>[]; dependents: Map<string, Node<T>[]> } {
  const nodes = jobs.map((job): Node<T> => ({ job, waitingOn: 0, priority: job.cost }));
  const owners = new Map<string, Node<T>>();
  for (const node of nodes) for (const id of idsOf(node.job)) owners.set(id, node);
  const dependents = new Map<string, Node<T>[]>();
  const unweighed = new Map<Node<T>, number>();
  for (const node of nodes)
    for (const id of node.job.needs) {
      const owner = owners.get(id);
      if (!owner) continue;
      node.waitingOn++;
      addTo(dependents, id, node);
      unweighed.set(owner, (unweighed.get(owner) ?? 0) + 1);
    }

  // From the jobs that nothing needs, back to those that need nothing.
  const weighed = nodes.filter((node) => !unweighed.has(node));
  for (const node of weighed)
    for (const id of node.job.needs) {
      const owner = owners.get(id);
      if (!owner) continue;
      owner.priority = Math.max(owner.priority, owner.job.cost + node.priority);
      unweighed.set(owner, unweighed.get(owner)! - 1);
      if (unweighed.get(owner) === 0) weighed.push(owner);
    }
  if (weighed.length < nodes.length) throw new Error('The steps depend on each other in a cycle.');
  return { nodes, dependents };
}
