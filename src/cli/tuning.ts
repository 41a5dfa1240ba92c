import v8 from 'node:v8';

/** Each of V8's flags, as we set it and as it is by default. */
const FLAGS = [
  // Nearly all that a build allocates lives to its end, so collecting young objects often only takes time.
  ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'],
  // The few syntax trees that are kept would have V8 take all the others for lasting too.
  ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
  // The parser calls itself everywhere, so inlining it takes longer than a whole scan.
  ['--no-turbo-inlining', '--turbo-inlining'],
  // Optimizing any but the hottest code takes more from the compilers' cores than it gives back. Only Node 20 has this flag.
  ...(process.versions.node.startsWith('20.') ? [['--interrupt-budget=260000', '--interrupt-budget=67584']] : []),
];

/** Runs `work` with V8 set up for a short run beside busy compilers. */
export async function tunedForBuilding<T>(work: () => Promise<T>): Promise<T> {
  for (const [ours] of FLAGS) v8.setFlagsFromString(ours!);
  const result = await work();
  // V8 refuses compiled code that was saved under other flags than it starts with.
  for (const [, usual] of FLAGS) v8.setFlagsFromString(usual!);
  return result;
}
