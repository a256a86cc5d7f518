import { Button, Group, Radio, ScrollArea, Stack, Text } from '@mantine/core';
import { useMemo, useState } from 'react';
import { previewJson, type Json } from '../../../api/json';
import { DataTable, type Column } from '../../../ui/DataTable';
import { notifyDone } from '../../../ui/notify';
import { ChangeList } from '../../versions/ChangeList';
import { merge, type Clash, type Side } from '../../versions/merge';
import type { Stored } from '../../workflow/api';
import { exportDraft } from '../../workflow/files';
import { placeMissing } from '../../workflow/layout';
import { useDesigner } from '../store';

function outcome(value: Json | undefined, other: Json | undefined): string {
  if (value === undefined) return 'Removed';
  return other === undefined && typeof value === 'object' ? 'Changed' : previewJson(value);
}

const COLUMNS: Column<Clash>[] = [
  { title: 'Where', cell: (clash) => clash.place },
  { title: 'Mine', cell: (clash) => outcome(clash.mine, clash.theirs) },
  { title: 'Theirs', cell: (clash) => outcome(clash.theirs, clash.mine) },
];

export function Conflict({ theirs }: { theirs: Stored }) {
  const designer = useDesigner();
  const [winner, setWinner] = useState<Side>('mine');
  const sides = useMemo(
    () => ({
      base: designer.get().saved,
      mine: designer.document(),
      theirs: placeMissing(theirs.document, designer.types),
    }),
    [designer, theirs],
  );
  const { document, clashes } = useMemo(() => merge(sides, winner), [sides, winner]);

  function combine() {
    designer.load(theirs, document);
    notifyDone('The draft now holds both sets of changes. Check it, then save.');
  }

  return (
    <Stack gap="sm">
      <Text size="sm">
        Version {theirs.summary.version} was saved while you were editing. Your changes are not
        saved yet, and nothing was overwritten. This is what they changed:
      </Text>
      <ScrollArea.Autosize mah={260}>
        <ChangeList before={sides.base} after={sides.theirs} />
      </ScrollArea.Autosize>
      {clashes.length > 0 && (
        <>
          <Radio.Group
            label="Where you both changed the same thing"
            value={winner}
            onChange={(side) => setWinner(side as Side)}
          >
            <Group mt={4}>
              <Radio value="mine" label="Keep mine" />
              <Radio value="theirs" label="Keep theirs" />
            </Group>
          </Radio.Group>
          <DataTable
            label="Changed by both"
            rows={clashes}
            rowKey={(clash) => clashes.indexOf(clash)}
            columns={COLUMNS}
            empty={null}
          />
        </>
      )}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={() => exportDraft(sides.mine, designer.types)}>
          Export my draft
        </Button>
        <Button onClick={combine}>Combine the changes</Button>
      </Group>
    </Stack>
  );
}
