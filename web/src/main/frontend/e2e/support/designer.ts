import type { Locator, Page } from '@playwright/test';
import { expect } from './fixtures';

/** The designer as a user sees it. Nodes go by their labels. */
export class Designer {
  readonly canvas: Locator;
  readonly form: Locator;
  readonly state: Locator;
  readonly runBar: Locator;

  constructor(private readonly page: Page) {
    this.canvas = page.getByRole('application', { name: 'Canvas' });
    this.form = page.getByRole('region', { name: 'Node', exact: true });
    this.state = page.getByRole('status', { name: 'State of the workflow' });
    this.runBar = page.getByRole('region', { name: 'Run on the canvas' });
  }

  node = (label: string) => this.canvas.getByRole('group', { name: label, exact: true });

  edge = (from: string, to: string) =>
    this.canvas.getByLabel(`Edge from ${from} to ${to}`, { exact: true });

  /** The edge, if the run on the canvas went along it. */
  litEdge = (from: string, to: string) => this.edge(from, to).locator('[data-taken]');

  field = (name: string) => this.form.getByRole('textbox', { name, exact: true });

  button = (name: string) => this.page.getByRole('button', { name, exact: true });

  entry = (title: string) =>
    this.page
      .getByRole('region', { name: 'Palette' })
      .getByRole('button', { name: title, exact: true });

  async open(label: string) {
    await this.node(label).click();
    await expect(this.form.getByRole('heading', { name: label, exact: true })).toBeVisible();
  }

  async drop(title: string, x: number, y: number) {
    await this.page.getByRole('searchbox', { name: 'Search nodes' }).fill(title);
    await this.entry(title).dragTo(this.canvas, { targetPosition: { x, y } });
    await expect(this.node(title)).toBeVisible();
  }

  async drag(from: Locator, to: Locator) {
    await from.hover();
    await this.page.mouse.down();
    const box = (await to.boundingBox())!;
    await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 4 });
    await this.page.mouse.up();
  }

  connect = (from: string, to: string, handle = 'output') =>
    this.drag(
      this.node(from).getByTitle(`Output ${handle}`),
      this.node(to).getByTitle('Input', { exact: true }),
    );

  async save(version: number) {
    await this.button('Save').click();
    await expect(this.state).toContainText(`Version ${version} is saved`);
  }

  get workflowId(): string | undefined {
    return /#\/workflows\/(\d+)/.exec(this.page.url())?.[1];
  }
}
