import { useFormScope } from '../FormScope';
import { EDITORS, KINDS, takesWholeList } from './editors';
import { kindOf } from './kind';
import type { FieldProps } from './props';
import { TemplatedField } from './TemplatedField';

/** One value, in the editor that its schema names, or else the one for its type. */
export function Field(props: FieldProps) {
  const { templates } = useFormScope();
  const { schema } = props;
  const kind = kindOf(schema);
  const named = schema.writeOnly
    ? EDITORS.get('secret')
    : (EDITORS.get(schema['x-editor'] ?? '') ?? EDITORS.get(schema.format ?? ''));
  const Editor = named && (kind !== 'list' || takesWholeList(named)) ? named : KINDS[kind];
  return templates && !named ? <TemplatedField {...props} plain={Editor} /> : <Editor {...props} />;
}
