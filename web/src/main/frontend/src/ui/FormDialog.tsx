import { Button, Group, Modal, Stack } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { problemsOf, type FieldProblem } from '../api/problem';
import { confirm } from './confirm';
import { capitalize } from './format';
import { ErrorAlert } from './states';

export interface Faults {
  all: FieldProblem[];
  /** What is wrong with this field or a part of it. */
  of: (field: string) => string | undefined;
}

interface FormDialogProps {
  title: string;
  submitLabel?: string;
  danger?: boolean;
  size?: string | number;
  /** The fields, or their beginnings, whose faults the form shows itself. */
  fields?: string[];
  /** Whether closing would throw away much work. Escape is then off, and the cross asks first. */
  dirty?: boolean;
  /** Without it, the dialog only shows. It closes once this has succeeded. */
  onSubmit?: () => Promise<unknown>;
  onClose: () => void;
  children: (faults: Faults) => ReactNode;
}

const concerns = ({ field }: FieldProblem, name: string) => field?.split(/[.[]/)[0] === name;

/** A form in a dialog. Mount it to open it. */
export function FormDialog(props: FormDialogProps) {
  const { title, submitLabel = 'Save', fields = [], onSubmit, onClose } = props;
  const queries = useQueryClient();
  const submit = useMutation({
    mutationFn: async () => onSubmit?.(),
    onSuccess: () => {
      onClose();
      void queries.invalidateQueries();
    },
  });
  const all = problemsOf(submit.error);
  const allOnFields =
    all.length > 0 && all.every((fault) => fields.some((name) => concerns(fault, name)));
  const of = (name: string) => {
    const message = all.find((fault) => concerns(fault, name))?.message;
    return message && capitalize(message);
  };
  const leave = async () => {
    const question = {
      title: 'Discard your changes?',
      message: 'They have not been saved.',
      confirmLabel: 'Discard',
      danger: true,
    };
    if (!props.dirty || (await confirm(question))) onClose();
  };
  return (
    <Modal
      opened
      title={title}
      size={props.size}
      onClose={leave}
      closeOnClickOutside={!onSubmit}
      closeOnEscape={!props.dirty}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          submit.mutate();
        }}
      >
        <Stack>
          {props.children({ all, of })}
          {!allOnFields && <ErrorAlert error={submit.error} />}
          <Group
            justify="flex-end"
            gap="xs"
            pos="sticky"
            bottom={0}
            py="sm"
            my="-sm"
            bg="var(--mantine-color-body)"
            style={{ zIndex: 5 }}
          >
            <Button variant="default" onClick={onClose}>
              {onSubmit ? 'Cancel' : 'Done'}
            </Button>
            {onSubmit && (
              <Button
                type="submit"
                color={props.danger ? 'red' : undefined}
                loading={submit.isPending}
              >
                {submitLabel}
              </Button>
            )}
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
