import { NativeSelect, TagsInput } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ALL, api, path, type Page } from '../../api/client';
import { requireUnused } from '../../api/requireUnused';
import { FormDialog } from '../../ui/FormDialog';
import { IdAndName } from '../../ui/IdAndName';
import { QueryState } from '../../ui/states';
import { errorsUnder } from '../forms/errors';
import { SchemaForm } from '../forms/SchemaForm';
import { typeLabel, type Credential, type CredentialType } from './model';

interface CredentialDialogProps {
  credential?: Credential;
  onClose: () => void;
}

export function CredentialDialog({ credential, onClose }: CredentialDialogProps) {
  const types = useQuery({
    queryKey: ['credential-types'],
    queryFn: () => api.get<Page<CredentialType>>('/credential-types', { query: ALL }),
  });
  const [form, set] = useSetState({
    id: credential?.id ?? '',
    name: credential?.name ?? '',
    type: credential?.type ?? 'bearer',
    allowedHosts: credential?.allowedHosts ?? [],
    config: credential?.config ?? {},
  });
  const chosen = types.data?.items.find(({ type }) => type === form.type);
  const save = async () => {
    const id = form.id.trim();
    if (!credential) await requireUnused('/credentials', 'id', id);
    await api.put(path`/credentials/${id}`, {
      name: form.name || undefined,
      type: form.type,
      allowedHosts: chosen?.needsAllowedHosts ? form.allowedHosts : undefined,
      config: form.config,
    });
  };
  return (
    <FormDialog
      title={credential ? `Edit ${credential.id}` : 'New credential'}
      size="lg"
      fields={['id', 'name', 'allowedHosts', 'config']}
      onSubmit={save}
      onClose={onClose}
    >
      {(faults) => (
        <>
          <IdAndName isNew={!credential} value={form} faults={faults} onChange={set} />
          <QueryState query={types}>
            {({ items }) => (
              <NativeSelect
                label="Type"
                data={items.map(({ type }) => ({ value: type, label: typeLabel(type) }))}
                disabled={!!credential}
                value={form.type}
                onChange={(event) => set({ type: event.target.value, config: {} })}
              />
            )}
          </QueryState>
          {chosen && (
            <SchemaForm
              key={chosen.type}
              schema={chosen.schema}
              value={form.config}
              errors={errorsUnder(faults.all, 'config')}
              onChange={(config) => set({ config })}
            />
          )}
          {chosen?.needsAllowedHosts && (
            <TagsInput
              label="Allowed hosts"
              description="The secret goes to these alone, such as mes.example.com, *.example.com or https://10.0.0.5:8443."
              withAsterisk
              splitChars={[',', ' ']}
              value={form.allowedHosts}
              error={faults.of('allowedHosts')}
              onChange={(allowedHosts) => set({ allowedHosts })}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
