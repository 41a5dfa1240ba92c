// src/action/transfer.ts
import { restoreCache, saveCache } from "./vendor/actions-cache.js";
var [direction, folder = "", key = "", ...fallbacks] = process.argv.slice(2);
var answer = direction === "restore" ? await restoreCache([folder], key, fallbacks) : await saveCache([folder], key) !== -1 && key;
process.stdout.write(`
key=${answer || ""}
`);
