import { parseJson, stringifyJson, type Json } from '../../../api/json';
import { messageOf } from '../../../api/problem';
import { useDraft } from '../useDraft';
import { CodeEditor, type CodeEditorProps } from './CodeEditor';

interface JsonEditorProps extends Omit<CodeEditorProps, 'language' | 'value' | 'onChange'> {
  value: Json | undefined;
  /** Called only for text that is JSON, and with `undefined` for none. */
  onChange: (value: Json | undefined) => void;
  /** Told after each edit whether the text is JSON, so that a button can wait for it. */
  onValidity?: (valid: boolean) => void;
}

interface Draft {
  text: string;
  fault?: string;
}

const show = (value: Json | undefined): Draft => ({
  text: value === undefined ? '' : stringifyJson(value, 2),
});

export function JsonEditor({ value, onChange, onValidity, error, ...editor }: JsonEditorProps) {
  const [draft, keep] = useDraft(value, show);
  const edit = (text: string) => {
    let parsed: Json | undefined;
    try {
      parsed = text.trim() ? parseJson(text) : undefined;
    } catch (malformed) {
      keep({ text, fault: `Not applied until it is JSON: ${messageOf(malformed)}` }, value);
      onValidity?.(false);
      return;
    }
    keep({ text }, parsed);
    onValidity?.(true);
    onChange(parsed);
  };
  return (
    <CodeEditor
      {...editor}
      language="json"
      error={draft.fault ?? error}
      value={draft.text}
      onChange={edit}
    />
  );
}
