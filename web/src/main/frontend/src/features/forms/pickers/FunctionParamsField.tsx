import { Alert, Stack, Text } from '@mantine/core';
import { previewJson } from '../../../api/json';
import classes from '../fields/fields.module.css';
import type { FieldProps } from '../fields/props';
import { RecordFields } from '../fields/RecordFields';
import { FormScopeContext, useFormScope } from '../FormScope';
import { humanize } from '../labels';
import { asRecord, fieldOf } from '../record';
import { paramsSchema } from './functions';
import { useConnection } from './useConnection';

/** What the chosen function does, and the values that the node gives it. */
export function FunctionParamsField({ label, value, errors, onChange }: FieldProps) {
  const scope = useFormScope();
  const { connection, typeOf, isLoaded, fault } = useConnection();
  const saved = connection?.functions?.find(({ id }) => id === fieldOf(scope.root, 'functionId'));
  const type = typeOf(saved);
  const summary = Object.entries(saved?.params ?? {})
    .map(([name, own]) => `${humanize(name)} ${previewJson(own, 40)}`)
    .join(' · ');
  if (!isLoaded && !fault) return null;
  return (
    <Stack role="group" aria-label={label} gap="sm">
      {type && (
        <Stack className={classes.card} gap={2} pt={8}>
          <Text size="sm" fw={500}>
            {type.title}
          </Text>
          <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
            {summary}
          </Text>
          {type.access === 'machineWrite' && (
            <Text size="xs" c="dimmed">
              Target and limits are set in the connection. Only the value and placeholders can be
              set here.
            </Text>
          )}
        </Stack>
      )}
      {type && type.access !== 'read' && !connection?.writable && (
        <Alert color="orange" p="xs">
          This connection does not allow writes, so the node will fail until an admin allows them.
        </Alert>
      )}
      <FormScopeContext value={{ ...scope, templates: true }}>
        <RecordFields
          key={saved && type ? saved.id : ''}
          schema={saved && type ? paramsSchema(saved, type) : {}}
          value={asRecord(value)}
          onChange={(params) => onChange(Object.keys(params).length > 0 ? params : undefined)}
          errors={errors}
        />
      </FormScopeContext>
    </Stack>
  );
}
