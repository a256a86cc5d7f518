import { useState, type ComponentType } from 'react';
import { ExpressionField } from '../expression/ExpressionField';
import { holdsTemplate, jsonText, numberText, plainText } from '../valueText';
import { kindOf } from './kind';
import type { FieldProps } from './props';
import { Switchable } from './Switchable';

/** A field that takes a template or a placeholder in place of a value of its own type. */
export function TemplatedField({
  plain: Plain,
  ...props
}: FieldProps & { plain: ComponentType<FieldProps> }) {
  const [asked, setAsked] = useState(false);
  const kind = kindOf(props.schema);
  if (kind === 'text') return <ExpressionField {...props} codec={plainText} />;
  if (kind === 'number') return <ExpressionField {...props} codec={numberText} />;
  if (kind === 'any' || props.bare) return <Plain {...props} />;

  const isTemplate = asked || holdsTemplate(props.value);
  const toggle = () => {
    setAsked(!isTemplate);
    if (isTemplate && holdsTemplate(props.value)) props.onChange(undefined);
  };
  const onType: FieldProps['onChange'] = (value) => {
    setAsked(true);
    props.onChange(value);
  };
  return (
    <Switchable action="Use an expression" on={isTemplate} onToggle={toggle}>
      {isTemplate ? (
        <ExpressionField {...props} onChange={onType} codec={jsonText} />
      ) : (
        <Plain {...props} />
      )}
    </Switchable>
  );
}
