import { notifications } from '@mantine/notifications';
import { messageOf } from '../api/problem';

const closeButtonProps = { 'aria-label': 'Dismiss message' };

export function notifyDone(message: string): void {
  notifications.show({ message, color: 'green', role: 'status', closeButtonProps });
}

export function notifyError(error: unknown): void {
  const message = messageOf(error);
  notifications.show({ message, color: 'red', autoClose: 10_000, closeButtonProps });
}
