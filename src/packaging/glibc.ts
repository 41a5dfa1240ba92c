/** The glibc that each of these shipped with, oldest first. */
const DISTRIBUTIONS: [name: string, glibc: string][] = [
  ['RHEL 7', '2.17'],
  ['Ubuntu 18.04', '2.27'],
  ['Debian 10', '2.28'],
  ['RHEL 8', '2.28'],
  ['Debian 11', '2.31'],
  ['Ubuntu 20.04', '2.31'],
  ['SLES 15 SP5', '2.31'],
  ['RHEL 9', '2.34'],
  ['Amazon Linux 2023', '2.34'],
  ['Ubuntu 22.04', '2.35'],
  ['Debian 12', '2.36'],
  ['SLES 15 SP6', '2.38'],
  ['Ubuntu 24.04', '2.39'],
  ['RHEL 10', '2.39'],
  ['Debian 13', '2.41'],
];

/** Versions that name a feature of the loader, with the release that added it. */
const MARKERS: Record<string, string> = { GLIBC_ABI_DT_RELR: '2.36' };

/** These must match the loader and the name services of the machine that runs the program. */
export function isGlibc(name: string): boolean {
  return /^(ld-linux[\w-]*|lib(c|m|mvec|dl|rt|pthread|util|resolv|anl|BrokenLocale|thread_db|nss_\w+))\.so\.\d+$|^libnsl\.so\.1$/.test(
    name,
  );
}

export function compareVersions(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

/** The newest glibc release among a file's symbol versions. */
export function glibcNeededBy(versions: readonly string[]): string | undefined {
  return versions
    .flatMap((version) => /^GLIBC_(\d[\d.]*)$/.exec(version)?.[1] ?? MARKERS[version] ?? [])
    .sort(compareVersions)
    .at(-1);
}

export function distributionsWith(glibc: string | null): string[] {
  return DISTRIBUTIONS.filter(([, shipped]) => glibc === null || compareVersions(shipped, glibc) >= 0).map(
    ([name]) => name,
  );
}
