import { IconChevronDown, IconChevronRight, IconCopy } from '@tabler/icons-react';
import { useState } from 'react';
import { isJsonObject, isNumber, stringifyJson } from '../api/json';
import { copyText } from './clipboard';
import { countOf } from './format';
import { IconButton } from './IconButton';
import classes from './JsonView.module.css';

const ENTRIES_AT_ONCE = 100;
const LONGEST_TEXT = 2000;

interface JsonViewProps {
  value: unknown;
  label?: string;
  /** How many levels are open at first. */
  depth?: number;
  maxHeight?: number | string;
}

/** Any JSON value as a tree. Only what is open is rendered, so a large value stays quick. */
export function JsonView({ value, label, depth = 2, maxHeight = 420 }: JsonViewProps) {
  const entries = entriesOf(value);
  return (
    <div className={classes.view} role="group" aria-label={label}>
      <div className={classes.tree} style={{ maxHeight }}>
        {entries?.length ? <Entries entries={entries} depth={depth - 1} /> : <Leaf value={value} />}
      </div>
      <IconButton
        label="Copy as JSON"
        icon={IconCopy}
        onClick={() => copyText(stringifyJson(value, 2))}
      />
    </div>
  );
}

function entriesOf(value: unknown): [string, unknown][] | undefined {
  return Array.isArray(value) || isJsonObject(value) ? Object.entries(value) : undefined;
}

function Entries({ entries, depth }: { entries: [string, unknown][]; depth: number }) {
  const [shown, setShown] = useState(ENTRIES_AT_ONCE);
  return (
    <>
      {entries.slice(0, shown).map(([name, value]) => (
        <Entry key={name} name={name} value={value} depth={entries.length > 20 ? 0 : depth} />
      ))}
      {entries.length > shown && (
        <button type="button" className={classes.more} onClick={() => setShown(shown * 3)}>
          Show more ({entries.length - shown} left)
        </button>
      )}
    </>
  );
}

function Entry({ name, value, depth }: { name: string; value: unknown; depth: number }) {
  const [open, setOpen] = useState(depth > 0);
  const entries = entriesOf(value);
  if (!entries?.length) {
    return (
      <div className={classes.leaf}>
        {name}: <Leaf value={value} />
      </div>
    );
  }
  const Chevron = open ? IconChevronDown : IconChevronRight;
  return (
    <div>
      <button
        type="button"
        className={classes.branch}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Chevron size={14} />
        {name}
        <span className={classes.other}>
          &nbsp;{countOf(entries.length, Array.isArray(value) ? 'item' : 'field')}
        </span>
      </button>
      {open && (
        <div className={classes.children}>
          <Entries entries={entries} depth={depth - 1} />
        </div>
      )}
    </div>
  );
}

function Leaf({ value }: { value: unknown }) {
  if (typeof value === 'string') {
    const rest = value.length - LONGEST_TEXT;
    return (
      <span className={classes.text}>
        "{value.slice(0, LONGEST_TEXT)}"
        {rest > 0 && <span className={classes.other}> and {countOf(rest, 'more character')}</span>}
      </span>
    );
  }
  const known = isNumber(value) || typeof value === 'boolean';
  return <span className={known ? classes.number : classes.other}>{stringifyJson(value)}</span>;
}
