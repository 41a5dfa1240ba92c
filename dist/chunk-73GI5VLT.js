// src/support/installation.ts
import fs from "node:fs";
import path from "node:path";
function installationFolder() {
  let folder = import.meta.dirname;
  while (!fs.existsSync(path.join(folder, "runtime", "dispatch.c"))) {
    if (folder === "/") throw new Error("This installation of fortran-build has lost its runtime folder.");
    folder = path.dirname(folder);
  }
  return folder;
}
function readRuntimeSource(name) {
  return fs.readFileSync(path.join(installationFolder(), "runtime", name));
}
function toolVersion() {
  const manifest = fs.readFileSync(path.join(installationFolder(), "package.json"), "utf8");
  return JSON.parse(manifest).version;
}

export {
  installationFolder,
  readRuntimeSource,
  toolVersion
};
