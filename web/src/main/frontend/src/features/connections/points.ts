import { isJsonObject, isNumber, previewJson, type Json } from '../../api/json';
import type { TestResult } from './model';

/** One value of a device. A function may read several. */
export interface Point {
  name: string;
  value: Json;
  /** Why there is no good value. */
  fault?: string;
}

const GOOD_DA_QUALITY = 192;

function spread(name: string, value: Json | undefined, fault?: string): Point[] {
  if (!Array.isArray(value)) return [{ name, value: value ?? null, fault }];
  if (value.length <= 1) return spread(name, value[0], fault);
  return value.map((item, index) => ({ name: `${name} [${index}]`, value: item, fault }));
}

function opcPoint(item: Json): Point[] {
  if (!isJsonObject(item)) return [];
  const { nodeId, itemId, value, quality, status, error } = item;
  const good = nodeId ? quality === 0 : Number(quality) >= GOOD_DA_QUALITY;
  const fault = good ? undefined : previewJson(error ?? status ?? `Quality ${quality}`, 200);
  return spread(previewJson(nodeId ?? itemId, 200), value, fault);
}

/** The values in what a read gave, whose shape is its protocol's own. */
export function pointsOf(name: string, result: TestResult): Point[] {
  if (!result.success) return [{ name, value: null, fault: result.error.message }];
  const { data } = result;
  if (!isJsonObject(data)) return spread(name, data);
  const named = data.dataPoints ?? data.results;
  let points: Point[];
  if (Array.isArray(data.values)) points = data.values.flatMap(opcPoint);
  else if (isJsonObject(named)) {
    points = Object.entries(named).flatMap(([key, point]) =>
      spread(key, isJsonObject(point) ? (point.values ?? point.value) : point),
    );
  } else return spread(name, data);
  return points.map((point) => ({
    ...point,
    name: points.length === 1 ? name : `${name} · ${point.name}`,
  }));
}

/** A point's place on a plot, or null where the plot has a gap. */
export function levelOf({ value, fault }: Point): number | null {
  if (fault) return null;
  if (typeof value === 'boolean') return Number(value);
  return isNumber(value) ? Number(value.toString()) : null;
}
