import { Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { NodeType } from '../workflow/model';
import { NodeIcon } from '../workflow/NodeIcon';
import './palette.css';
import { sectionsOf, summaryOf } from './search';

/** The format under which a dragged entry carries its node type. */
export const DRAGGED_TYPE = 'application/x-millrace-node-type';

interface Props {
  types: NodeType[];
  /** Each new value puts the caret into an empty search field. */
  focusToken: object | null;
  onPick: (type: NodeType) => void;
  onCancel: () => void;
  children?: ReactNode;
}

function moveFocus(event: KeyboardEvent<HTMLElement>) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [
    ...event.currentTarget.querySelectorAll<HTMLElement>('[type="search"], .palette-entry'),
  ];
  const index = stops.indexOf(event.target as HTMLElement);
  if (!step || index < 0) return;
  event.preventDefault();
  stops[index + step]?.focus();
}

export function Palette({ types, focusToken, onPick, onCancel, children }: Props) {
  const [search, setSearch] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const sections = useMemo(() => sectionsOf(types, search), [types, search]);

  useEffect(() => {
    if (!focusToken) return;
    setSearch('');
    field.current?.focus();
  }, [focusToken]);

  function press({ key }: KeyboardEvent) {
    const best = sections[0]?.types[0];
    if (key === 'Enter' && best && search.trim()) onPick(best);
    if (key === 'Escape') {
      field.current?.blur();
      onCancel();
    }
  }

  return (
    <section className="palette" aria-label="Palette" onKeyDown={moveFocus}>
      {children}
      <TextInput
        ref={field}
        type="search"
        m="xs"
        aria-label="Search nodes"
        placeholder="Search nodes"
        leftSection={<IconSearch size={15} />}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
        onKeyDown={press}
      />
      <div className="palette-list">
        {sections.length === 0 && (
          <Text size="sm" c="dimmed" p="sm">
            No node matches this search.
          </Text>
        )}
        {sections.map(({ title, types: entries }) => (
          <div key={title} role="group" aria-label={title}>
            <div className="palette-group">{title}</div>
            {entries.map((type) => (
              <button
                key={type.type}
                type="button"
                className="palette-entry"
                aria-label={type.title}
                title={summaryOf(type)}
                draggable
                onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_TYPE, type.type)}
                onClick={() => onPick(type)}
              >
                <NodeIcon type={type} size={26} />
                <span>
                  {type.title}
                  {search.trim() && <small>{summaryOf(type)}</small>}
                </span>
              </button>
            ))}
          </div>
        ))}
      </div>
    </section>
  );
}
