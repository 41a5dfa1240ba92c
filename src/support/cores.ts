import os from 'node:os';
import path from 'node:path';
import { readIfPresent } from './files.ts';

/** The cores that this process can keep busy: its affinity mask, capped by the CPU quota of its cgroup. */
export function usableCores(): number {
  return Math.max(1, Math.min(os.availableParallelism(), Math.ceil(cgroupCpuQuota('/'))));
}

/** In cores, or Infinity. A quota on any enclosing group binds too. `root` is where /proc and /sys are. */
export function cgroupCpuQuota(root: string): number {
  const read = (...parts: string[]): string => {
    try {
      return readIfPresent(path.join(root, ...parts))?.toString() ?? '';
    } catch {
      return ''; // Sandboxes may hide these files, and then no quota can be known.
    }
  };
  let cores = Infinity;
  for (const [, controllers = '', group = ''] of read('proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    if (controllers !== '' && !controllers.split(',').includes('cpu')) continue;
    for (let folder = group; ; folder = path.dirname(folder)) {
      const version1 = ['quota', 'period'].map((name) => read('sys/fs/cgroup/cpu', folder, `cpu.cfs_${name}_us`));
      const [quota, period] = controllers === '' ? read('sys/fs/cgroup', folder, 'cpu.max').split(' ') : version1;
      const allowed = Number(quota) / Number(period);
      if (allowed > 0) cores = Math.min(cores, allowed);
      if (folder === '/') break;
    }
  }
  return cores;
}
