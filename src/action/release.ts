import fs from 'node:fs';
import path from 'node:path';
import { BuildError } from '../support/errors.ts';
import { type GitHub, GitHubError } from './github.ts';

interface Release {
  id: number;
  tag_name: string;
  html_url: string;
  upload_url: string;
}

interface Asset {
  id: number;
  name: string;
  label?: string | null;
}

const MOST_UPLOADS = 4;

/** Attaches files to a tag's release, under the given names, and returns the release's address. */
export async function attachToRelease(
  github: GitHub,
  repository: string,
  tag: string,
  files: Map<string, string>,
): Promise<string> {
  const releases = `/repos/${repository}/releases`;
  try {
    const release = await findOrCreate(github, releases, tag);
    for (const [name, file] of files) await replaceAsset(github, releases, release, name, file);
    return release.html_url;
  } catch (error) {
    if (!(error instanceof GitHubError)) throw error;
    const advice =
      [401, 403, 404].includes(error.status) && !error.isRateLimit
        ? ' The job needs "permissions: contents: write".'
        : '';
    throw new BuildError(`The release for ${tag} could not be updated: ${error.message}.${advice}`);
  }
}

async function findOrCreate(github: GitHub, releases: string, tag: string): Promise<Release> {
  const find = async (): Promise<Release | undefined> =>
    (await github.call<Release>('GET', `${releases}/tags/${encodeURIComponent(tag)}`).catch(ignoring(404))) ??
    // A draft has no tag yet, so it can be found only in the list.
    (await github.list<Release>(releases)).find((release) => release.tag_name === tag);
  const existing = await find();
  if (existing) return existing;
  try {
    return await github.call<Release>('POST', releases, {
      tag_name: tag,
      name: tag,
      prerelease: /\d-(alpha|beta|rc|pre|dev)/i.test(tag),
    });
  } catch (error) {
    // Another job of the matrix may have created it in the meantime.
    const created = error instanceof GitHubError && error.status === 422 ? await find() : undefined;
    if (!created) throw error;
    return created;
  }
}

/** A failed upload can leave an empty asset that blocks the name, so each attempt clears the name first. */
async function replaceAsset(
  github: GitHub,
  releases: string,
  release: Release,
  name: string,
  file: string,
): Promise<void> {
  // GitHub rewrites unusual characters in a name, and keeps the label as it is.
  const url = `${release.upload_url.replace(/\{.*/, '')}?name=${encodeURIComponent(name)}&label=${encodeURIComponent(name)}`;
  const type = { '.gz': 'application/gzip', '.json': 'application/json' }[path.extname(name)] ?? 'text/plain';
  for (let attempt = 1; ; attempt++) {
    const assets = await github.list<Asset>(`${releases}/${release.id}/assets`);
    for (const { id } of assets.filter((asset) => asset.name === name || asset.label === name)) {
      await github.call('DELETE', `${releases}/assets/${id}`).catch(ignoring(404));
    }
    try {
      return await github.upload(url, fs.readFileSync(file), type);
    } catch (error) {
      const isNameTaken =
        error instanceof GitHubError && error.status === 422 && error.message.includes('already_exists');
      if (!isNameTaken || attempt === MOST_UPLOADS) throw error;
    }
  }
}

function ignoring(status: number): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof GitHubError) || error.status !== status) throw error;
  };
}
