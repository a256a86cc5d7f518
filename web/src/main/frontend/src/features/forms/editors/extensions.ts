import { autocompletion, closeBrackets, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { styleNonce } from '../../../app/nonce';
import type { Completer } from '../expression/completion';
import type { Language } from './CodeEditor';

/** Tab is left unbound, so that it moves on to the next field. */
export const basics: Extension = [
  EditorView.cspNonce.of(styleNonce),
  EditorView.lineWrapping,
  lineNumbers(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  syntaxHighlighting(classHighlighter),
  keymap.of([...defaultKeymap, ...historyKeymap]),
];

export function completionFrom(complete: Completer): Extension {
  const autocomplete: CompletionSource = ({ state, pos }) => {
    const found = complete(state.doc.toString(), pos);
    if (!found) return null;
    const options = found.options.map(({ path, preview, insert }) => ({
      label: path,
      detail: preview,
      apply: insert,
    }));
    return { from: found.from, to: found.to, options, filter: false };
  };
  return EditorState.languageData.of(() => [{ autocomplete }]);
}

export async function loadLanguage(language: Language): Promise<Extension> {
  switch (language) {
    case 'javascript':
      return (await import('@codemirror/lang-javascript')).javascript();
    case 'php':
      return (await import('@codemirror/lang-php')).php({ plain: true });
    case 'json':
      return (await import('@codemirror/lang-json')).json();
    case 'sql': {
      const { sql, PostgreSQL } = await import('@codemirror/lang-sql');
      return sql({ dialect: PostgreSQL, upperCaseKeywords: true });
    }
    case 'text':
      return [];
  }
}
