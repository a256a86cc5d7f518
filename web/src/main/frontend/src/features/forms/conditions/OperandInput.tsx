import { ActionIcon, Menu, Tooltip } from '@mantine/core';
import { IconBolt } from '@tabler/icons-react';
import type { Json } from '../../../api/json';
import { ExpressionField } from '../expression/ExpressionField';
import { previewValue } from '../expression/upstream';
import classes from '../fields/fields.module.css';
import type { FieldProps } from '../fields/props';
import { useFormScope } from '../FormScope';
import type { Codec } from '../valueText';

interface OperandInputProps extends Pick<FieldProps, 'label' | 'value' | 'onChange' | 'errors'> {
  codec: Codec;
  placeholder?: string;
  choices: Json[];
  /** What picking a choice does, where it does not replace the value. */
  onPick?: (choice: Json) => void;
}

/** The value that a field is compared with: typed, or picked from those seen upstream. */
export function OperandInput({ choices, onPick, ...field }: OperandInputProps) {
  const { readOnly } = useFormScope();
  return (
    <div className={classes.row}>
      <ExpressionField placeholder="Value" {...field} schema={{}} bare />
      {!readOnly && choices.length > 0 && (
        <Menu position="bottom-end" shadow="md">
          <Menu.Target>
            <Tooltip label="Pick an upstream value">
              <ActionIcon variant="light" aria-label="Pick an upstream value">
                <IconBolt size={16} />
              </ActionIcon>
            </Tooltip>
          </Menu.Target>
          <Menu.Dropdown mah={280} style={{ overflowY: 'auto' }}>
            {choices.map((choice, index) => (
              <Menu.Item key={index} onClick={() => (onPick ?? field.onChange)(choice)}>
                {typeof choice === 'string' && choice ? choice : previewValue(choice)}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
    </div>
  );
}
