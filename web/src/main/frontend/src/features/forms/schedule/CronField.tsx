import { Button, Menu, TextInput } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import classes from '../fields/fields.module.css';
import { useInputProps, type FieldProps } from '../fields/props';
import { textOrDefault } from '../fields/scalars';
import { Option } from '../pickers/Option';

const PRESETS = Object.entries({
  'Every minute': '0 * * * * *',
  'Every 15 minutes': '0 */15 * * * *',
  'Every hour': '@hourly',
  'Every 2 hours': '0 0 */2 * * *',
  'Shifts at 6:00, 14:00 and 22:00': '0 0 6,14,22 * * *',
  'Daily at midnight': '0 0 0 * * *',
  'Daily, 30 s after midnight': '30 0 0 * * *',
  'Weekdays at 6:00': '0 0 6 * * MON-FRI',
  'Mondays at 9:00': '0 0 9 * * MON',
  'Fridays at 14:30': '0 30 14 * * FRI',
  'First day of each month': '0 0 0 1 * *',
});

export function CronField(props: FieldProps) {
  const input = useInputProps(props);
  const { text, setText } = textOrDefault(props);
  const presets = (
    <Menu position="bottom-end" shadow="md" width={360}>
      <Menu.Target>
        <Button variant="subtle" size="compact-xs" rightSection={<IconChevronDown size={13} />}>
          Presets
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {PRESETS.map(([name, expression]) => (
          <Menu.Item key={name} py={5} onClick={() => setText(expression)}>
            <Option label={name} detail={expression} />
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  return (
    <TextInput
      {...input}
      className={classes.code}
      placeholder={undefined}
      spellCheck={false}
      rightSection={!input.readOnly && presets}
      rightSectionWidth={92}
      value={text}
      onChange={({ target }) => setText(target.value)}
    />
  );
}
