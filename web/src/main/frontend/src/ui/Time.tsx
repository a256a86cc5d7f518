import { formatTime } from './format';

/** A moment in the browser's time zone, with the server's own text on hover. */
export function Time({ value, millis }: { value?: string | null; millis?: boolean }) {
  if (!value) return <>–</>;
  return (
    <time
      dateTime={value}
      title={value}
      style={{ whiteSpace: 'nowrap', fontVariantNumeric: 'tabular-nums' }}
    >
      {formatTime(value, millis)}
    </time>
  );
}
