const [WIDTH, HEIGHT, MARGIN] = [240, 30, 3];

/** The latest levels, newest at the right. It is redrawn for many rows a second, hence plain SVG. */
export function Trend({ levels, label }: { levels: (number | null)[]; label: string }) {
  const known = levels.filter((level) => level !== null);
  if (known.length === 0) return null;
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const step = (WIDTH - 2 * MARGIN) / Math.max(20, levels.length - 1);
  const line = levels.map((level, index) => {
    if (level === null) return '';
    const x = WIDTH - MARGIN - (levels.length - 1 - index) * step;
    const y = MARGIN + (high === low ? 0.5 : (high - level) / (high - low)) * (HEIGHT - 2 * MARGIN);
    return levels[index - 1] == null ? `M${x} ${y}h0` : `L${x} ${y}`;
  });
  return (
    <svg width={WIDTH} height={HEIGHT} display="block" role="img" aria-label={label}>
      <path
        d={line.join('')}
        fill="none"
        stroke="var(--mantine-color-blue-6)"
        strokeWidth={1.75}
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
