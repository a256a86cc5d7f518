import { nearest, onEarth, type Point } from './geo';

export interface Size {
  width: number;
  height: number;
}

export interface Pixel {
  x: number;
  y: number;
}

/** What the map shows: its centre, and the degrees of latitude in one pixel. */
export interface View extends Point {
  scale: number;
}

const METRES_IN_A_DEGREE = 111_195;
const FINEST = 0.02 / METRES_IN_A_DEGREE;
const COARSEST = 1;
/** For a single point: a plant's grounds. */
const SITE = 2 / METRES_IN_A_DEGREE;

const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(most, value));

/** Degrees of longitude in one pixel, so that a square yard is drawn as a square. */
function scaleEast({ lat, scale }: View): number {
  return scale / Math.max(Math.cos((lat * Math.PI) / 180), 0.05);
}

export function toPixel(view: View, size: Size, { lat, lng }: Point): Pixel {
  return {
    x: size.width / 2 + (lng - view.lng) / scaleEast(view),
    y: size.height / 2 - (lat - view.lat) / view.scale,
  };
}

export function toPoint(view: View, size: Size, { x, y }: Pixel): Point {
  return {
    lat: view.lat - (y - size.height / 2) * view.scale,
    lng: view.lng + (x - size.width / 2) * scaleEast(view),
  };
}

/** The place under a pixel, as exact as a pixel is. */
export function placeAt(view: View, size: Size, pixel: Pixel): Point {
  return onEarth(toPoint(view, size, pixel), Math.ceil(-Math.log10(view.scale)) + 1);
}

export function pan(view: View, by: Pixel): View {
  const lat = clamp(view.lat + by.y * view.scale, -90, 90);
  return { ...view, lat, lng: view.lng - by.x * scaleEast(view) };
}

/** Zooms in by a factor above 1, and keeps the place under a pixel where it is. */
export function zoom(view: View, size: Size, factor: number, at?: Pixel): View {
  const zoomed = { ...view, scale: clamp(view.scale / factor, FINEST, COARSEST) };
  if (!at) return zoomed;
  const moved = toPixel(zoomed, size, toPoint(view, size, at));
  return pan(zoomed, { x: at.x - moved.x, y: at.y - moved.y });
}

/** The view that shows all these places on the flat map, or without any the world. */
export function fit(points: Point[], size: Size): View {
  if (points.length === 0) return { lat: 0, lng: 0, scale: clamp(360 / size.width, 0.1, COARSEST) };
  const range = (axis: keyof Point) => {
    const values = points.map((point) => point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, span: most - least };
  };
  const [north, east] = [range('lat'), range('lng')];
  const centre = { lat: north.middle, lng: east.middle };
  const needed = Math.max(
    north.span / size.height,
    east.span / scaleEast({ ...centre, scale: 1 }) / size.width,
  );
  return { ...centre, scale: needed === 0 ? SITE : clamp(needed * 1.5, FINEST, COARSEST) };
}

/** The largest 1, 2 or 5 times a power of ten that is not above a value. */
function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

export function scaleBar(view: View): { pixels: number; label: string } {
  const metresInAPixel = view.scale * METRES_IN_A_DEGREE;
  const metres = roundDown(metresInAPixel * 100);
  const label = metres >= 1000 ? `${metres / 1000} km` : `${metres} m`;
  return { pixels: metres / metresInAPixel, label };
}

interface GridLine {
  at: number;
  label: string;
}

function gridLines(from: number, to: number, roughStep: number, sides: string) {
  const step =
    roughStep >= 30 ? Math.min(Math.floor(roughStep / 30) * 30, 90) : roundDown(roughStep);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
    const degrees = (first + index) * step;
    const named = nearest(degrees, 0);
    const side = named === 0 || Math.abs(named) === 180 ? '' : sides.charAt(named > 0 ? 0 : 1);
    return { degrees, label: `${Math.abs(named).toFixed(decimals)}°${side}` };
  });
}

export function graticule(view: View, size: Size): Record<'parallels' | 'meridians', GridLine[]> {
  const topLeft = toPoint(view, size, { x: 0, y: 0 });
  const bottomRight = toPoint(view, size, { x: size.width, y: size.height });
  const [south, north] = [Math.max(bottomRight.lat, -90), Math.min(topLeft.lat, 90)];
  return {
    parallels: gridLines(south, north, view.scale * 100, 'NS').map(({ degrees, label }) => ({
      at: toPixel(view, size, { lat: degrees, lng: 0 }).y,
      label,
    })),
    meridians: gridLines(topLeft.lng, bottomRight.lng, scaleEast(view) * 170, 'EW').map(
      ({ degrees, label }) => ({ at: toPixel(view, size, { lat: 0, lng: degrees }).x, label }),
    ),
  };
}
