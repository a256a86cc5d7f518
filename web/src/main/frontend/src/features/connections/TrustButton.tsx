import { Button, Code, Stack } from '@mantine/core';
import { confirm } from '../../ui/confirm';
import { notifyError } from '../../ui/notify';
import { updateConnection, useConnectionMutation } from './api';
import type { Connection } from './model';
import { strangerIn } from './trust';

interface Props {
  connection: Connection;
  /** Why the test failed. Nothing is shown unless it was for an unknown certificate or host key. */
  message: string;
  onTrusted: () => void;
}

export function TrustButton({ connection, message, onTrusted }: Props) {
  const stranger = strangerIn(connection.type, message);
  const trust = useConnectionMutation(() =>
    updateConnection(connection.id, ({ config = {} }) => ({
      config: stranger?.trusting(config) ?? config,
    })),
  );
  if (!stranger) return null;
  const question = {
    title: 'Trust this server?',
    message: (
      <Stack gap="xs">
        Compare this fingerprint with the one that the server itself shows. If they differ,
        something else has answered in its place.
        <Code>{stranger.fingerprint}</Code>
      </Stack>
    ),
    confirmLabel: 'They match: trust it',
  };
  return (
    <Button
      variant="default"
      size="xs"
      loading={trust.isPending}
      onClick={async () => {
        if (await confirm(question)) {
          trust.mutate(undefined, { onSuccess: onTrusted, onError: notifyError });
        }
      }}
    >
      Trust this server…
    </Button>
  );
}
