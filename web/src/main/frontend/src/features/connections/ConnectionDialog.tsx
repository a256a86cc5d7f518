import { Divider, Select, Switch } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../../api/client';
import { stringifyJson } from '../../api/json';
import { requireUnused } from '../../api/requireUnused';
import { useSession } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { ErrorAlert } from '../../ui/states';
import { errorsUnder } from '../forms/errors';
import { SchemaForm } from '../forms/SchemaForm';
import { routeOf, updateConnection, useConnectionTypes } from './api';
import type { Connection } from './model';
import { NamingFields } from './NamingFields';

/** Adds a connection, or edits the settings of one that is given. */
export function ConnectionDialog({ saved, onClose }: { saved?: Connection; onClose: () => void }) {
  const readOnly = !useSession().can('admin');
  const navigate = useNavigate();
  const types = useConnectionTypes();
  const [initial] = useState({
    id: saved?.id ?? '',
    name: saved?.name ?? '',
    description: saved?.description ?? '',
    type: saved?.type ?? '',
    writable: saved?.writable ?? false,
    config: saved?.config ?? {},
  });
  const [draft, setDraft] = useState(initial);
  const type = types.data?.find((one) => one.type === draft.type);
  // Only these are saved, so that an edit does not undo another admin's lock on writes.
  const changes = Object.entries(draft).filter(
    ([name, value]) => stringifyJson(value) !== stringifyJson(initial[name as keyof typeof draft]),
  );

  async function save() {
    if (saved) return updateConnection(saved.id, () => Object.fromEntries(changes));
    await requireUnused('/connections', 'id', draft.id);
    await api.put(routeOf(draft.id), draft);
    return navigate(routeOf(draft.id));
  }

  return (
    <FormDialog
      title={saved ? `Settings of ${saved.name}` : 'Add a connection'}
      size={640}
      fields={['id', 'name', 'config']}
      dirty={changes.some(([name]) => name !== 'type')}
      onSubmit={type && !readOnly ? save : undefined}
      onClose={onClose}
    >
      {(faults) => (
        <>
          <ErrorAlert error={types.error} onRetry={() => void types.refetch()} />
          <Select
            label="Type"
            placeholder="What is on the other side?"
            description={type?.description}
            inputWrapperOrder={['label', 'input', 'description']}
            data={types.data?.map((one) => ({ value: one.type, label: one.title }))}
            maxDropdownHeight={420}
            disabled={saved !== undefined}
            allowDeselect={false}
            data-autofocus
            value={draft.type || null}
            onChange={(chosen) => setDraft({ ...draft, type: chosen ?? '', config: {} })}
          />
          {type && (
            <>
              <fieldset disabled={readOnly} style={{ display: 'contents' }}>
                <NamingFields
                  value={draft}
                  onChange={(change) => setDraft({ ...draft, ...change })}
                  isNew={!saved}
                  faults={faults}
                />
              </fieldset>
              <Switch
                label="Allow writes"
                description="While this is off, nothing is written here: every write fails, from a workflow or a test. While it is on, editors' workflows can use the write functions that you define."
                disabled={readOnly}
                checked={draft.writable}
                onChange={() => setDraft({ ...draft, writable: !draft.writable })}
              />
              <Divider />
              <SchemaForm
                key={type.type}
                schema={type.schema}
                value={draft.config}
                onChange={(config) => setDraft((before) => ({ ...before, config }))}
                errors={errorsUnder(faults.all, 'config')}
                readOnly={readOnly}
              />
            </>
          )}
        </>
      )}
    </FormDialog>
  );
}
