// src/support/context.ts
function note(context, message) {
  context.emit({ type: "note", message });
}
function report(context, diagnostics) {
  if (diagnostics.length > 0) context.emit({ type: "diagnostics", diagnostics });
}

export {
  note,
  report
};
