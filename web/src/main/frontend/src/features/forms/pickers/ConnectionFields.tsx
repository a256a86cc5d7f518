import { Anchor, Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../../api/session';
import { useInputProps, type FieldProps } from '../fields/props';
import { useFormScope } from '../FormScope';
import { asRecord, asText, withField } from '../record';
import { paramsFitting, paramsSchema } from './functions';
import { Option } from './Option';
import { useConnection } from './useConnection';

interface PickerProps extends FieldProps {
  options: { value: string; label: string; detail?: string }[];
  /** Says why there is nothing to choose, once that is known. */
  none?: ReactNode;
  disabled?: boolean;
}

function Picker({ options, none, disabled, ...props }: PickerProps) {
  const input = useInputProps(props);
  const { isLoaded, fault, refresh } = useConnection();
  const chosen = asText(props.value);
  const isMissing = chosen !== '' && !options.some(({ value }) => value === chosen);
  const missing = { value: chosen, label: chosen, detail: 'not found' };
  const all = isMissing ? [...options, missing] : options;
  return (
    <Select
      {...input}
      placeholder={disabled ? 'Choose a connection first' : 'Choose'}
      description={isLoaded && !disabled && options.length === 0 ? none : input.description}
      error={input.error ?? fault}
      disabled={disabled && !chosen}
      searchable={options.length > 8}
      allowDeselect={false}
      data={all}
      renderOption={({ option }) => (
        <Option {...option} detail={all.find(({ value }) => value === option.value)?.detail} />
      )}
      onDropdownOpen={refresh}
      value={chosen || null}
      onChange={(id) => props.onChange(id ?? undefined)}
    />
  );
}

/** Opens in a tab of its own, so that the workflow's unsaved work stays. */
function AddHint({ to, children }: { to: string; children: ReactNode }) {
  return (
    <>
      {children}{' '}
      {useSession().can('admin') ? (
        <Anchor href={to} target="_blank" inherit>
          Add one
        </Anchor>
      ) : (
        'An admin can add one.'
      )}
    </>
  );
}

export function ConnectionField(props: FieldProps) {
  const { nodeType = '' } = useFormScope();
  const { connections, types } = useConnection();
  const fitting =
    props.schema['x-editor-of'] ??
    types
      .filter(
        ({ type, functions }) =>
          nodeType.startsWith(`${type}.`) || functions.some(({ node }) => node === nodeType),
      )
      .map(({ type }) => type);
  const options = connections
    .filter(({ type }) => fitting.length === 0 || fitting.includes(type))
    .map(({ id, name }) => ({ value: id, label: name || id, detail: id }));
  const none = <AddHint to="#/connections">There is no connection of this kind yet.</AddHint>;
  return <Picker {...props} required options={options} none={none} />;
}

export function FunctionField(props: FieldProps) {
  const { nodeType, root, onRootChange } = useFormScope();
  const { connection, typeOf } = useConnection();
  const [otherNode] = props.schema['x-editor-of'] ?? [];
  const node = otherNode ? `${connection?.type}.${otherNode}` : nodeType;
  const functions = (connection?.functions ?? []).filter((saved) => typeOf(saved)?.node === node);

  // Values that were meant for the function before must not silently change the new one.
  const choose: FieldProps['onChange'] = (id) => {
    const saved = functions.find((one) => one.id === id);
    const type = typeOf(saved);
    if (otherNode || !saved || !type || !root.params) return props.onChange(id);
    const params = paramsFitting(paramsSchema(saved, type), asRecord(root.params));
    onRootChange(withField(withField(root, 'functionId', id), 'params', params));
  };
  return (
    <Picker
      {...props}
      required
      disabled={!connection}
      options={functions.map((saved) => ({
        value: saved.id,
        label: saved.name || saved.id,
        detail: typeOf(saved)?.title,
      }))}
      none={
        <AddHint to={`#/connections/${encodeURIComponent(connection?.id ?? '')}`}>
          The connection has no function for this node.
        </AddHint>
      }
      onChange={choose}
    />
  );
}
