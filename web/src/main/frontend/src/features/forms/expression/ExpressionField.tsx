import type { ReactNode } from 'react';
import type { Json } from '../../../api/json';
import classes from '../fields/fields.module.css';
import { useInputProps, type FieldProps } from '../fields/props';
import { textOrDefault } from '../fields/scalars';
import { useFormScope } from '../FormScope';
import { useDraft } from '../useDraft';
import { holdsTemplate, plainText, templateText, type Codec } from '../valueText';
import { CompletingInput } from './CompletingInput';
import type { Mode } from './completion';
import { LiveResult, ResultLine } from './LiveResult';
import { previewValue, segmentsOf, valueAt } from './upstream';
import { useCompleter } from './useCompleter';

interface ExpressionFieldProps extends FieldProps {
  codec: Codec;
  mode?: Mode;
  tag?: string;
  placeholder?: string;
}

const followedBy = (result: ReactNode) => (box: ReactNode) => (
  <>
    {box}
    {result}
  </>
);

/** Text that may hold expressions, with completion, and its result on the sample data. */
export function ExpressionField({
  codec,
  mode = 'template',
  tag,
  placeholder,
  ...props
}: ExpressionFieldProps) {
  const { value, schema, onChange } = props;
  const input = useInputProps(props);
  const [text, keep] = useDraft(value, codec.show);
  const isCondition = mode === 'expression';
  const evaluates = isCondition ? text.trim() !== '' : mode !== 'none' && text.includes('{{');
  return (
    <CompletingInput
      {...input}
      className={isCondition || holdsTemplate(text) ? classes.code : undefined}
      placeholder={input.placeholder ?? placeholder}
      multiline={schema['x-editor'] === 'multiline' || schema['x-editor'] === 'html'}
      tag={tag}
      complete={useCompleter(mode)}
      inputContainer={followedBy(
        evaluates && !input.error && (
          <LiveResult source={isCondition ? { condition: text } : { template: value }} />
        ),
      )}
      value={text}
      onChange={(typed) => {
        const changed = codec.read(typed);
        keep(typed, changed);
        onChange(changed);
      }}
    />
  );
}

export function TemplateField(props: FieldProps) {
  const codec = props.schema.type === 'string' ? plainText : templateText;
  return <ExpressionField {...props} codec={codec} />;
}

export function ConditionField(props: FieldProps) {
  return (
    <ExpressionField
      {...props}
      codec={plainText}
      mode="expression"
      placeholder="$input.temp > 80"
    />
  );
}

interface PathFieldProps extends FieldProps {
  /** What the path leads into, and what it finds there, where that is not the node's input. */
  roots?: Json[];
  found?: Json[];
}

/** A path into the input, with the sample's value at it. */
export function PathField({ roots, found, ...props }: PathFieldProps) {
  const { upstream } = useFormScope();
  const { text, setText } = textOrDefault(props);
  const sample = found ? found[0] : valueAt(upstream?.inputs[0], segmentsOf(text));
  return (
    <CompletingInput
      {...useInputProps(props)}
      className={classes.code}
      placeholder={undefined}
      complete={useCompleter('path', roots)}
      inputContainer={followedBy(
        text && sample !== undefined && <ResultLine>{previewValue(sample, 200)}</ResultLine>,
      )}
      value={text}
      onChange={setText}
    />
  );
}
