// src/support/file-system.ts
function namesIn(folder, files) {
  return files.list(folder).map(({ name }) => name);
}

// src/project/config/profiles.ts
var RESERVED_PROFILES = ["reports", "dist"];

export {
  namesIn,
  RESERVED_PROFILES
};
