import { Input, Stack } from '@mantine/core';
import { useId, type ReactNode } from 'react';
import { errorText } from '../errors';
import { Help } from './Help';
import type { FieldProps } from './props';

type FieldGroupProps = Pick<FieldProps, 'schema' | 'label' | 'errors' | 'required' | 'bare'> & {
  children: ReactNode;
};

/** The label, help and own errors of a field that is made of several inputs. */
export function FieldGroup({ schema, label, errors, required, bare, children }: FieldGroupProps) {
  const id = useId();
  const error = errorText(errors);
  return (
    <Stack role="group" aria-label={label} aria-describedby={error && id} gap={6}>
      {!bare && (
        <div>
          <Input.Label labelElement="div" required={required}>
            {label}
          </Input.Label>
          {schema.description && (
            <Input.Description>
              <Help schema={schema} />
            </Input.Description>
          )}
        </div>
      )}
      {children}
      {error && <Input.Error id={id}>{error}</Input.Error>}
    </Stack>
  );
}
