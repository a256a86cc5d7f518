import { NativeSelect, SegmentedControl, TextInput } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { api } from '../../api/client';
import { useSession, type Role } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { RoleChoice } from '../users/RoleChoice';

const DAY_MILLIS = 86_400_000;
const KINDS = [
  { value: 'api', label: 'For the API' },
  { value: 'hook', label: 'For one webhook' },
];
const LIVES = [
  { value: '7', label: 'In 7 days' },
  { value: '30', label: 'In 30 days' },
  { value: '365', label: 'In a year' },
  { value: 'never', label: 'Never' },
];

function expiryOf(life: string): string | undefined {
  if (life === '' || life === 'never') return life || undefined;
  return new Date(Date.now() + Number(life) * DAY_MILLIS).toISOString();
}

interface TokenDialogProps {
  onIssued: (secret: string) => void;
  onClose: () => void;
}

export function TokenDialog({ onIssued, onClose }: TokenDialogProps) {
  const session = useSession();
  const [form, set] = useSetState({
    name: '',
    kind: 'api',
    role: 'viewer' as Role,
    hook: '',
    life: '',
  });
  const forHook = form.kind === 'hook';
  const create = async () => {
    const scope = forHook ? { hook: form.hook.trim() } : { role: form.role };
    const wanted = { name: form.name, expiresAt: expiryOf(form.life), ...scope };
    onIssued((await api.post<{ token: string }>('/tokens', wanted)).token);
  };
  return (
    <FormDialog
      title="New token"
      submitLabel="Create"
      fields={['name', 'hook']}
      onSubmit={create}
      onClose={onClose}
    >
      {(faults) => (
        <>
          <TextInput
            label="Name"
            description="What it is for."
            required
            data-autofocus
            value={form.name}
            error={faults.of('name')}
            onChange={(event) => set({ name: event.target.value })}
          />
          {session.can('operator') && (
            <SegmentedControl
              aria-label="Kind"
              data={KINDS}
              value={form.kind}
              onChange={(kind) => set({ kind })}
            />
          )}
          {forHook ? (
            <TextInput
              label="Webhook path"
              description="As in the trigger: what follows /hooks/."
              required
              value={form.hook}
              error={faults.of('hook')}
              onChange={(event) => set({ hook: event.target.value })}
            />
          ) : (
            <RoleChoice
              value={form.role}
              highest={session.role}
              onChange={(role) => set({ role })}
            />
          )}
          <NativeSelect
            label="Expires"
            data={[
              {
                value: '',
                label: forHook ? 'As usual for webhooks: never' : "After the server's usual time",
              },
              ...LIVES,
            ]}
            value={form.life}
            onChange={(event) => set({ life: event.target.value })}
          />
        </>
      )}
    </FormDialog>
  );
}
