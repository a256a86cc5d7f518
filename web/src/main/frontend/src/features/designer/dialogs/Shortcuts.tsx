import { Group, Kbd, Table } from '@mantine/core';
import { COMMANDS, type Command } from '../commands';

/** What the browser and the canvas do by themselves. */
const BUILT_IN = [
  { label: 'Copy, cut and paste, also between workflows', keys: ['Ctrl+C', 'Ctrl+X', 'Ctrl+V'] },
  { label: 'Select several', keys: ['Shift+drag', 'Ctrl+click'] },
  { label: 'Go to the next node, and open it', keys: ['Tab', 'Enter'] },
  { label: 'Move what is selected', keys: ['Arrow keys'] },
];

export function Shortcuts({ mayEdit }: { mayEdit: boolean }) {
  const commands = Object.values<Command>(COMMANDS).filter(
    (command) => mayEdit || command.harmless,
  );
  return (
    <Table aria-label="Shortcuts" verticalSpacing={4}>
      <Table.Tbody>
        {[...commands, ...BUILT_IN].map(({ label, keys }) => (
          <Table.Tr key={label}>
            <Table.Td>{label}</Table.Td>
            <Table.Td>
              <Group gap={4} justify="flex-end" wrap="nowrap">
                {keys.map((key) => (
                  <Kbd key={key} size="xs">
                    {key}
                  </Kbd>
                ))}
              </Group>
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
