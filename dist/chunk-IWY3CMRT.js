import {
  splitWords
} from "./chunk-VZ6AVBZJ.js";
import {
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";

// src/support/fields.ts
var FieldError = class extends Error {
  path;
  constructor(message, path = []) {
    super(message);
    this.path = path;
  }
};
function field(expects, convert, choices = []) {
  const parse = (value) => {
    const result = convert(value);
    if (result !== void 0) return result;
    throw new FieldError(
      `must be ${expects}, not ${JSON.stringify(value)}.${typeof value === "string" ? didYouMean(value, choices) : ""}`
    );
  };
  return { expects, parse };
}
function matching(expects, form) {
  return field(expects, (value) => typeof value === "string" && form.test(value) ? value : void 0);
}
var text = matching("text", /^[^\0]+$/);
var fileName = matching(
  "a name with no slash that starts with a letter or a digit",
  /^[\p{L}\p{N}_][^/\\\p{Cc}]*$/u
);
var flag = field(
  "true or false",
  (value) => typeof value === "boolean" ? value : typeof value === "string" && /^(true|false)$/i.test(value) ? value.toLowerCase() === "true" : void 0
);
var formatVersion = field(
  "1 (a higher number needs a newer fortran-build)",
  (value) => value === 1 ? value : void 0
);
var httpUrl = {
  expects: "an http or https URL",
  parse(value) {
    if (typeof value === "string" && /^https?:\/\//i.test(value) && URL.canParse(value)) return value;
    throw new FieldError("must be an http or https URL.");
  }
};
function oneOf(...choices) {
  return field(listOf(choices, "or"), (value) => choices.find((choice) => choice === value), choices);
}
var switchOrAuto = field("auto, on or off", (value) => {
  const word = String(value).toLowerCase();
  return word === "auto" ? word : /^(on|true)$/.test(word) ? true : /^(off|false)$/.test(word) ? false : void 0;
});
function numeric(expects, isValid) {
  return field(expects, (value) => {
    const number = typeof value === "string" && /^[\d.]+(e[-+]?\d+)?$/i.test(value) ? Number(value) : value;
    return typeof number === "number" && Number.isFinite(number) && isValid(number) ? number : void 0;
  });
}
var wholeNumber = numeric(
  "a whole number of 1 or more",
  (number) => Number.isSafeInteger(number) && number > 0
);
var seconds = numeric("a number of seconds above 0, up to 2000000", (number) => number > 0 && number <= 2e6);
var tolerance = numeric("a number of 0 or more", (number) => number >= 0);
var pattern = field("a regular expression", (value) => {
  try {
    return typeof value === "string" && value !== "" ? new RegExp(value) : void 0;
  } catch {
    return void 0;
  }
});
var byteSize = field("a size such as 500MB or 5GB", (value) => {
  const [, amount, prefix = "", binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i?))?b?$/i.exec(String(value)) ?? [];
  return amount ? Math.round(Number(amount) * (binary ? 1024 : 1e3) ** (prefix ? "kmgt".indexOf(prefix.toLowerCase()) + 1 : 0)) : void 0;
});
var words = field("a list of strings, or one string with balanced quotes", (value) => {
  if (typeof value === "string") return splitWords(value);
  return Array.isArray(value) && value.every((word) => typeof word === "string") ? value : void 0;
});
function list(item) {
  return {
    expects: `a list, each item ${item.expects}`,
    parse: (value) => (Array.isArray(value) ? value : [value]).map((each, index) => parseAt(index, item, each))
  };
}
function commaList(item) {
  const expects = `a comma-separated list, each item ${item.expects}`;
  const parse = (value) => {
    const items = list(item).parse(
      typeof value === "string" ? value.split(/[,\n]/).map((part) => part.trim()).filter(Boolean) : value
    );
    if (items.length === 0) throw new FieldError(`must be ${expects}, and not empty.`);
    return items;
  };
  return { expects, parse };
}
function table(shape, ...required) {
  const parse = (value) => {
    const entries = entriesOf(value).map(([key, each]) => {
      if (Object.hasOwn(shape, key)) return [key, parseAt(key, shape[key], each)];
      const hint = didYouMean(key, Object.keys(shape)) || ` The keys here are ${listOf(Object.keys(shape))}.`;
      throw new FieldError(`is not a known key.${hint}`, [key]);
    });
    const missing = required.find((key) => !Object.hasOwn(value, key));
    if (missing) throw new FieldError(`needs the key "${missing}".`);
    return Object.fromEntries(entries);
  };
  return { expects: "a table", parse };
}
function dictionary(keys, item) {
  return {
    expects: "a table",
    parse: (value) => new Map(entriesOf(value).map(([key, each]) => [parseAt(key, keys, key), parseAt(key, item, each)]))
  };
}
function entriesOf(value) {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Date) {
    throw new FieldError(`must be a table, not ${JSON.stringify(value)}.`);
  }
  return Object.entries(value);
}
function parseAt(key, item, value) {
  try {
    return item.parse(value);
  } catch (error) {
    throw error instanceof FieldError ? new FieldError(error.message, [key, ...error.path]) : error;
  }
}

export {
  FieldError,
  field,
  matching,
  text,
  fileName,
  flag,
  formatVersion,
  httpUrl,
  oneOf,
  switchOrAuto,
  wholeNumber,
  seconds,
  tolerance,
  pattern,
  byteSize,
  words,
  list,
  commaList,
  table,
  dictionary
};
