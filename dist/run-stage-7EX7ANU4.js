import {
  openWorld
} from "./chunk-4UT5EIKZ.js";
import "./chunk-X775M75J.js";
import "./chunk-RIWN4UCO.js";
import "./chunk-FFA7NSKG.js";
import {
  isLibrary
} from "./chunk-KZSTUVIL.js";
import {
  usableCores
} from "./chunk-DRVGCQU3.js";
import "./chunk-GCIR6EDL.js";
import "./chunk-QOWWR3NN.js";
import "./chunk-TZEDNRJP.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-M3AYPOJM.js";
import "./chunk-C3JGAG57.js";
import "./chunk-IWY3CMRT.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-ISHMI55C.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import {
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import "./chunk-PPU33JOV.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/pipeline/run-stage.ts
import path from "node:path";
var DEFAULT_RANKS = 2;
async function planLaunch(workspace, built, request, context) {
  const { settings, given } = workspace;
  const { name, path: file, parallelism } = chooseProgram(built.products, request.program);
  for (const key of ["ranks", "threads"]) {
    if ((given[key]?.length ?? 1) > 1) throw new UsageError(`"run" takes one number for --${key}.`);
  }
  if (!parallelism.startsMpi && (given.ranks?.[0] ?? 1) > 1)
    throw new UsageError(`"${name}" does not start MPI, so it cannot have --ranks.`);
  const ranks = parallelism.startsMpi ? settings.ranks?.[0] ?? DEFAULT_RANKS : 1;
  const world = parallelism.startsMpi || given.launcher ? await openWorld(workspace, built, [ranks], parallelism.startsMpi, context) : void 0;
  const threads = given.threads?.[0] ?? (ranks > 1 && !context.env.OMP_NUM_THREADS ? Math.max(1, Math.floor(usableCores() / ranks)) : void 0);
  return {
    argv: [path.join(built.folder, file), ...request.args],
    cwd: request.cwd,
    variables: Object.fromEntries(
      Object.entries(context.env).filter(
        (entry) => /^(FORTRAN_TP|OMP_)\w*$/.test(entry[0]) && !(threads && entry[0] === "OMP_NUM_THREADS")
      )
    ),
    ranks,
    threads,
    stackBytes: settings["stack-size"],
    launcher: world?.launcher,
    script: path.join(workspace.output, ".state", `run-${process.pid}.sh`)
  };
}
function chooseProgram(products, name) {
  const programs = products.filter(({ kind }) => kind === "program");
  const runnable = [...programs, ...products.filter((product) => !isLibrary(product) && product.kind !== "program")];
  const chosen = name === void 0 ? programs.length === 1 ? programs[0] : void 0 : runnable.find((each) => each.name === name);
  if (chosen) return chosen;
  const names = runnable.map((each) => each.name);
  if (names.length === 0) throw new UsageError("This project has no program to run.");
  const problem = name === void 0 ? "Name the program to run." : `There is no program "${name}".${didYouMean(name, names)}`;
  throw new UsageError(`${problem} The project has ${listOf(names)}.`);
}
export {
  planLaunch
};
