const [QUOTE, COMMA, COLON] = [34, 44, 58];
const isOpening = (code: number): boolean => code === 91 || code === 123;
const isClosing = (code: number): boolean => code === 93 || code === 125;

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
}

/**
 * Finds the JSON of each slice in a saved text, so that a write can reuse it. The text must be
 * valid JSON, and its `state` an object.
 */
export function splitState(text: string): Map<string, string> {
  const slices = new Map<string, string>();
  // The name being read at each depth: the envelope's field is at 1, and the slice at 2.
  const names: (string | undefined)[] = [];
  let depth = 0;
  let valueStart = 0;

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const end = endOfString(text, at);
      if (depth <= 2) names[depth] ??= JSON.parse(text.slice(at, end + 1)) as string;
      at = end;
    } else if (isOpening(code)) {
      depth++;
    } else if (code === COLON && depth === 2) {
      valueStart = at + 1;
    } else if (code === COMMA || isClosing(code)) {
      const name = depth === 2 && names[1] === 'state' ? names[2] : undefined;
      if (name !== undefined) slices.set(name, text.slice(valueStart, at));
      if (depth <= 2) names[depth] = undefined;
      if (code !== COMMA) depth--;
    }
  }
  return slices;
}
