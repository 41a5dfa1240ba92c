// src/project/patterns.ts
import path from "node:path";
async function matcherFor(pattern) {
  const name = path.normalize(pattern).replace(/\/$/, "");
  const isNamed = (file) => name === "." ? !file.startsWith("../") : file === name || file.startsWith(`${name}/`);
  if (!/[*?[{]/.test(name)) return isNamed;
  const { default: picomatch } = await import("./vendor/picomatch.js");
  const glob = name.includes("/") ? name : `**/${name}`;
  const isMatch = picomatch([glob, ...glob.endsWith("*") ? [] : [`${glob}/**`]], { dot: true });
  return (file) => isNamed(file) || isMatch(file);
}
function baseOf(pattern) {
  const parts = path.normalize(pattern).split("/");
  const wild = parts.findIndex((part) => /[*?[{]/.test(part));
  return (wild < 0 ? parts : parts.slice(0, wild)).join("/").replace(/\/$/, "") || ".";
}

export {
  matcherFor,
  baseOf
};
