import { Divider, Select, Text } from '@mantine/core';
import { useState } from 'react';
import { ApiError } from '../../api/problem';
import { useSession } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { errorsUnder, type FieldError } from '../forms/errors';
import { SchemaForm } from '../forms/SchemaForm';
import { updateConnection } from './api';
import { FunctionTest } from './FunctionTest';
import {
  functionTypeOf,
  isSubscription,
  type Connection,
  type ConnectionType,
  type SavedFunction,
} from './model';
import { NamingFields } from './NamingFields';
import { placeholdersIn } from './placeholders';

interface Props {
  connection: Connection;
  type: ConnectionType;
  /** A saved function, or what a new one starts from. */
  start: Partial<SavedFunction>;
  isNew: boolean;
  onClose: () => void;
}

/** The other functions were saved before, so a fault in any is in this one. */
function inParams(faults: FieldError[]): FieldError[] {
  const own = faults.map((fault) => ({
    ...fault,
    field: fault.field?.replace(/^functions\[\d+\]\./, ''),
  }));
  return errorsUnder(own, 'params');
}

export function FunctionDialog({ connection, type, start, isNew, onClose }: Props) {
  const readOnly = !useSession().can('admin');
  const [initial] = useState({
    id: start.id ?? '',
    name: start.name ?? '',
    description: start.description ?? '',
    type: start.type ?? '',
    params: start.params ?? {},
  });
  const [draft, setDraft] = useState(initial);
  const kind = functionTypeOf(type, draft);
  const save = () =>
    updateConnection(connection.id, ({ functions }) => {
      if (isNew && functions.some(({ id }) => id === draft.id)) {
        const message = 'is already in use';
        throw new ApiError(409, `The id ${message}`, { errors: [{ field: 'id', message }] });
      }
      const entry = {
        ...draft,
        name: draft.name || undefined,
        description: draft.description || undefined,
      };
      const position = functions.findIndex(({ id }) => id === draft.id);
      return { functions: position < 0 ? [...functions, entry] : functions.with(position, entry) };
    });
  const choices = (reads: boolean) =>
    type.functions
      .filter(({ access }) => (access === 'read') === reads)
      .map((one) => ({ value: one.type, label: one.title }));

  function changeKind(chosen: string) {
    const fields = functionTypeOf(type, { id: '', type: chosen })?.schema.properties ?? {};
    const kept = Object.entries(draft.params).filter(([name]) => Object.hasOwn(fields, name));
    setDraft({ ...draft, type: chosen, params: Object.fromEntries(kept) });
  }

  return (
    <FormDialog
      title={isNew ? `Add a function to ${connection.name}` : `Function ${initial.id}`}
      size={640}
      fields={['id']}
      dirty={draft !== initial}
      onSubmit={kind && !readOnly ? save : undefined}
      onClose={onClose}
    >
      {(faults) => (
        <>
          <Select
            label="What it does"
            placeholder="Choose a read or a write"
            description={kind?.description}
            inputWrapperOrder={['label', 'input', 'description']}
            data={[
              { group: 'Reads', items: choices(true) },
              { group: 'Writes', items: choices(false) },
            ]}
            maxDropdownHeight={480}
            allowDeselect={false}
            readOnly={readOnly}
            data-autofocus
            value={draft.type || null}
            onChange={(chosen) => changeKind(chosen ?? '')}
          />
          {kind && (
            <>
              <fieldset disabled={readOnly} style={{ display: 'contents' }}>
                <NamingFields
                  value={draft}
                  onChange={(change) => setDraft({ ...draft, ...change })}
                  isNew={isNew}
                  faults={faults}
                />
              </fieldset>
              <Divider />
              <SchemaForm
                key={kind.type}
                schema={kind.schema}
                value={draft.params}
                onChange={(params) => setDraft((before) => ({ ...before, params }))}
                errors={inParams(faults.all)}
                optional={kind.inputs}
                templates
                readOnly={readOnly}
              />
              {!readOnly && !isSubscription(kind) && (
                <>
                  <Divider label="Try it before saving" labelPosition="left" />
                  {placeholdersIn(draft.params).length > 0 ? (
                    <Text size="sm" c="dimmed">
                      A function with placeholders is tested from the list, once it is saved.
                    </Text>
                  ) : (
                    <FunctionTest
                      key={kind.title}
                      connection={connection}
                      kind={kind}
                      tested={draft}
                      unsaved
                    />
                  )}
                </>
              )}
            </>
          )}
        </>
      )}
    </FormDialog>
  );
}
