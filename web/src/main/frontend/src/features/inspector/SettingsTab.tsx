import { Stack, Text, Textarea } from '@mantine/core';
import type { JsonObject } from '../../api/json';
import { QueryState } from '../../ui/states';
import { errorsUnder, errorText, type FieldError } from '../forms/errors';
import { asRecord, asText, withField } from '../forms/record';
import { SchemaForm } from '../forms/SchemaForm';
import type { NodeType } from '../workflow/model';
import { useWorkflowSchemas } from '../workflow/queries';
import { nodeSettingsSchema } from './settings';

interface SettingsTabProps {
  type: NodeType | undefined;
  data: JsonObject;
  /** The workflow's `metadata`. */
  metadata: JsonObject | undefined;
  errors: FieldError[];
  readOnly: boolean;
  onChange: (data: JsonObject) => void;
}

export function SettingsTab({
  type,
  data,
  metadata,
  errors,
  readOnly,
  onChange,
}: SettingsTabProps) {
  const schemas = useWorkflowSchemas();
  const writes = type?.effect.endsWith('Write') ?? false;
  const text = (name: string, label: string) => (
    <Textarea
      label={label}
      autosize
      minRows={2}
      maxRows={10}
      readOnly={readOnly}
      error={errorText(errorsUnder(errors, name))}
      value={asText(data[name])}
      onChange={({ target }) => onChange(withField(data, name, target.value || undefined))}
    />
  );
  return (
    <Stack gap="md">
      {(!type?.trigger || data.settings !== undefined) && (
        <QueryState query={schemas}>
          {({ settings }) => (
            <>
              <Text size="xs" c="dimmed">
                What is not set here follows the workflow&apos;s settings.
              </Text>
              <SchemaForm
                schema={nodeSettingsSchema(settings, asRecord(metadata?.settings), writes)}
                errors={errorsUnder(errors, 'settings')}
                readOnly={readOnly}
                value={asRecord(data.settings)}
                onChange={(own) =>
                  onChange(withField(data, 'settings', Object.keys(own).length ? own : undefined))
                }
              />
            </>
          )}
        </QueryState>
      )}
      {data.description !== undefined && text('description', 'Description')}
      {text('notes', 'Notes')}
    </Stack>
  );
}
