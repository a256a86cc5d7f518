import { Text } from '@mantine/core';
import { useState } from 'react';
import { isJsonObject, parseJson, stringifyJson, type Json } from '../../api/json';
import { messageOf } from '../../api/problem';
import { useSession } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { CodeEditor } from '../forms/editors/CodeEditor';
import { titleOf, type TrackedObject } from './model';
import { reportState } from './queries';

function read(what: string, text: string): Json {
  try {
    return text.trim() ? parseJson(text) : null;
  } catch (error) {
    throw new Error(`${what}: this is not JSON. Text needs "quotes". (${messageOf(error)})`, {
      cause: error,
    });
  }
}

export function StateDialog({ object, onClose }: { object: TrackedObject; onClose: () => void }) {
  const readOnly = !useSession().can('operator');
  const [state, setState] = useState(object.state === null ? '' : stringifyJson(object.state, 2));
  const [properties, setProperties] = useState(stringifyJson(object.additional_properties, 2));
  const report = async () => {
    const additional_properties = read('Properties', properties) ?? {};
    if (!isJsonObject(additional_properties)) throw new Error('Properties must be in { braces }');
    await reportState(object.id, { state: read('State', state), additional_properties });
  };
  return (
    <FormDialog
      title={`State of ${titleOf(object)}`}
      submitLabel="Report"
      size="lg"
      onSubmit={readOnly ? undefined : report}
      onClose={onClose}
    >
      {() => (
        <>
          <CodeEditor
            label="State"
            language="json"
            readOnly={readOnly}
            value={state}
            onChange={setState}
          />
          <CodeEditor
            label="Properties"
            language="json"
            readOnly={readOnly}
            value={properties}
            onChange={setProperties}
          />
          {!readOnly && (
            <Text size="sm" c="dimmed">
              The properties latitude and longitude are its position. A report counts as one from
              the object itself, so it starts the workflows that watch it.
            </Text>
          )}
        </>
      )}
    </FormDialog>
  );
}
