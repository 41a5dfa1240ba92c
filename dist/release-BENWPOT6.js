import {
  GitHubError
} from "./chunk-FIZ4A5LF.js";
import {
  BuildError
} from "./chunk-V2YJHNUM.js";

// src/action/release.ts
import fs from "node:fs";
import path from "node:path";
var MOST_UPLOADS = 4;
async function attachToRelease(github, repository, tag, files) {
  const releases = `/repos/${repository}/releases`;
  try {
    const release = await findOrCreate(github, releases, tag);
    for (const [name, file] of files) await replaceAsset(github, releases, release, name, file);
    return release.html_url;
  } catch (error) {
    if (!(error instanceof GitHubError)) throw error;
    const advice = [401, 403, 404].includes(error.status) && !error.isRateLimit ? ' The job needs "permissions: contents: write".' : "";
    throw new BuildError(`The release for ${tag} could not be updated: ${error.message}.${advice}`);
  }
}
async function findOrCreate(github, releases, tag) {
  const find = async () => await github.call("GET", `${releases}/tags/${encodeURIComponent(tag)}`).catch(ignoring(404)) ?? // A draft has no tag yet, so it can be found only in the list.
  (await github.list(releases)).find((release) => release.tag_name === tag);
  const existing = await find();
  if (existing) return existing;
  try {
    return await github.call("POST", releases, {
      tag_name: tag,
      name: tag,
      prerelease: /\d-(alpha|beta|rc|pre|dev)/i.test(tag)
    });
  } catch (error) {
    const created = error instanceof GitHubError && error.status === 422 ? await find() : void 0;
    if (!created) throw error;
    return created;
  }
}
async function replaceAsset(github, releases, release, name, file) {
  const url = `${release.upload_url.replace(/\{.*/, "")}?name=${encodeURIComponent(name)}&label=${encodeURIComponent(name)}`;
  const type = { ".gz": "application/gzip", ".json": "application/json" }[path.extname(name)] ?? "text/plain";
  for (let attempt = 1; ; attempt++) {
    const assets = await github.list(`${releases}/${release.id}/assets`);
    for (const { id } of assets.filter((asset) => asset.name === name || asset.label === name)) {
      await github.call("DELETE", `${releases}/assets/${id}`).catch(ignoring(404));
    }
    try {
      return await github.upload(url, fs.readFileSync(file), type);
    } catch (error) {
      const isNameTaken = error instanceof GitHubError && error.status === 422 && error.message.includes("already_exists");
      if (!isNameTaken || attempt === MOST_UPLOADS) throw error;
    }
  }
}
function ignoring(status) {
  return (error) => {
    if (!(error instanceof GitHubError) || error.status !== status) throw error;
  };
}
export {
  attachToRelease
};
