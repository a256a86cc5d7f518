import { Stack, Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { IconFocusCentered, IconMinus, IconPlus } from '@tabler/icons-react';
import { useState } from 'react';
import { IconButton } from '../../../ui/IconButton';
import { Backdrop, type Marker, type Outline } from '../map/Backdrop';
import { CornerTable } from '../map/CornerTable';
import { unwrap, type Point } from '../map/geo';
import classes from '../map/map.module.css';
import { fit, zoom, type View } from '../map/view';
import { ZoneMap } from '../map/ZoneMap';

interface PolygonEditorProps {
  value: Point[];
  onChange?: (value: Point[]) => void;
  readOnly?: boolean;
  markers?: Marker[];
  /** Other zones, which are shown and cannot be edited. */
  outlines?: Outline[];
  height?: number;
}

/** A zone's outline, drawn on a map that needs no tiles or typed as coordinates. */
export function PolygonEditor(props: PolygonEditorProps) {
  const { value, readOnly, markers = [], outlines = [], height = 280 } = props;
  const onChange = readOnly ? undefined : props.onChange;
  const { ref, width } = useElementSize();
  const size = { width: Math.max(width, 100), height };
  // The map follows its content until the user takes hold of it.
  const [held, hold] = useState<View>();
  const rings =
    value.length > 0
      ? [value]
      : [...outlines.map(({ points }) => points), ...markers.map((marker) => [marker])];
  const near = rings[0]?.[0]?.lng;
  const places = rings.flatMap((ring) => unwrap(ring, near));
  const view = held ?? fit(places, size);

  const draw = (corners: Point[]) => {
    hold(view);
    onChange?.(corners);
  };
  const type = (corners: Point[]) => {
    hold(undefined);
    onChange?.(corners);
  };
  return (
    <Stack gap={6}>
      <div ref={ref} className={classes.frame}>
        <ZoneMap view={view} size={size} onView={hold} corners={value} onChange={onChange && draw}>
          <Backdrop view={view} size={size} markers={markers} outlines={outlines} />
        </ZoneMap>
        <div className={classes.tools}>
          <IconButton label="Zoom in" icon={IconPlus} onClick={() => hold(zoom(view, size, 2))} />
          <IconButton
            label="Zoom out"
            icon={IconMinus}
            onClick={() => hold(zoom(view, size, 0.5))}
          />
          <IconButton
            label="Fit to view"
            icon={IconFocusCentered}
            onClick={() => hold(undefined)}
          />
        </div>
      </div>
      {onChange && (
        <Text size="xs" c="dimmed">
          {value.length === 0
            ? 'Type one corner below to go to the site, then click the map to add the others.'
            : 'Click to add a corner, and drag a corner or the map to move it.'}
        </Text>
      )}
      {(onChange || value.length > 0) && (
        <CornerTable corners={value} onChange={onChange && type} />
      )}
    </Stack>
  );
}
