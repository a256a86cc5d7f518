import { expect, test } from 'vitest';
import { readPoints, unwrap } from './geo';
import { fit, graticule, placeAt, scaleBar, toPixel, toPoint, zoom } from './view';

const size = { width: 400, height: 300 };
const ring = (...pairs) => pairs.map(([lat, lng]) => ({ lat, lng }));
const fiji = ring([-16, 179], [-16, -179], [-18, -179]);

test('corners are read in each way that the server takes', () => {
  const text = '[{"latitude": "48,1", "lon": 11.5}, {"lat": 91, "lng": 0}, {"lat": 1}]';
  expect(readPoints(text)).toEqual(ring([48.1, 11.5]));
});

test('a zone across longitude 180 takes the short way, and is stored within ±180', () => {
  const flat = unwrap(fiji, 179);
  expect(flat.map(({ lng }) => lng)).toEqual([179, 181, 181]);
  const view = fit(flat, size);
  expect(view.lng).toBe(180);
  expect(placeAt(view, size, toPixel(view, size, flat[1]))).toEqual(fiji[1]);
  expect(graticule(view, size).meridians.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['179°E', '180°', '179°W']),
  );
});

test('a band around the earth is drawn as it is written', () => {
  const band = ring([10, -180], [10, 180], [20, 180], [20, -180]);
  expect(unwrap(band)).toEqual(band);
});

test('zooming keeps the place under the pointer', () => {
  const view = fit(ring([48.1, 11.5]), size);
  const pointer = { x: 50, y: 40 };
  const after = toPoint(zoom(view, size, 2, pointer), size, pointer);
  expect(after.lat).toBeCloseTo(toPoint(view, size, pointer).lat, 6);
  expect(after.lng).toBeCloseTo(toPoint(view, size, pointer).lng, 6);
});

test('the scale bar is a round distance', () => {
  const bar = scaleBar({ lat: 0, lng: 0, scale: 0.001 });
  expect(bar.label).toBe('10 km');
  expect(bar.pixels).toBeCloseTo(89.9, 1);
});
