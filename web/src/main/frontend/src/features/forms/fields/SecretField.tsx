import { PasswordInput, Textarea } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { IconButton } from '../../../ui/IconButton';
import { asText } from '../record';
import { SECRET_MARKER } from '../schema';
import classes from './fields.module.css';
import { useInputProps, type FieldProps } from './props';

export function SecretField(props: FieldProps) {
  const { schema, value, required, onChange } = props;
  const input = useInputProps(props);
  const isStored = value === SECRET_MARKER;
  const [hasStored, setHasStored] = useState(isStored);
  if (isStored && !hasStored) setHasStored(true);

  const remove = () => {
    setHasStored(false);
    onChange(undefined);
  };
  const box = {
    ...input,
    placeholder: isStored ? 'Stored and hidden. Type to replace it' : undefined,
    value: isStored ? '' : asText(value),
    // Erasing a replacement goes back to the stored secret; only the button removes that.
    onChange: ({ target }: { target: { value: string } }) =>
      onChange(target.value || (hasStored ? SECRET_MARKER : undefined)),
    ...(isStored && {
      rightSectionPointerEvents: 'all' as const,
      rightSection:
        input.readOnly || required ? (
          <span />
        ) : (
          <IconButton label="Remove the stored value" icon={IconTrash} onClick={remove} />
        ),
    }),
  };
  return schema['x-editor'] === 'multiline' ? (
    <Textarea
      {...box}
      className={classes.code}
      autosize
      minRows={2}
      maxRows={8}
      spellCheck={false}
      autoComplete="off"
    />
  ) : (
    <PasswordInput {...box} autoComplete="new-password" />
  );
}
