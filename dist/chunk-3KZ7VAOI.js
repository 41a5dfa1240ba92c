// src/pipeline/stages.ts
var COMMAND_STAGES = {
  build: ["build"],
  test: ["build", "test"],
  package: ["build", "package"],
  install: ["build", "package"],
  ci: ["build", "test", "package"]
};

export {
  COMMAND_STAGES
};
