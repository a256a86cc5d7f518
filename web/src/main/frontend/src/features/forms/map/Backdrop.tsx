import { nearest, unwrap, type Point } from './geo';
import classes from './map.module.css';
import { graticule, scaleBar, toPixel, type Pixel, type Size, type View } from './view';

export interface Marker extends Point {
  label: string;
}

export interface Outline {
  label: string;
  points: Point[];
}

interface BackdropProps {
  view: View;
  size: Size;
  markers: Marker[];
  outlines: Outline[];
}

const MOST_LABELS = 40;

export function svgPoints(pixels: Pixel[]): string {
  return pixels.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
}

/** All on the map that cannot be edited: the graticule, the scale, other zones, and markers. */
export function Backdrop({ view, size, markers, outlines }: BackdropProps) {
  const { parallels, meridians } = graticule(view, size);
  const bar = scaleBar(view);
  const barEnd = size.width - 10;
  return (
    <g>
      {parallels.map(({ at, label }) => (
        <g key={label} aria-hidden>
          <line className={classes.grid} x2={size.width} y1={at} y2={at} />
          {at > 26 && (
            <text x={4} y={at - 3}>
              {label}
            </text>
          )}
        </g>
      ))}
      {meridians.map(({ at, label }) => (
        <g key={at} aria-hidden>
          <line className={classes.grid} x1={at} x2={at} y2={size.height} />
          <text x={at + 3} y={12}>
            {label}
          </text>
        </g>
      ))}
      {outlines.map(({ label, points }, index) => {
        const pixels = unwrap(points, view.lng).map((point) => toPixel(view, size, point));
        const mean = (axis: keyof Pixel) =>
          pixels.reduce((sum, pixel) => sum + pixel[axis] / pixels.length, 0);
        return (
          <g key={index}>
            <polygon className={classes.outline} points={svgPoints(pixels)} />
            {outlines.length <= MOST_LABELS && (
              <text className={classes.name} x={mean('x')} y={mean('y')} textAnchor="middle">
                {label}
              </text>
            )}
          </g>
        );
      })}
      {markers.map(({ lat, lng, label }, index) => {
        const { x, y } = toPixel(view, size, { lat, lng: nearest(lng, view.lng) });
        return (
          <g key={index}>
            <circle className={classes.marker} cx={x} cy={y} r={5}>
              <title>{label}</title>
            </circle>
            {markers.length <= MOST_LABELS && (
              <text className={classes.name} x={x + 8} y={y + 4}>
                {label}
              </text>
            )}
          </g>
        );
      })}
      <path className={classes.bar} d={`M${barEnd} ${size.height - 14}v5h${-bar.pixels}v-5`} />
      <text x={barEnd - bar.pixels / 2} y={size.height - 14} textAnchor="middle">
        {bar.label}
      </text>
    </g>
  );
}
