import { parseNumber, type Json } from '../../../api/json';
import { asList, asRecord, asText } from '../record';
import { jsonText } from '../valueText';

export interface Point {
  lat: number;
  lng: number;
}

export const LIMITS: Point = { lat: 90, lng: 180 };

/** No coordinate reaches a thousand, so a comma can only be a decimal mark. */
export function readDegrees(written: Json | undefined, most: number): number | undefined {
  const degrees = Number(parseNumber(asText(written).replace(',', '.')));
  return Math.abs(degrees) <= most ? degrees : undefined;
}

export function readPoint(json: Json | undefined): Point | undefined {
  const { latitude, lat, longitude, lng, lon } = asRecord(json);
  const north = readDegrees(latitude ?? lat, LIMITS.lat);
  const east = readDegrees(longitude ?? lng ?? lon, LIMITS.lng);
  return north === undefined || east === undefined ? undefined : { lat: north, lng: east };
}

/** The readable corners of a list, or of text that holds one. */
export function readPoints(json: Json | undefined): Point[] {
  const list = asList(typeof json === 'string' ? jsonText.read(json) : json);
  return list.map(readPoint).filter((point) => point !== undefined);
}

/** The same meridian, by the number that is closest to `near`. */
export function nearest(lng: number, near: number): number {
  return lng + Math.round((near - lng) / 360) * 360;
}

/**
 * A ring on the flat map, around `near`. Each edge takes the short way, which puts longitudes
 * beyond 180 where it crosses there. A band around the whole earth is meant as it is written.
 */
export function unwrap(ring: Point[], near = 0): Point[] {
  let before = near;
  const flat = ring.map(({ lat, lng }) => ({ lat, lng: (before = nearest(lng, before)) }));
  const first = flat[0]?.lng ?? 0;
  const closes = nearest(first, before) === first;
  const hasWidth = flat.some(({ lng }) => lng !== first);
  const wasWide = ring.some(({ lng }) => lng !== ring[0]?.lng);
  return closes && (hasWidth || !wasWide) ? flat : ring;
}

/** A place on earth for a place on the flat map, with no more decimals than are asked for. */
export function onEarth({ lat, lng }: Point, decimals: number): Point {
  const round = (degrees: number) => Number(degrees.toFixed(decimals)) + 0;
  return { lat: round(Math.max(-90, Math.min(90, lat))), lng: round(nearest(lng, 0)) };
}
