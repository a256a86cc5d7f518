import { Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';

export interface Question {
  title: string;
  message: ReactNode;
  /** A verb for the button, such as "Delete". */
  confirmLabel: string;
  danger?: boolean;
}

export function deletion(name: string, consequence: string): Question {
  return { title: `Delete ${name}?`, message: consequence, confirmLabel: 'Delete', danger: true };
}

/** Asks in a dialog, with the focus on Cancel. */
export function confirm({ title, message, confirmLabel, danger }: Question): Promise<boolean> {
  return new Promise((resolve) => {
    modals.openConfirmModal({
      title,
      centered: true,
      zIndex: 300,
      children: (
        <Text component="div" size="sm" style={{ overflowWrap: 'anywhere' }}>
          {message}
        </Text>
      ),
      labels: { confirm: confirmLabel, cancel: 'Cancel' },
      confirmProps: { color: danger ? 'red' : undefined },
      cancelProps: { 'data-autofocus': true },
      onConfirm: () => resolve(true),
      onClose: () => resolve(false),
    });
  });
}
