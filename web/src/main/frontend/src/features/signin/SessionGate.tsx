import { Center, Group, Modal, Paper, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { loadSession, useSessionState } from '../../api/session';
import logo from '../../app/logo.svg';
import { QueryState } from '../../ui/states';
import { SignInForm } from './SignInForm';

/** Shows its children to a signed-in user, and keeps them mounted when the session ends. */
export function SessionGate({ children }: { children: ReactNode }) {
  const { session, ended } = useSessionState();
  const firstLook = useQuery({
    queryKey: ['session'],
    queryFn: () => loadSession().then(() => null),
    enabled: !session,
  });
  if (!session) return <QueryState query={firstLook}>{() => <SignInPage />}</QueryState>;
  return (
    <>
      {children}
      <Modal
        opened={ended}
        onClose={() => undefined}
        withCloseButton={false}
        title="Your session has ended"
        zIndex={1000}
        centered
      >
        <Text size="sm" mb="md">
          Sign in again to go on. Your unsaved work is still here.
        </Text>
        <SignInForm returning={session.name} />
      </Modal>
    </>
  );
}

function SignInPage() {
  return (
    <Center component="main" h="90dvh">
      <Paper withBorder shadow="sm" p="xl" w={380}>
        <Group gap="sm" mb="lg">
          <img src={logo} alt="" width={36} height={36} />
          <Title order={1} size="h3">
            Sign in to Millrace
          </Title>
        </Group>
        <SignInForm />
      </Paper>
    </Center>
  );
}
