import { Button, Group, Stack } from '@mantine/core';
import { useState } from 'react';
import type { Json } from '../../api/json';
import { JsonEditor } from '../forms/editors/JsonEditor';

interface PinEditorProps {
  start: Json;
  onPin: (output: Json) => void;
  onCancel: () => void;
}

export function PinEditor({ start, onPin, onCancel }: PinEditorProps) {
  const [output, setOutput] = useState<Json | undefined>(start);
  const [isValid, setValid] = useState(true);
  return (
    <Stack gap="xs">
      <JsonEditor
        label="Pinned output"
        description="Simulations use this in place of running the node. Real runs ignore it."
        value={output}
        onChange={setOutput}
        onValidity={setValid}
      />
      <Group gap="xs">
        <Button
          size="xs"
          disabled={!isValid || output === undefined}
          onClick={() => onPin(output ?? null)}
        >
          Pin
        </Button>
        <Button size="xs" variant="default" onClick={onCancel}>
          Cancel
        </Button>
      </Group>
    </Stack>
  );
}
