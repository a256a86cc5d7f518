import {
  ActionIcon,
  Combobox,
  Group,
  Text,
  Textarea,
  Tooltip,
  useCombobox,
  type TextareaProps,
} from '@mantine/core';
import { IconVariable } from '@tabler/icons-react';
import { useId, useRef, useState, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import type { Completer, Completion } from './completion';

interface CompletingInputProps extends Omit<TextareaProps, 'value' | 'onChange'> {
  value: string;
  onChange: (text: string) => void;
  complete?: Completer;
  multiline?: boolean;
  /** A word at the right edge. */
  tag?: string;
}

const keepInView = (option: HTMLElement | null) => option?.scrollIntoView({ block: 'nearest' });

/** A text box that offers upstream data while the user types, and all of it on request. */
export function CompletingInput(props: CompletingInputProps) {
  const { value, onChange, complete, multiline, tag, ...input } = props;
  const box = useRef<HTMLTextAreaElement>(null);
  const id = useId();
  const [offer, setOffer] = useState<Completion>();
  const [active, setActive] = useState(0);
  const close = () => setOffer(undefined);
  const store = useCombobox({ opened: Boolean(offer), onOpenedChange: (open) => open || close() });

  const show = (text: string, browsing: boolean) => {
    setOffer(complete?.(text, box.current?.selectionEnd ?? text.length, browsing));
    setActive(0);
  };
  const browse = () => {
    if (document.activeElement !== box.current) {
      box.current?.focus();
      box.current?.setSelectionRange(value.length, value.length);
    }
    show(value, true);
  };
  const accept = (index: number) => {
    const insert = offer?.options[index]?.insert;
    if (!offer || insert === undefined) return;
    flushSync(() => {
      onChange(value.slice(0, offer.from) + insert + value.slice(offer.to));
      close();
    });
    box.current?.setSelectionRange(offer.from + insert.length, offer.from + insert.length);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.nativeEvent.isComposing) return;
    const isModified = event.shiftKey || event.ctrlKey || event.metaKey;
    const count = offer?.options.length ?? 0;
    if (event.key === ' ' && event.ctrlKey) browse();
    else if (offer && event.key === 'ArrowDown') setActive((active + 1) % count);
    else if (offer && event.key === 'ArrowUp') setActive((active + count - 1) % count);
    else if (offer && event.key === 'Enter') accept(active);
    else if (offer && event.key === 'Escape') close();
    else if (event.key !== 'Enter' || multiline || isModified) {
      // The offer was made for the place that the caret is leaving.
      if (/^(Arrow|Home|End)/.test(event.key)) close();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };

  const sectionWidth = (tag ? tag.length * 7 + 10 : 0) + (complete ? 32 : 0);
  return (
    <Combobox
      store={store}
      keepMounted={false}
      width={380}
      position="bottom-end"
      shadow="md"
      onOptionSubmit={(index) => accept(Number(index))}
    >
      <Combobox.DropdownTarget>
        <Textarea
          {...input}
          ref={box}
          autosize
          minRows={multiline ? 4 : 1}
          maxRows={14}
          spellCheck={false}
          aria-autocomplete={complete && 'list'}
          aria-activedescendant={offer && `${id}-${active}`}
          data-mantine-stop-propagation={offer && true}
          value={value}
          onChange={({ target }) => {
            onChange(target.value);
            show(target.value, false);
          }}
          onKeyDown={onKeyDown}
          onMouseDown={close}
          onBlur={close}
          rightSectionWidth={sectionWidth || undefined}
          rightSection={
            sectionWidth > 0 && (
              <Group gap={4} wrap="nowrap" mt={6} mb="auto" h={22}>
                {tag && (
                  <Text size="xs" c="dimmed">
                    {tag}
                  </Text>
                )}
                {complete && (
                  <Tooltip label="Insert data (Ctrl+Space)">
                    <ActionIcon
                      size="sm"
                      variant="subtle"
                      color="gray"
                      tabIndex={-1}
                      aria-label="Insert data"
                      onMouseDown={(event) => event.preventDefault()}
                      onClick={browse}
                    >
                      <IconVariable size={16} />
                    </ActionIcon>
                  </Tooltip>
                )}
              </Group>
            )
          }
        />
      </Combobox.DropdownTarget>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Upstream data" mah={240} style={{ overflowY: 'auto' }}>
          {offer?.options.map(({ path, preview }, index) => (
            <Combobox.Option
              key={path}
              id={`${id}-${index}`}
              value={String(index)}
              selected={index === active}
              ref={index === active ? keepInView : undefined}
              py={4}
            >
              <Group gap="sm" wrap="nowrap" justify="space-between">
                <Text size="xs" ff="monospace">
                  {path}
                </Text>
                <Text size="xs" opacity={0.75} maw="45%" truncate>
                  {preview}
                </Text>
              </Group>
            </Combobox.Option>
          ))}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
