import type { Page } from '@playwright/test';
import { Designer } from './support/designer';
import { expect, test, unique } from './support/fixtures';

const SECONDS = 8;

/** A chain in rows of 14, in which each node's value changes with each run. */
function chain(count: number) {
  const nodes = Array.from({ length: count }, (_, index) => ({
    id: `n${index}`,
    position: { x: (index % 14) * 260, y: Math.floor(index / 14) * 150 },
    ...(index === 0
      ? {
          type: 'schedule_trigger',
          data: { scheduleType: 'interval', interval: 100, intervalUnit: 'milliseconds' },
        }
      : { type: 'set', data: { fields: { run: '{{ execution.id }}' } } }),
  }));
  const edges = nodes.slice(1).map(({ id }, index) => ({ source: `n${index}`, target: id }));
  return { title: unique('Bench'), nodes, edges };
}

/** The gaps between frames, and the main thread's CPU time, while `step` is done again and again. */
async function measure(page: Page, step: (count: number) => Promise<unknown>) {
  const browser = await page.context().newCDPSession(page);
  await browser.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async () =>
    (await browser.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'TaskDuration',
    )!.value;
  const before = await busySeconds();
  let done = false;
  const frames = page
    .evaluate(async (millis) => {
      const times = [await new Promise(requestAnimationFrame)];
      while (times.at(-1)! - times[0]! < millis)
        times.push(await new Promise(requestAnimationFrame));
      return times.slice(1).map((time, index) => time - times[index]!);
    }, SECONDS * 1000)
    .finally(() => (done = true));
  for (let count = 0; !done; count++) await step(count);
  const gaps = (await frames).sort((a, b) => a - b);
  const busy = (await busySeconds()) - before;
  const share = (part: number) => Math.round(gaps[Math.floor((gaps.length - 1) * part)]!);
  return {
    'frames/s': Math.round(gaps.length / SECONDS),
    'median ms': share(0.5),
    'p95 ms': share(0.95),
    'worst ms': share(1),
    'main thread %': Math.round((100 * busy) / SECONDS),
  };
}

for (const count of [6, 200]) {
  test(`${count} nodes, live, every 100 ms`, async ({ page, api }) => {
    const { id } = await api.post('/workflows', chain(count));
    await api.post(`/workflows/${id}/activate`);
    try {
      const designer = new Designer(page);
      await page.goto(`#/workflows/${id}`);
      await expect(designer.node('n3')).toContainText('run:');
      const watching = await measure(page, () => page.waitForTimeout(100));
      const { x, y } = (await designer.node('n3').boundingBox())!;
      const circle = (step: number) =>
        page.mouse.move(x + 60 + 50 * Math.cos(step / 8), y + 60 + 50 * Math.sin(step / 8));
      const holding = async (grab: () => Promise<void>) => {
        await grab();
        await page.mouse.down();
        return measure(page, circle).finally(() => page.mouse.up());
      };
      const dragging = await holding(() => designer.node('n3').hover());
      const panning = await holding(() => page.mouse.move(x, 110));
      console.table({ watching, dragging, panning });
    } finally {
      await api.post(`/workflows/${id}/pause`);
    }
  });
}
