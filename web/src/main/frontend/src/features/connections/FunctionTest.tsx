import { Button, Group, Stack, Text } from '@mantine/core';
import { IconPlayerPlay } from '@tabler/icons-react';
import { useState } from 'react';
import { api, path } from '../../api/client';
import { previewJson, type Json, type JsonObject } from '../../api/json';
import { confirm } from '../../ui/confirm';
import { Facts } from '../../ui/Facts';
import { ErrorAlert } from '../../ui/states';
import { JsonEditor } from '../forms/editors/JsonEditor';
import { SchemaForm } from '../forms/SchemaForm';
import { fetchConnection, routeOf, useConnectionMutation } from './api';
import {
  addressOf,
  type Connection,
  type FunctionType,
  type SavedFunction,
  type TestResult,
} from './model';
import { hasTemplates, openFields, testFacts } from './testInputs';
import { TestOutcome } from './TestOutcome';

interface Props {
  connection: Connection;
  kind: FunctionType;
  tested: SavedFunction;
  unsaved?: boolean;
}

/** Runs a function against the real device. A write asks first. */
export function FunctionTest({ connection, kind, tested, unsaved }: Props) {
  const [typed, setTyped] = useState<JsonObject>({});
  const [input, setInput] = useState<Json | undefined>({});
  const [asking, setAsking] = useState(false);
  const params = tested.params ?? {};
  const fields = openFields(kind, params);
  const open = fields.required ?? [];
  const given = Object.fromEntries(Object.entries(typed).filter(([name]) => open.includes(name)));
  const writes = kind.access !== 'read';

  function mayWrite(device: Connection, current: SavedFunction): Promise<boolean> {
    const facts = {
      Connection: `${device.name} (${addressOf(device)})`,
      Function: kind.title,
      ...Object.fromEntries(testFacts(kind, current.params ?? {}, given)),
      $input: hasTemplates(params) ? previewJson(input, 1000) : null,
    };
    setAsking(true);
    return confirm({
      title: `Write to ${device.name}?`,
      message: (
        <Stack gap="xs">
          <Facts facts={facts} />
          This is a real write{kind.access === 'machineWrite' && ', and a machine may move'}.
        </Stack>
      ),
      confirmLabel: 'Write now',
      danger: true,
    }).finally(() => setAsking(false));
  }

  const test = useConnectionMutation(async () => {
    // Since this screen loaded, an admin may have moved the target, or made the read a write.
    const device = await fetchConnection(connection.id);
    const current = unsaved ? tested : device.functions.find(({ id }) => id === tested.id);
    if (current?.type !== kind.type) throw new Error('The function has changed. Reload the page.');
    if (writes && !(await mayWrite(device, current))) return null;
    const functions = `${routeOf(connection.id)}/functions`;
    return unsaved
      ? api.post<TestResult>(`${functions}/test`, {
          type: kind.type,
          params: { ...params, ...given },
          input,
        })
      : api.post<TestResult>(functions + path`/${tested.id}/test`, { params: given, input });
  });

  const locked = writes && !connection.writable;
  return (
    <Stack gap="sm" role="group" aria-label="Test">
      {open.length > 0 && !locked && (
        <SchemaForm schema={fields} value={given} onChange={setTyped} />
      )}
      {hasTemplates(params) && (
        <JsonEditor label="What its templates see as $input" value={input} onChange={setInput} />
      )}
      <Group gap="sm" wrap="nowrap">
        <Button
          variant="light"
          flex="none"
          color={writes ? 'red' : undefined}
          leftSection={<IconPlayerPlay size={16} />}
          disabled={locked}
          loading={test.isPending && !asking}
          onClick={() => test.mutate()}
        >
          {writes ? 'Test write…' : 'Test read'}
        </Button>
        {locked && (
          <Text size="sm" c="dimmed">
            This connection is read-only. An admin can allow writes in its settings.
          </Text>
        )}
      </Group>
      <ErrorAlert error={test.error} />
      {test.data && <TestOutcome result={test.data} />}
    </Stack>
  );
}
