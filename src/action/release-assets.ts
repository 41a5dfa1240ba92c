import fs from 'node:fs';
import path from 'node:path';
import { sha256 } from '../support/digest.ts';
import { BuildError } from '../support/errors.ts';
import { type GitHub, GitHubError, ignoring } from './github.ts';

export interface ReleaseFiles {
  /** The archive first, then its companions, whose names start as its own does. */
  paths: string[];
  /** The same in every run of one job, and different for any other. */
  owner: string;
  /** What tells this job's files from another's of the same name, for people. */
  variant: string;
  /** Whether other jobs are sure to attach files too. */
  isOneOfMany: boolean;
}

interface Asset {
  id: number;
  name: string;
  label?: string | null;
}

const MOST_UPLOADS = 4;
const CHECKSUMS = 'SHA256SUMS';
const OWNER_MARK = / \[([\da-f]{6})\]$/;

/** Attaches one job's files and their checksums, and returns their names. It replaces only what the same job attached. */
export async function attachFiles(
  github: GitHub,
  releases: string,
  release: { id: number; upload_url: string },
  { paths, owner, variant, isOneOfMany }: ReleaseFiles,
): Promise<string[]> {
  const mark = sha256(owner).slice(0, 6);
  /** Returns the name that GitHub gave it, or undefined if another job has that. */
  const attach = async (name: string, bytes: Buffer): Promise<string | undefined> => {
    const query = new URLSearchParams({ name, label: `${name} [${mark}]` }).toString().replaceAll('+', '%20');
    const type = { '.gz': 'application/gzip', '.json': 'application/json' }[path.extname(name)] ?? 'text/plain';
    // A failed upload can leave an empty asset that blocks the name, so each attempt clears the name first.
    for (let attempt = 1; ; attempt++) {
      const assets = await github.list<Asset>(`${releases}/${release.id}/assets`);
      const same = assets.filter((asset) => asset.name === name || asset.label?.replace(OWNER_MARK, '') === name);
      if (same.some(({ label }) => (OWNER_MARK.exec(label ?? '')?.[1] ?? mark) !== mark)) return undefined;
      for (const { id } of same) await github.call('DELETE', `${releases}/assets/${id}`).catch(ignoring(404));
      try {
        return (await github.upload<Asset>(`${release.upload_url.replace(/\{.*/, '')}?${query}`, bytes, type)).name;
      } catch (error) {
        const isNameTaken =
          error instanceof GitHubError && error.status === 422 && error.message.includes('already_exists');
        if (!isNameTaken || attempt === MOST_UPLOADS) throw error;
      }
    }
  };
  const attachAsFirstFree = async (names: string[], bytes: Buffer): Promise<{ name: string; choice: number }> => {
    for (const [choice, wanted] of names.entries()) {
      const name = await attach(wanted, bytes);
      if (name) return { name, choice };
    }
    throw new BuildError(
      `Another job has attached ${names.at(-1)} to this release. Give the projects different names.`,
    );
  };

  const own = path.basename(paths[0]!, '.tar.gz');
  let stems = [own, `${own}-${variant}`, `${own}-${variant}-${mark}`].map(asAssetName);
  const attached: { name: string; digest: string }[] = [];
  for (const file of paths) {
    const bytes = fs.readFileSync(file);
    const { name, choice } = await attachAsFirstFree(
      stems.map((stem) => stem + path.basename(file).slice(own.length)),
      bytes,
    );
    stems = stems.slice(choice);
    attached.push({ name, digest: sha256(bytes) });
  }
  const sums = Buffer.from(attached.map(({ name, digest }) => `${digest}  ${name}\n`).join(''));
  const usual = isOneOfMany ? [] : [CHECKSUMS];
  const checksums = await attachAsFirstFree([...usual, ...stems.map((stem) => `${stem}.${CHECKSUMS}`)], sums);
  return [...attached, checksums].map(({ name }) => name);
}

/** GitHub puts dots in place of unusual characters, and allows none at the start. */
function asAssetName(name: string): string {
  return name.replace(/[^\w.+-]+/g, '.').replace(/^\.+/, '');
}
