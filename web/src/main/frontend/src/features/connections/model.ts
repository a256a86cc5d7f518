import { previewJson, type Json, type JsonObject } from '../../api/json';
import type { Schema } from '../forms/schema';

export interface Health {
  state: 'up' | 'down' | 'unknown';
  lastError: string | null;
  lastErrorAt: string | null;
  lastSuccessAt: string | null;
  latencyMs: number | null;
  calls: number;
  failures: number;
}

export interface SavedFunction {
  id: string;
  name?: string | null;
  description?: string | null;
  type: string;
  params?: JsonObject;
}

export interface ConnectionDocument {
  name?: string;
  description?: string | null;
  type: string;
  writable: boolean;
  config?: JsonObject;
  functions: SavedFunction[];
}

export interface Connection extends ConnectionDocument {
  id: string;
  name: string;
  health: Health;
  /** Why it cannot be used. */
  fault?: string;
}

export interface FunctionType {
  type: string;
  title: string;
  description: string;
  node: string;
  access: 'read' | 'write' | 'machineWrite';
  /** The parameters that a function may leave to the node. */
  inputs: string[];
  schema: Schema;
}

export interface ConnectionType {
  type: string;
  title: string;
  description: string;
  importsPoints: boolean;
  schema: Schema;
  functions: FunctionType[];
}

export type TestResult =
  | { success: true; data: Json; durationMs?: number }
  | { success: false; error: { code: string; message: string } };

export const nameOf = (saved: SavedFunction) => saved.name || saved.id;

export const functionTypeOf = (type: ConnectionType, saved: SavedFunction) =>
  type.functions.find((one) => one.type === saved.type);

export const isSubscription = (type: FunctionType) => type.node.endsWith('_trigger');

/** Where the other side is, in a few words. */
export function addressOf({ config = {} }: ConnectionDocument): string {
  const { host, port, share, serialPort, endpointUrl, basePath, transport } = config;
  if (transport === 'rtu' || transport === 'ascii') return previewJson(serialPort ?? '');
  if (!host) return previewJson(endpointUrl ?? basePath ?? '', 200);
  return [port ? `${host}:${port}` : host, share].filter(Boolean).join('/');
}

/** An id to suggest: "Oven 1" gives "oven-1". */
export function idFrom(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-').slice(0, 100);
}

export function matches(search: string, ...texts: (string | null | undefined)[]): boolean {
  return texts.some((text) => text?.toLowerCase().includes(search.trim().toLowerCase()));
}
