import type { JsonObject } from '../../../api/json';
import { PolygonEditor } from '../editors/PolygonEditor';
import { FieldGroup } from '../fields/FieldGroup';
import type { FieldProps } from '../fields/props';
import { useFormScope } from '../FormScope';
import { useList } from '../pickers/queries';
import { asList, asText, fieldOf } from '../record';
import { readPoint, readPoints } from './geo';

/** A polygon, with the objects that the node tests as markers. */
export function ZoneField(props: FieldProps) {
  const { root, readOnly } = useFormScope();
  const ids = asList(fieldOf(root, 'objects_id'));
  const domains = asList(root.domains);
  const namesObjects = ids.length + domains.length > 0;
  const objects = useList<JsonObject>(namesObjects ? '/objects' : undefined, { limit: 1000 });
  const markers = (objects.data ?? []).flatMap(({ id = '', domain = '', name, position }) => {
    const point = readPoint(position);
    const isTested = ids.includes(id) || domains.includes(domain);
    return point && isTested ? [{ ...point, label: asText(name ?? id) }] : [];
  });
  return (
    <FieldGroup {...props} bare>
      <PolygonEditor
        readOnly={readOnly}
        markers={markers}
        value={readPoints(props.value)}
        onChange={(corners) =>
          props.onChange(corners.map(({ lat, lng }) => ({ latitude: lat, longitude: lng })))
        }
      />
    </FieldGroup>
  );
}
