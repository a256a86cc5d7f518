import { Button, Group, Text } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconPlus, IconX } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { capitalize } from '../../../ui/format';
import { IconButton } from '../../../ui/IconButton';
import { errorsOutside, errorsUnder, type FieldError } from '../errors';
import { useFormScope } from '../FormScope';
import { FieldGroup } from './FieldGroup';
import classes from './fields.module.css';
import type { FieldProps } from './props';

export interface Row<Item> {
  item: Item;
  index: number;
  title: string;
  errors: FieldError[];
  onChange: (item: Item) => void;
}

interface RowsProps<Item> {
  field: FieldProps;
  items: Item[];
  onChange: (items: Item[]) => void;
  newItem: () => Item;
  /** What one item is called, in lower case. */
  noun: string;
  /** Puts each item in a frame of its own, with buttons to move it. */
  cards?: boolean;
  /** What stands between an item and the next. */
  between?: (row: Row<Item>) => ReactNode;
  children: (row: Row<Item>) => ReactNode;
}

export function Rows<Item>(props: RowsProps<Item>) {
  const { field, items, onChange, newItem, noun, cards, between, children } = props;
  const { readOnly } = useFormScope();
  const move = (from: number, to: number) =>
    onChange(items.toSpliced(from, 1).toSpliced(to, 0, items[from] as Item));

  const render = (row: Row<Item>) => {
    const { index, title } = row;
    const remove = !readOnly && (
      <IconButton label="Remove" icon={IconX} onClick={() => onChange(items.toSpliced(index, 1))} />
    );
    if (!cards) {
      return (
        <div className={classes.row}>
          {children(row)}
          {remove}
        </div>
      );
    }
    return (
      <div className={classes.card} role="group" aria-label={title}>
        <Group gap={0} mih={28} mb={2} mr={-6}>
          <Text size="xs" fw={600} c="dimmed" flex={1}>
            {title}
          </Text>
          {!readOnly && items.length > 1 && (
            <>
              <IconButton
                label="Move up"
                icon={IconArrowUp}
                onClick={() => move(index, Math.max(index - 1, 0))}
              />
              <IconButton
                label="Move down"
                icon={IconArrowDown}
                onClick={() => move(index, index + 1)}
              />
            </>
          )}
          {remove}
        </Group>
        {children(row)}
      </div>
    );
  };

  return (
    <FieldGroup {...field} errors={errorsOutside(field.errors, [...items.keys()])}>
      {items.map((item, index) => {
        const row = {
          item,
          index,
          title: `${capitalize(noun)} ${index + 1}`,
          errors: errorsUnder(field.errors, index),
          onChange: (changed: Item) => onChange(items.with(index, changed)),
        };
        return (
          <Fragment key={index}>
            {render(row)}
            {index < items.length - 1 && between?.(row)}
          </Fragment>
        );
      })}
      {readOnly ? (
        items.length === 0 && (
          <Text size="sm" c="dimmed">
            None
          </Text>
        )
      ) : (
        <Button
          variant="light"
          size="compact-sm"
          w="fit-content"
          leftSection={<IconPlus size={14} />}
          disabled={items.length >= (field.schema.maxItems ?? Infinity)}
          onClick={() => onChange([...items, newItem()])}
        >
          Add {noun}
        </Button>
      )}
    </FieldGroup>
  );
}
