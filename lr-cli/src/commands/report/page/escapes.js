// The input of a grammar of bytes as people type and see it: as inside a byte string.
// A byte is held as the character with its number.

/** @type {Record<string, string>} */
const ESCAPES = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };
/** @type {Record<string, string>} */
const MEANINGS = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/** The bytes in printable ASCII. @param {string} bytes */
export function escapeBytes(bytes) {
  return bytes.replace(
    /[^ -~]|\\/g,
    (byte) => ESCAPES[byte] ?? `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** The bytes that a text stands for, unless a backslash begins no escape. @param {string} text */
export function unescapeBytes(text) {
  const encoded = Array.from(new TextEncoder().encode(text), (it) => String.fromCharCode(it));
  const spellings = Array.from(encoded.join("").match(/\\x[\da-fA-F]{2}|\\[nrt0\\"']|./gs) ?? []);
  if (spellings.includes("\\")) return undefined;
  return spellings.map((it) => {
    if (it.length === 1) return it;
    return it[1] === "x"
      ? String.fromCharCode(parseInt(it.slice(2), 16))
      : (MEANINGS[it[1]] ?? it[1]);
  });
}
