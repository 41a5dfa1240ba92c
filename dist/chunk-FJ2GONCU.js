// src/project/profiles.ts
var RELEASE = ["-O3", "-g1", "-falign-functions=64"];
var C_DEBUG = ["-O0", "-g", "-Wall"];
var BUILT_IN = {
  gfortran: /* @__PURE__ */ new Map([
    ["release", { flags: RELEASE, "c-flags": RELEASE }],
    ["debug", { flags: [...C_DEBUG, "-fcheck=bounds,do,mem,pointer"], "c-flags": C_DEBUG }],
    ["plain", {}]
  ]),
  flang: /* @__PURE__ */ new Map([
    ["release", { flags: ["-O3", "-gline-tables-only"], "c-flags": RELEASE }],
    ["debug", { flags: ["-O0", "-g"], "c-flags": C_DEBUG }],
    ["plain", {}]
  ])
};
var RESERVED_PROFILES = ["reports", "dist"];

export {
  RESERVED_PROFILES
};
