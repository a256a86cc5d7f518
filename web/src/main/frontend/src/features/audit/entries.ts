import { previewJson, type JsonObject } from '../../api/json';

export interface AuditEntry {
  id: number;
  at: string;
  actor: string;
  action: string;
  target: string;
  details: JsonObject;
}

export const ACTIONS = new Map([
  ['POST', 'Request (POST)'],
  ['PUT', 'Save (PUT)'],
  ['DELETE', 'Delete'],
  ['device.write', 'Write to a device'],
  ['sign_in', 'Sign-in'],
  ['sign_in.failed', 'Failed sign-in'],
  ['sign_out', 'Sign-out'],
  ['first_user', 'First user'],
  ['password_reset', 'Password reset'],
]);

/** Undefined where the entry is not about something that can be refused. */
export function outcomeOf({
  action,
  details,
}: AuditEntry): { status: string; label: string } | undefined {
  const { status } = details;
  if (action === 'sign_in.failed') return { status: 'failed', label: 'Refused' };
  if (!['POST', 'PUT', 'DELETE'].includes(action)) return undefined;
  if (typeof status !== 'number') return { status: 'warning', label: 'No answer' };
  if (status < 400) return { status: 'success', label: 'Done' };
  return { status: 'failed', label: `${status < 500 ? 'Refused' : 'Failed'} (${status})` };
}

export function detailsOf({ details }: AuditEntry): string {
  return Object.entries(details)
    .filter(([name, value]) => name !== 'status' && value !== null)
    .map(([name, value]) => `${name}: ${previewJson(value, 60)}`)
    .join(', ');
}

/** What a date and time field holds is in the browser's time zone. */
export function instantOf(local: string): string | undefined {
  const time = new Date(local);
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString();
}
