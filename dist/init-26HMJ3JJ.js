import {
  defaultName
} from "./chunk-7BJKIUCC.js";
import "./chunk-4LIJ3HDK.js";
import "./chunk-IEPDMCVB.js";
import {
  CONFIG_FILE
} from "./chunk-E7OE62BK.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-VCHBVP7Z.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import {
  isFile
} from "./chunk-OTNGTKDF.js";
import {
  UsageError,
  errorCode
} from "./chunk-7TNDPNBP.js";

// src/cli/commands/init.ts
import fs from "node:fs";
import path from "node:path";
function initCommand({ location }, session) {
  const file = location.endsWith(".toml") ? location : path.join(location, CONFIG_FILE);
  if (isFile(path.dirname(file))) throw new UsageError(`${path.dirname(file)} is a file. Give the project's folder.`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(file, startingFile(defaultName(path.dirname(file), session.context.env)), { flag: "wx" });
  } catch (error) {
    throw errorCode(error) === "EEXIST" ? new UsageError(`${file} exists already. Edit it, or delete it to start again.`) : error;
  }
  session.answer({ ok: true, path: path.basename(file) }, `Wrote ${file}.
`);
  return 0;
}
function startingFile(name) {
  return `# Settings for fortran-build. Every key is optional: sources, programs and tests are found without them.
format = 1
name = ${JSON.stringify(name)}

# tp = ["x86-64", "x86-64-v3", "x86-64-v4"]
# sources = ["src", "app", "test"]
# exclude = ["src/unused"]
# defines = ["USE_DOUBLE", "MAX_CELLS=4096"]
# include = ["include"]
# flags = "-fimplicit-none"
# link = ["lapack", "blas"]

# [[program]]
# name = "solver"
# main = "app/main.f90"

# [[library]]
# kind = "both"
# sources = ["src"]

# [[file]]
# match = "src/legacy/*.f"
# flags = "-O1 -std=legacy"

# [profiles.checked]
# inherits = "release"
# flags = "-fcheck=bounds"
`;
}
export {
  initCommand
};
