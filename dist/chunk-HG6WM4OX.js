// src/engine/step.ts
var PRIVATE_FOLDER = ".fb";
var WORKING_FOLDER = "/proc/self/cwd";

export {
  PRIVATE_FOLDER,
  WORKING_FOLDER
};
