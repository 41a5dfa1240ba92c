import path from 'node:path';

/** Tests paths against names of files, names of folders and globs. A name that exists is never read as a glob. */
export async function matcherFor(pattern: string): Promise<(file: string) => boolean> {
  const name = path.normalize(pattern).replace(/\/$/, '');
  const isNamed = (file: string): boolean =>
    name === '.' ? !file.startsWith('../') : file === name || file.startsWith(`${name}/`);
  if (!/[*?[{]/.test(name)) return isNamed;
  const { default: picomatch } = await import('picomatch');
  // As in .gitignore, a glob with no slash matches at any depth.
  const glob = name.includes('/') ? name : `**/${name}`;
  const isMatch = picomatch([glob, ...(glob.endsWith('*') ? [] : [`${glob}/**`])], { dot: true });
  return (file) => isNamed(file) || isMatch(file);
}

/** The part of a pattern before its first wildcard. */
export function baseOf(pattern: string): string {
  const parts = path.normalize(pattern).split('/');
  const wild = parts.findIndex((part) => /[*?[{]/.test(part));
  return (wild < 0 ? parts : parts.slice(0, wild)).join('/').replace(/\/$/, '') || '.';
}
