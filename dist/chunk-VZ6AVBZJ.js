// src/support/shell-words.ts
function splitWords(text) {
  const words = [];
  let word;
  for (const [piece, single, double, escaped] of text.matchAll(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|\s+|./gs)) {
    if (piece === "'" || piece === '"') return void 0;
    if (/^\s/.test(piece)) {
      if (word !== void 0) words.push(word);
      word = void 0;
    } else {
      word = (word ?? "") + (single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? piece);
    }
  }
  return word === void 0 ? words : [...words, word];
}
function quoteWords(words) {
  return words.map((word) => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

export {
  splitWords,
  quoteWords
};
