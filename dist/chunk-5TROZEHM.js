// src/testing/model.ts
function hasFailed({ status }) {
  return status === "failed" || status === "timeout";
}
function describeRun({
  name,
  target,
  ranks,
  threads,
  emulated
}) {
  const details = [target, ranks > 1 && `${ranks} ranks`, threads > 1 && `${threads} threads`, emulated && "emulated"];
  return `${name} [${details.filter(Boolean).join(", ")}]`;
}

export {
  hasFailed,
  describeRun
};
