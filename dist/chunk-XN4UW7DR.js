// src/support/digest.ts
import { hash } from "node:crypto";
function sha256(data) {
  return hash("sha256", data);
}
function isSha256(value) {
  return typeof value === "string" && /^[0-9a-f]{64}$/.test(value);
}

export {
  sha256,
  isSha256
};
