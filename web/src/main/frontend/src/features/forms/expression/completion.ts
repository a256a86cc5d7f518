import { previewValue, type Candidate } from './upstream';

/** Where a text may name data: inside `{{ }}`, anywhere, as a whole, or nowhere. */
export type Mode = 'template' | 'expression' | 'path' | 'none';

export interface Completion {
  from: number;
  to: number;
  options: { path: string; preview: string; insert: string }[];
}

/** With `browsing`, the user has asked for the list, and gets it wherever the caret is. */
export type Completer = (text: string, caret: number, browsing?: boolean) => Completion | undefined;

const MOST_OPTIONS = 60;
const PATH_AT_END = /(?:\$node\[(?:"[^"]*"?)?)?[\p{L}\d_$.[\]]*$/u;

interface Place {
  from: number;
  to: number;
  typed: string;
  wrap: (path: string) => string;
}

function placeOf(text: string, caret: number, mode: Mode, browsing: boolean): Place | undefined {
  if (mode === 'path') {
    return { from: 0, to: text.length, typed: browsing ? '' : text.trim(), wrap: (path) => path };
  }
  const before = text.slice(0, caret);
  const after = text.slice(caret);
  const inBraces = before.lastIndexOf('{{') > before.lastIndexOf('}}');
  if (mode === 'template' && !inBraces) {
    if (!browsing) return undefined;
    return { from: caret, to: caret, typed: '', wrap: (path) => `{{ ${path} }}` };
  }
  const typed = PATH_AT_END.exec(before.slice(-200))?.[0] ?? '';
  const from = caret - typed.length;
  const justOpened = /\{\{\s*$/.test(before.slice(-200));
  const inQuotes =
    (before
      .slice(0, from)
      .split(/\{\{|\n/)
      .at(-1)
      ?.match(/['"]/g)?.length ?? 0) % 2;
  if (!browsing && (inQuotes || /^[\d.[\]]/.test(typed) || (!typed && !justOpened))) {
    return undefined;
  }
  const opening = before.slice(0, from).endsWith('{{') ? ' ' : '';
  const closing = inBraces && !(after.split('{{')[0] ?? '').includes('}}') ? ' }}' : '';
  return {
    from,
    to: caret + (/^[\w$]*/.exec(after)?.[0].length ?? 0),
    typed: browsing ? '' : typed,
    wrap: (path) => opening + path + closing,
  };
}

/** Paths that start with what was typed, then those with a later part that does. */
function matching(candidates: Candidate[], typed: string): Candidate[] {
  const sought = typed.toLowerCase();
  const starts = ({ path }: Candidate) => path.toLowerCase().startsWith(sought);
  const holds = ({ path }: Candidate) =>
    ['.', '$', '"'].some((mark) => path.toLowerCase().includes(mark + sought));
  return [...candidates.filter(starts), ...candidates.filter((one) => !starts(one) && holds(one))];
}

export function completer(mode: Mode, candidates: () => Candidate[]): Completer {
  return (text, caret, browsing = false) => {
    const place = mode === 'none' ? undefined : placeOf(text, caret, mode, browsing);
    if (!place) return undefined;
    const found = matching(candidates(), place.typed);
    const isComplete = found.length === 1 && found[0]?.path === place.typed;
    if (found.length === 0 || isComplete) return undefined;
    const options = found.slice(0, MOST_OPTIONS).map(({ path, value }) => ({
      path,
      preview: previewValue(value),
      insert: place.wrap(path),
    }));
    return { from: place.from, to: place.to, options };
  };
}
