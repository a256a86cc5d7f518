import { ActionIcon, Tooltip } from '@mantine/core';
import { IconMathFunction, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useFormScope } from '../FormScope';
import classes from './fields.module.css';

interface SwitchableProps {
  action: string;
  icon?: Icon;
  on: boolean;
  onToggle: () => void;
  children: ReactNode;
}

/** A field with a button beside its label that changes the way in which it is edited. */
export function Switchable({
  action,
  icon: Icon = IconMathFunction,
  on,
  onToggle,
  children,
}: SwitchableProps) {
  const { readOnly } = useFormScope();
  return (
    <div className={classes.switchable}>
      {children}
      {!readOnly && (
        <Tooltip label={action}>
          <ActionIcon
            className={classes.switch}
            size="sm"
            variant={on ? 'light' : 'subtle'}
            color={on ? undefined : 'gray'}
            aria-label={action}
            aria-pressed={on}
            onClick={onToggle}
          >
            <Icon size={15} />
          </ActionIcon>
        </Tooltip>
      )}
    </div>
  );
}
