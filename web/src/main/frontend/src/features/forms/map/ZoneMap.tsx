import { useEffect, useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { svgPoints } from './Backdrop';
import { unwrap, type Point } from './geo';
import classes from './map.module.css';
import { pan, placeAt, toPixel, zoom, type Pixel, type Size, type View } from './view';

interface ZoneMapProps {
  view: View;
  size: Size;
  onView: (view: View) => void;
  corners: Point[];
  /** Absent where the zone cannot be edited. */
  onChange?: (corners: Point[]) => void;
  children: ReactNode;
}

/** A drag of one corner, or without `corner` of the map. */
interface Drag {
  corner?: number;
  start: Pixel;
  view: View;
  moved: boolean;
}

const ARROWS = new Map([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const SLACK_PX = 3;

/** The zone on its map, with all that mouse and keyboard can do to both. */
export function ZoneMap({ view, size, onView, corners, onChange, children }: ZoneMapProps) {
  const svg = useRef<SVGSVGElement>(null);
  const drag = useRef<Drag>(undefined);
  const pixels = unwrap(corners, view.lng).map((corner) => toPixel(view, size, corner));
  const place = (pixel: Pixel) => placeAt(view, size, pixel);

  // React's wheel listeners are passive. An unfocused map lets the page scroll past it.
  useEffect(() => {
    const map = svg.current;
    const onWheel = (event: WheelEvent) => {
      if (!map?.contains(document.activeElement) && !event.ctrlKey) return;
      event.preventDefault();
      onView(zoom(view, size, event.deltaY < 0 ? 1.4 : 1 / 1.4, pixelOf(event, map)));
    };
    map?.addEventListener('wheel', onWheel, { passive: false });
    return () => map?.removeEventListener('wheel', onWheel);
  }, [view, size, onView]);

  const begin = (event: PointerEvent, corner?: number) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    svg.current?.setPointerCapture(event.pointerId);
    drag.current = { corner, view, start: pixelOf(event, svg.current), moved: false };
  };
  const move = (event: PointerEvent) => {
    const current = drag.current;
    if (!current) return;
    const at = pixelOf(event, svg.current);
    const by = { x: at.x - current.start.x, y: at.y - current.start.y };
    current.moved ||= Math.hypot(by.x, by.y) > SLACK_PX;
    if (!current.moved) return;
    if (current.corner === undefined) onView(pan(current.view, by));
    else onChange?.(corners.with(current.corner, place(at)));
  };
  const end = () => {
    const ended = drag.current;
    drag.current = undefined;
    if (ended && !ended.moved && ended.corner === undefined) {
      onChange?.([...corners, place(ended.start)]);
    }
  };

  const onMapKey = (event: KeyboardEvent) => {
    const arrow = ARROWS.get(event.key);
    if (arrow) onView(pan(view, { x: -arrow.x * 40, y: -arrow.y * 40 }));
    else if (event.key === '+' || event.key === '=') onView(zoom(view, size, 2));
    else if (event.key === '-') onView(zoom(view, size, 0.5));
    else return;
    claim(event);
  };
  const onCornerKey = (event: KeyboardEvent, index: number, { x, y }: Pixel) => {
    const arrow = ARROWS.get(event.key);
    const step = event.shiftKey ? 20 : 2;
    if (arrow) {
      onChange?.(corners.with(index, place({ x: x + arrow.x * step, y: y + arrow.y * step })));
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      svg.current?.focus();
      onChange?.(corners.toSpliced(index, 1));
    } else return;
    claim(event);
  };

  return (
    <svg
      ref={svg}
      className={classes.map}
      {...size}
      role="application"
      aria-label="Map"
      tabIndex={0}
      data-editable={onChange && true}
      onPointerDown={begin}
      onPointerMove={move}
      onPointerUp={end}
      onPointerCancel={() => (drag.current = undefined)}
      onKeyDown={onMapKey}
    >
      {children}
      <polygon className={classes.zone} points={svgPoints(pixels)} />
      {onChange &&
        pixels.length > 2 &&
        pixels.map((from, index) => {
          const to = pixels[(index + 1) % pixels.length] ?? from;
          const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
          const split = (event: PointerEvent) => {
            if (event.button !== 0) return;
            onChange(corners.toSpliced(index + 1, 0, place(middle)));
            begin(event, index + 1);
          };
          return (
            <circle
              key={index}
              className={classes.midpoint}
              cx={middle.x}
              cy={middle.y}
              r={4}
              onPointerDown={split}
            />
          );
        })}
      {onChange &&
        pixels.map((pixel, index) => (
          <g key={index}>
            <circle
              className={classes.corner}
              cx={pixel.x}
              cy={pixel.y}
              r={6}
              role="button"
              aria-label={`Corner ${index + 1}`}
              tabIndex={-1}
              onPointerDown={(event) => begin(event, index)}
              onKeyDown={(event) => onCornerKey(event, index, pixel)}
            />
            <text className={classes.name} x={pixel.x + 8} y={pixel.y - 7} aria-hidden>
              {index + 1}
            </text>
          </g>
        ))}
    </svg>
  );
}

function pixelOf(event: { clientX: number; clientY: number }, map: Element | null): Pixel {
  const { left = 0, top = 0 } = map?.getBoundingClientRect() ?? {};
  return { x: event.clientX - left, y: event.clientY - top };
}

/** Keeps a key from the page's own shortcuts, where Delete would remove the whole node. */
function claim(event: KeyboardEvent): void {
  event.preventDefault();
  event.stopPropagation();
}
