import {
  errorCode,
  isMissingFile
} from "./chunk-KQHWVVT6.js";

// src/support/files.ts
import fs from "node:fs";
import path from "node:path";
function writeAtomically(file, data, mode = 438) {
  const temporary = temporaryBeside(file);
  try {
    writeWithFolders(temporary, data, mode);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (isFile(temporary)) fs.rmSync(temporary);
    throw error;
  }
}
function writeIfChanged(file, bytes) {
  if (!readIfPresent(file)?.equals(bytes)) writeAtomically(file, bytes);
}
function temporaryBeside(file) {
  return path.join(path.dirname(file), `.tmp-${process.pid}-${Math.random().toString(36).slice(2)}`);
}
function writeWithFolders(file, data, mode = 438) {
  try {
    fs.writeFileSync(file, data, { mode });
  } catch (error) {
    if (!isMissingFile(error)) throw error;
    makeFolder(path.dirname(file));
    fs.writeFileSync(file, data, { mode });
  }
}
function makeFolder(folder) {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    if (!isMissingFile(error)) throw error;
    let first = path.resolve(folder);
    while (!fs.existsSync(path.dirname(first))) first = path.dirname(first);
    fs.mkdirSync(first);
    throw error;
  }
}
function readIfPresent(file) {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (isMissingFile(error)) return void 0;
    throw error;
  }
}
function readOwnJson(file, format) {
  try {
    const value = JSON.parse(fs.readFileSync(file, "utf8"));
    return value?.format === format ? value : void 0;
  } catch {
    return void 0;
  }
}
function statIfPresent(file) {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (isMissingFile(error) || ["ELOOP", "ENAMETOOLONG", "EACCES"].includes(errorCode(error) ?? "")) return void 0;
    throw error;
  }
}
function isFile(file) {
  return statIfPresent(file)?.isFile() ?? false;
}
function isFolder(file) {
  return statIfPresent(file)?.isDirectory() ?? false;
}
function listFiles(folder) {
  if (!isFolder(folder)) return [];
  const below = (prefix) => fs.readdirSync(path.join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const relative = path.join(prefix, entry.name);
    return entry.isDirectory() ? below(relative) : [relative];
  });
  return below("").sort();
}
function remove(file) {
  fs.rmSync(file, { recursive: true, force: true });
}
function isInside(folder, file) {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith("../");
}

export {
  writeAtomically,
  writeIfChanged,
  writeWithFolders,
  makeFolder,
  readIfPresent,
  readOwnJson,
  statIfPresent,
  isFile,
  isFolder,
  listFiles,
  remove,
  isInside
};
