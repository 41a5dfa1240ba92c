import v8 from 'node:v8';

/** Each of V8's flags, with our value and its default. */
const FLAGS = [
  // Nearly all that a build allocates lives to its end, so collecting young objects often only takes time.
  ['--semi-space-growth-factor', 16, 2],
  // Optimizing any but the hottest code takes more from the compilers' cores than it gives back. Only Node 20 has this flag.
  ...(process.versions.node.startsWith('20.') ? [['--interrupt-budget', 1_500_000, 67_584]] : []),
];

/** Runs `work` with V8 set up for a short run beside busy compilers. */
export async function tunedForBuilding<T>(work: () => Promise<T>): Promise<T> {
  for (const [flag, ours] of FLAGS) v8.setFlagsFromString(`${flag}=${ours}`);
  const result = await work();
  // V8 refuses compiled code that was saved under other flags than it starts with.
  for (const [flag, , usual] of FLAGS) v8.setFlagsFromString(`${flag}=${usual}`);
  return result;
}
