// Runs a package where there is no compiler, and none of the libraries that it may need.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { scratch, tidy } from '../helpers.js';
import { baseImage, runIn } from './engine.js';

/** Unpacks a result's package into a folder called "moved here". */
export async function unpack(t, owner, { packages: [archive] }) {
  const folder = path.join(scratch(t), 'moved here');
  fs.mkdirSync(folder);
  await execa('tar', ['--strip-components=1', '-xf', owner.path(archive.path)], { cwd: folder });
  return folder;
}

/** Runs a script in Debian 12 with no Fortran runtime and no MPI, where the package is /work. */
export async function onBareDebian(t, folder, script) {
  const isBare = '! ls /usr/lib/*/ | grep -E "gfortran|gomp|libmpi|lapack|netcdf|hdf5|fftw"';
  const { all, exitCode } = await runIn(await baseImage(), folder, ['sh', '-ec', `${isBare} || exit 9; ${script}`]);
  return { exitCode, output: tidy(all) };
}
