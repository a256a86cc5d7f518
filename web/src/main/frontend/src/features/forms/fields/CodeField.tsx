import { CodeEditor } from '../editors/CodeEditor';
import { useCompleter } from '../expression/useCompleter';
import { useInputProps, type FieldProps } from './props';
import { textOrDefault } from './scalars';

export function CodeField(props: FieldProps) {
  const { description, error, readOnly } = useInputProps(props);
  const { text, setText } = textOrDefault(props);
  const named = props.schema['x-editor'] ?? props.schema.format;
  const language = named === 'php' || named === 'sql' ? named : 'javascript';
  const complete = useCompleter(language === 'javascript' ? 'expression' : 'none');
  return (
    <CodeEditor
      label={props.label}
      required={props.required}
      {...{ language, description, error, readOnly, complete }}
      value={text}
      onChange={setText}
    />
  );
}
