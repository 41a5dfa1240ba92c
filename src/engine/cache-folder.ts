import os from 'node:os';
import path from 'node:path';
import type { Environment } from '../support/context.ts';

/** Where things are in a cache. The format's version is a folder, so that releases can share one cache. */
export class CacheFolder {
  readonly root: string;
  readonly entries: string;
  readonly blobs: string;
  /** Lists the bytes added since the last pruning. */
  readonly journal: string;
  readonly digests: string;
  /** What holds for one machine: what its compilers said of themselves, and our own compiled code. */
  readonly toolchains: string;
  /** What each project's last build on this machine looked up. */
  readonly recent: string;
  /** Copies of the repositories of dependencies. */
  readonly git: string;

  constructor(root: string) {
    this.root = root;
    this.entries = path.join(root, 'v1', 'ac');
    this.blobs = path.join(root, 'v1', 'cas');
    this.journal = path.join(root, 'v1', 'journal');
    this.toolchains = path.join(root, 'v1', 'toolchains');
    this.recent = path.join(root, 'v1', 'recent');
    this.git = path.join(root, 'v1', 'git');
    this.digests = path.join(root, 'v1', 'digests.json');
  }

  entry(key: string): string {
    return `${this.entries}/${key.slice(0, 2)}/${key}`;
  }

  blob(digest: string): string {
    return `${this.blobs}/${digest.slice(0, 2)}/${digest}`;
  }
}

/** `output` is the project's output folder, which holds the cache where nothing else lasts, as in a container. */
export function cacheFolderFor(env: Environment, output: string): CacheFolder {
  if (env.FORTRAN_BUILD_CACHE_DIR === 'project') return new CacheFolder(path.join(output, '.cache'));
  if (env.FORTRAN_BUILD_CACHE_DIR) return new CacheFolder(path.resolve(env.FORTRAN_BUILD_CACHE_DIR));
  const base = env.XDG_CACHE_HOME?.startsWith('/') ? env.XDG_CACHE_HOME : path.join(env.HOME || homeFolder(), '.cache');
  return new CacheFolder(path.join(base, 'fortran-build'));
}

function homeFolder(): string {
  try {
    return os.homedir();
  } catch {
    return '/nonexistent'; // A container's user may have no passwd entry. The build then goes on without a cache.
  }
}
