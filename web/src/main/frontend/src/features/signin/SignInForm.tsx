import { Button, Divider, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { loadSession, signIn, useSessionState } from '../../api/session';
import { ErrorAlert } from '../../ui/states';

/** `returning` is the user whose session has ended, and whose work waits behind the form. */
export function SignInForm({ returning }: { returning?: string }) {
  const singleSignOn = useSessionState((state) => state.singleSignOn);
  const refusal = useSessionState((state) => state.refusal);
  const [name, setName] = useState(returning ?? '');
  const [password, setPassword] = useState('');
  const attempt = useMutation({ mutationFn: () => signIn(name.trim(), password) });
  // Single sign-on runs in another tab while this one holds unsaved work.
  useWindowEvent('focus', () => void (returning && loadSession().catch(() => undefined)));
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        attempt.mutate();
      }}
    >
      <Stack>
        {attempt.isIdle && <ErrorAlert error={refusal} />}
        {singleSignOn && (
          <>
            <Button component="a" href="auth/oidc/start" target={returning && '_blank'}>
              Use single sign-on
            </Button>
            <Divider label="or with a local account" />
          </>
        )}
        <TextInput
          label="User name"
          autoComplete="username"
          autoCapitalize="none"
          autoFocus={!returning}
          readOnly={!!returning}
          required
          withAsterisk={false}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          data-autofocus
          required
          withAsterisk={false}
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
        <ErrorAlert error={attempt.error} />
        <Button
          type="submit"
          variant={singleSignOn ? 'default' : 'filled'}
          loading={attempt.isPending}
        >
          Sign in
        </Button>
        {returning && (
          <Button variant="subtle" color="gray" onClick={() => location.reload()}>
            Leave and sign in as someone else
          </Button>
        )}
      </Stack>
    </form>
  );
}
