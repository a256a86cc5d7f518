import { Code, Group, Stack, Text } from '@mantine/core';
import { IconCopy } from '@tabler/icons-react';
import { copyText } from '../../../ui/clipboard';
import { IconButton } from '../../../ui/IconButton';
import classes from '../fields/fields.module.css';
import type { FieldProps } from '../fields/props';
import { TextField } from '../fields/scalars';
import { asText } from '../record';

export function WebhookPathField(props: FieldProps) {
  const path = asText(props.value);
  const url = new URL('hooks/', document.baseURI).href + path;
  return (
    <Stack gap={8}>
      <TextField {...props} />
      {path && (
        <Group className={classes.card} pt={8} gap="xs" wrap="nowrap">
          <Stack gap={2} flex={1}>
            <Text size="xs" c="dimmed">
              While the workflow is active, POST to
            </Text>
            <Code p={0} bg="none" style={{ overflowWrap: 'anywhere' }}>
              {url}
            </Code>
          </Stack>
          <IconButton label="Copy the URL" icon={IconCopy} onClick={() => copyText(url)} />
        </Group>
      )}
    </Stack>
  );
}
