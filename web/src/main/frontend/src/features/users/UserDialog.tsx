import { PasswordInput, Switch, TextInput } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { api, path } from '../../api/client';
import { requireUnused } from '../../api/requireUnused';
import { loadSession, type Role } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { RoleChoice } from './RoleChoice';

export interface User {
  name: string;
  role: Role;
  disabled: boolean;
  signIn: 'password' | 'oidc';
  createdAt: string;
}

export function UserDialog({ user, onClose }: { user?: User; onClose: () => void }) {
  const [form, set] = useSetState({
    name: user?.name ?? '',
    role: user?.role ?? 'viewer',
    disabled: user?.disabled ?? false,
    password: '',
  });
  const local = user?.signIn !== 'oidc';
  const save = async () => {
    const name = user?.name ?? form.name.trim().toLowerCase();
    if (!user) await requireUnused('/users', 'name', name);
    const { role, disabled, password } = form;
    await api.put(path`/users/${name}`, { role, disabled, password: password || undefined });
    // Admins may have changed their own role.
    await loadSession();
  };
  return (
    <FormDialog
      title={user ? `Edit ${user.name}` : 'New user'}
      fields={user ? ['password', 'role'] : ['name', 'password', 'role']}
      onSubmit={save}
      onClose={onClose}
    >
      {(faults) => (
        <>
          {!user && (
            <TextInput
              label="User name"
              required
              data-autofocus
              autoComplete="off"
              value={form.name}
              error={faults.of('name')}
              onChange={(event) => set({ name: event.target.value })}
            />
          )}
          {local && (
            <PasswordInput
              label={user ? 'New password' : 'Password'}
              description={`At least 10 characters.${user ? ' Leave it empty to keep the present one.' : ''}`}
              required={!user}
              autoComplete="new-password"
              value={form.password}
              error={faults.of('password')}
              onChange={(event) => set({ password: event.target.value })}
            />
          )}
          <RoleChoice
            description={local ? undefined : "The user's groups set it anew at each sign-in."}
            value={form.role}
            error={faults.of('role')}
            onChange={(role) => set({ role })}
          />
          {user && (
            <Switch
              label="Disabled"
              description="Cannot sign in, and their tokens do not work."
              checked={form.disabled}
              onChange={(event) => set({ disabled: event.target.checked })}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
