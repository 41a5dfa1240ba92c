import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/support/epoch.ts
function sourceDateEpoch({ SOURCE_DATE_EPOCH: epoch }) {
  if (!epoch) return void 0;
  if (!/^\d{1,10}$/.test(epoch))
    throw new UsageError(`SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not "${epoch}".`);
  return Number(epoch);
}

export {
  sourceDateEpoch
};
