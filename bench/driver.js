import fs from 'node:fs';
import path from 'node:path';
import { milliseconds, newFolder, printTable, quantile, ROOT, takeTurns } from './support.js';

const ROUNDS = 101;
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
  fs.writeFileSync(path.join(folder, 'empty.cjs'), '');

  const times = takeTurns(ROUNDS, [
    () => run('node', 'empty.cjs'),
    () => afterEdit('direct.f90', 'gfortran'),
    () => afterEdit('edited.f90', DRIVER),
    () => run(DRIVER, '-O2', '-c', 'same.f90'),
  ]);
  const [node, compiler, miss, hit] = times.map((each) => quantile(each, 0.5));
  printTable(
    `The driver: medians of ${ROUNDS} rounds, in milliseconds`,
    ['Bare Node', 'gfortran alone', 'Cache miss', 'Added on a miss', 'Cache hit', 'Added on a hit'],
    [[node, compiler, miss, miss - node - compiler, hit, hit - node].map((time) => time.toFixed(1))],
  );
}
