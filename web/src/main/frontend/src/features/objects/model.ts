import type { Json, JsonObject } from '../../api/json';
import { readPoints } from '../forms/map/geo';

export const ZONE_TYPE = 'gps_zone';

export interface ObjectState {
  state: Json;
  additional_properties: JsonObject;
}

export interface TrackedObject extends ObjectState {
  id: string;
  name: string;
  type: string;
  domain: string;
  tags: string[];
  position: { latitude: number; longitude: number } | null;
  state_updated_at: string | null;
}

export const titleOf = ({ id, name }: TrackedObject) => name || id;

export const outlineOf = (object: TrackedObject) => readPoints(object.additional_properties.points);

/** What a map shows of these objects. */
export function drawingOf(objects: TrackedObject[]) {
  return {
    markers: objects.flatMap((object) => {
      const at = object.position;
      return at ? [{ lat: at.latitude, lng: at.longitude, label: titleOf(object) }] : [];
    }),
    outlines: objects
      .map((object) => ({ label: titleOf(object), points: outlineOf(object) }))
      .filter(({ points }) => points.length >= 3),
  };
}
