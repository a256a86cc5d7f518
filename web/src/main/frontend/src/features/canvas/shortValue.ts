const TOKEN = /"(?:[^"\\]|\\.)*(?:":?|\\?$)|[{}[\],]|[^"{}[\],]+/g;

/** What triggers and device nodes put around a value. It would push that out of sight. */
const WRAPPING = /^(success: true$|(functionId|durationMs|timestamp|_\w+): )/;

/** JSON text, which may be cut off, for the one line under a node: names unquoted, and the value first. */
export function shortValue(json: string): string {
  const isRecord = json.startsWith('{"');
  const members: string[] = [];
  let member = '';
  let depth = 0;
  for (const token of json.slice(isRecord ? 1 : 0).match(TOKEN) ?? []) {
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (depth < 0) break;
    if (token === ',' && depth === 0) {
      members.push(member);
      member = '';
    } else {
      member += token === ',' ? ', ' : token.replace(/^"(.*)":$/, '$1: ');
    }
  }
  return [...members, member]
    .sort((a, b) => Number(WRAPPING.test(a)) - Number(WRAPPING.test(b)))
    .join(', ');
}
