import {
  isFile,
  isFolder,
  listFiles,
  makeFolder,
  readIfPresent,
  readOwnJson,
  remove,
  statIfPresent,
  writeAtomically,
  writeIfChanged,
  writeWithFolders
} from "./chunk-EG72R5NB.js";
import {
  formatBytes
} from "./chunk-6ZCMHRYH.js";
import {
  attempt
} from "./chunk-KQHWVVT6.js";

// src/support/disk.ts
import fs from "node:fs";
var disk = {
  stat: statIfPresent,
  exists: (file) => fs.existsSync(file),
  isFile,
  isFolder,
  isExecutable: (file) => attempt(() => isFile(file) && (fs.accessSync(file, fs.constants.X_OK), true), false),
  identityOf,
  realPath: (file) => fs.realpathSync.native(file),
  read: (file) => fs.readFileSync(file),
  readUpTo,
  readIfPresent,
  readOwnJson,
  list: (folder) => fs.readdirSync(folder, { withFileTypes: true }),
  listFiles,
  freeBytes,
  write: writeWithFolders,
  writeAtomically,
  writeIfChanged,
  append: (file, data) => fs.appendFileSync(file, data),
  openToAppend,
  hardLink: (name, existing) => fs.linkSync(existing, name),
  touch: (file, time) => fs.utimesSync(file, time, time),
  makeFolder,
  unlink: (file) => fs.unlinkSync(file),
  remove
};
function identityOf(file) {
  const { dev, ino } = fs.statSync(file, { bigint: true });
  return `${dev}/${ino}`;
}
function readUpTo(file, limit) {
  const descriptor = fs.openSync(file, "r");
  try {
    if (fs.fstatSync(descriptor).size > limit) throw new Error(`it is larger than ${formatBytes(limit)}`);
    return fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
function freeBytes(folder) {
  const { bavail, bsize } = fs.statfsSync(folder);
  return bavail * bsize;
}
function openToAppend(file) {
  const descriptor = fs.openSync(file, "a");
  return { descriptor, close: () => fs.closeSync(descriptor) };
}

export {
  disk
};
