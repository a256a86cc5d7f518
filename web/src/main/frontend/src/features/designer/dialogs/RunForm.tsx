import { Button, Group, Select, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { JsonEditor } from '../../forms/editors/JsonEditor';
import { labelOf } from '../../workflow/model';
import { run, simulate, startingTrigger } from '../requests';
import { isDirty, useDesigner, useDesignerState } from '../store';

export function RunForm({ mayEdit }: { mayEdit: boolean }) {
  const designer = useDesigner();
  const start = useDesignerState((state) => state.start);
  const dirty = useDesignerState(isDirty);
  const busy = useDesignerState((state) => state.busy);
  const [valid, setValid] = useState(true);
  const triggers = designer
    .document()
    .nodes.filter((node) => designer.types.get(node.type)?.trigger);
  if (triggers.length === 0)
    return <Text size="sm">A run starts at a trigger. Add one from the palette first.</Text>;
  return (
    <Stack>
      <Select
        label="Start at"
        allowDeselect={false}
        data={triggers.map((node) => ({ value: node.id, label: labelOf(node) }))}
        value={startingTrigger(designer)}
        onChange={(triggerId) =>
          designer.set({ start: { ...start, triggerId: triggerId ?? undefined } })
        }
      />
      <JsonEditor
        label="Payload"
        onValidity={setValid}
        value={start.payload}
        onChange={(payload) => designer.set({ start: { ...start, payload } })}
      />
      <Text size="sm" c="dimmed">
        The payload is what the trigger gives out, as JSON. A run is real: it writes to devices and
        other systems, and ignores pins.
        {mayEdit && ' A simulation writes nothing.'}
      </Text>
      <Group justify="flex-end" gap="xs">
        {mayEdit && (
          <Button disabled={!valid} variant="default" onClick={() => void simulate(designer)}>
            Simulate
          </Button>
        )}
        <Button disabled={!valid} loading={busy === 'run'} onClick={() => void run(designer)}>
          {dirty ? 'Save and run' : 'Run now'}
        </Button>
      </Group>
    </Stack>
  );
}
