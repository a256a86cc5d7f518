import { PasswordInput } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { api } from '../../api/client';
import { ApiError } from '../../api/problem';
import { signIn, useSession } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { notifyDone } from '../../ui/notify';

const FIELDS = [
  {
    field: 'currentPassword',
    label: 'Current password',
    autoComplete: 'current-password',
    'data-autofocus': true,
  },
  {
    field: 'password',
    label: 'New password',
    autoComplete: 'new-password',
    description: 'At least 10 characters.',
  },
  { field: 'again', label: 'New password again', autoComplete: 'new-password' },
] as const;

export function PasswordDialog({ onClose }: { onClose: () => void }) {
  const { name } = useSession();
  const [form, set] = useSetState({ currentPassword: '', password: '', again: '' });
  const save = async () => {
    const { again, ...change } = form;
    if (again !== change.password) {
      const message = 'differs from the new password';
      throw new ApiError(422, message, { errors: [{ field: 'again', message }] });
    }
    await api.put('/me/password', change);
    // A new password ends every session, this one too.
    await signIn(name, change.password);
    notifyDone('Your password is changed');
  };
  return (
    <FormDialog
      title="Change your password"
      fields={FIELDS.map(({ field }) => field)}
      onSubmit={save}
      onClose={onClose}
    >
      {(faults) =>
        FIELDS.map(({ field, ...input }) => (
          <PasswordInput
            key={field}
            {...input}
            required
            withAsterisk={false}
            value={form[field]}
            error={faults.of(field)}
            onChange={(event) => set({ [field]: event.target.value })}
          />
        ))
      }
    </FormDialog>
  );
}
