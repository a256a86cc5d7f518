import type { JsonObject } from '../../api/json';
import type { Schema } from '../forms/schema';

export interface Credential {
  id: string;
  name?: string;
  type: string;
  allowedHosts?: string[];
  config: JsonObject;
  updatedAt: string;
  updatedBy: string;
}

export interface CredentialType {
  type: string;
  needsAllowedHosts: boolean;
  schema: Schema;
}

const TYPE_LABELS = new Map([
  ['bearer', 'Bearer token'],
  ['basic', 'User name and password'],
  ['apiKey', 'API key'],
  ['oauth2', 'OAuth 2 client'],
  ['signing', 'Webhook signing secret'],
  ['smtp', 'Mail server (SMTP)'],
  ['postgresql', 'PostgreSQL database'],
]);

export function typeLabel(type: string): string {
  return TYPE_LABELS.get(type) ?? type;
}
