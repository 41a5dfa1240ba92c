import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { env, milliseconds, newFolder, printTable, quantile, ROOT, takeTurns } from './support.js';

const ROUNDS = 201;
const DRIVER = path.join(ROOT, '.build/dist/bin/pgfortran');

/** What `pgfortran -c` costs beyond starting Node and running the compiler. */
export function measureDriver() {
  const folder = newFolder();
  let edits = 0;
  const write = (name, number) => {
    const body = `integer function f()\nf = ${number}\nend function\n`;
    fs.writeFileSync(path.join(folder, name), `module ${path.parse(name).name}\ncontains\n${body}end module\n`);
  };
  const run = (command, ...args) => milliseconds(command, args, folder);
  const afterEdit = (name, ...command) => {
    write(name, ++edits);
    return run(...command, '-O2', '-c', name);
  };
  write('same.f90', 0);
  fs.writeFileSync(path.join(folder, 'empty.cjs'), '#!/usr/bin/env node\n', { mode: 0o755 });
  // The compiler alone gets the CPU flags that the driver gives it, since they cost it time too.
  const cpuFlags = execaSync(DRIVER, ['-dryrun', '-c', 'same.f90'], { cwd: folder, env }).stderr.match(/(?<= )-m\S+/g);

  const times = takeTurns(ROUNDS, [
    () => run('./empty.cjs'),
    () => afterEdit('direct.f90', 'gfortran', ...cpuFlags),
    () => afterEdit('edited.f90', DRIVER),
    () => run(DRIVER, '-O2', '-c', 'same.f90'),
  ]);
  const rows = Object.entries({ 'First decile': 0.1, Median: 0.5 }).map(([name, share]) => {
    const [node, compiler, miss, hit] = times.map((each) => quantile(each, share));
    return [name, ...[node, compiler, miss, miss - node - compiler, hit, hit - node].map((time) => time.toFixed(1))];
  });
  printTable(
    `The driver: ms, ${ROUNDS} rounds`,
    ['', 'Bare Node', 'gfortran alone', 'Cache miss', 'Added on a miss', 'Cache hit', 'Added on a hit'],
    rows,
  );
}
