import fs from 'node:fs';
import path from 'node:path';
import { unique } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { isFile, isFolder, readIfPresent } from '../support/files.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';

/** Where a third-party file came from. */
export interface Origin {
  name: string;
  version?: string;
  purl?: string;
  /** The names that its maker or packager gives its licences. */
  licences: string[];
  licenceFiles: string[];
}

export const LICENCE_NAME = /^(licen[cs]e|copying|copyright|notice)([.-].*)?$/i;

/** Asks the system's package manager, and failing that looks around the file. */
export async function findOrigins(files: string[], context: Context): Promise<Map<string, Origin>> {
  const fromDpkg = await askDpkg(files, context);
  const origins = new Map<string, Origin>();
  for (const file of files) origins.set(file, fromDpkg.get(file) ?? (await askRpm(file, context)) ?? lookAround(file));
  return origins;
}

async function askDpkg(files: string[], context: Context): Promise<Map<string, Origin>> {
  const dpkg = findExecutable('dpkg-query', context);
  if (!dpkg || files.length === 0) return new Map();
  const query = async (...args: string[]): Promise<string> =>
    (await runTool([dpkg, ...args], context)).stdout.toString();
  // A package may list under /lib what is really under /usr/lib.
  const spellingsOf = (file: string): string[] => [
    fs.realpathSync(file),
    fs.realpathSync(file).replace(/^\/usr(?=\/)/, ''),
  ];
  const listing = await query(
    '--search',
    ...unique(files.flatMap(spellingsOf)).map((file) => file.replace(/[*?[\\]/g, '\\$&')),
  );
  const owners = new Map(
    [...listing.matchAll(/^([^\s,]+)(?:, \S+)*: (\/.*)$/gm)].map(([, owner, file]) => [file!, owner!]),
  );
  const format = '--showformat=${binary:Package} ${Package} ${Version} ${Architecture}\n';
  const details = owners.size > 0 ? await query('--show', format, ...unique(owners.values())) : '';
  const packages = new Map(details.split('\n').map((line) => [line.split(' ')[0], line.split(' ').slice(1)]));

  return new Map(
    files.flatMap((file) => {
      const [name, version, architecture] =
        packages.get(
          spellingsOf(file)
            .map((each) => owners.get(each))
            .find(Boolean),
        ) ?? [];
      if (!name || !version) return [];
      const copyright = `/usr/share/doc/${name}/copyright`;
      // Debian keeps the texts of the common licences apart, and only refers to them.
      const common =
        readIfPresent(copyright)
          ?.toString()
          .match(/\/usr\/share\/common-licenses\/[\w.+-]*\w/g) ?? [];
      return [
        [
          file,
          {
            name,
            version,
            purl: purlOf('deb', name, version, architecture),
            licences: licencesNamedIn(readIfPresent(copyright)?.toString() ?? ''),
            licenceFiles: unique([copyright, ...common]).filter(isFile),
          },
        ],
      ];
    }),
  );
}

/** Debian's newer copyright files have a field for that. */
function licencesNamedIn(copyright: string): string[] {
  return copyright.startsWith('Format:')
    ? unique([...copyright.matchAll(/^License: *(\S.*?) *$/gm)].map(([, name]) => name!))
    : [];
}

async function askRpm(file: string, context: Context): Promise<Origin | undefined> {
  const rpm = findExecutable('rpm', context);
  const owner =
    rpm &&
    (await runTool(
      [rpm, '-qf', '--queryformat', '%{NAME} %{VERSION}-%{RELEASE} %{ARCH} %{LICENSE}\n', fs.realpathSync(file)],
      context,
    ));
  if (!rpm || !owner || !owner.ok) return undefined;
  const [name = '', version = '', architecture, ...licence] = owner.stdout.toString().split('\n')[0]!.split(' ');
  const licenceFiles = (await runTool([rpm, '-q', '--licensefiles', name], context)).stdout
    .toString()
    .split('\n')
    .filter(isFile);
  return {
    name,
    version,
    purl: purlOf('rpm', name, version, architecture),
    licences: [licence.join(' ')],
    licenceFiles,
  };
}

function purlOf(type: string, name: string, version: string, architecture = ''): string {
  const vendor = /^ID="?([\w.-]+)/m.exec(readIfPresent('/etc/os-release')?.toString() ?? '')?.[1] ?? 'linux';
  return `pkg:${type}/${vendor}/${encodeURIComponent(name)}@${encodeURIComponent(version)}?arch=${architecture}`;
}

function lookAround(file: string): Origin {
  const name = path.basename(file).replace(/\.(so|a)(\..*)?$/, '');
  const folder = path.dirname(fs.realpathSync(file));
  const shared = ['licenses', 'doc'].flatMap((kind) =>
    [name, name.replace(/^lib/, '')].map((each) => path.join(folder, '../share', kind, each)),
  );
  // The folder above is the library's own only if this one is its lib folder.
  const places = [
    folder,
    ...shared,
    ...(/^lib(64)?$/.test(path.basename(folder)) ? [path.dirname(folder)] : []),
  ].filter(isFolder);
  const version = /\.so\.([\d.]+)$/.exec(fs.realpathSync(file))?.[1];
  return {
    name,
    version,
    licences: [],
    licenceFiles: places.map(licenceFilesIn).find((files) => files.length > 0) ?? [],
  };
}

/** A project that has several licences may keep them in a folder. */
export function licenceFilesIn(folder: string): string[] {
  const found = fs
    .readdirSync(folder)
    .filter((name) => LICENCE_NAME.test(name) || /^licen[cs]es$|^licen[cs]e_/i.test(name))
    .map((name) => path.join(folder, name));
  return found
    .flatMap((each) => (isFolder(each) ? fs.readdirSync(each).map((name) => path.join(each, name)) : each))
    .filter(isFile);
}
