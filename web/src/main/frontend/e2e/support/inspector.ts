import type { Page } from '@playwright/test';
import { expect, unique, type Api } from './fixtures';

/** Drives the designer's side panel, on a workflow whose nodes form one chain after a trigger. */
export class Inspector {
  readonly panel;
  private route = '';

  constructor(
    private readonly page: Page,
    private readonly api: Api,
  ) {
    this.panel = page.getByRole('region', { name: 'Node', exact: true });
  }

  /** Saves the chain and opens it. `nodes` gives each node's type and data by its id. */
  async load(nodes: Record<string, [type: string, data?: object]>) {
    const ids = Object.keys(nodes);
    const { id } = await this.api.post('/workflows', {
      title: unique('forms'),
      nodes: ids.map((id) => ({ id, type: nodes[id][0], data: nodes[id][1] ?? {} })),
      edges: ids.slice(1).map((target, index) => ({ source: ids[index], target })),
    });
    this.route = `/workflows/${id}`;
    await this.page.goto(`#${this.route}`);
    return id;
  }

  /** By an event, since the open panel may cover the node. */
  async open(nodeId: string) {
    await this.page.locator(`.react-flow__node[data-id="${nodeId}"]`).dispatchEvent('click');
    await expect(this.panel.getByRole('heading', { name: nodeId, exact: true })).toBeVisible();
  }

  box = (name: string) => this.panel.getByRole('textbox', { name, exact: true });
  button = (name: string) => this.panel.getByRole('button', { name, exact: true });
  tab = (name: string) => this.panel.getByRole('tab', { name });
  option = (name: string | RegExp) => this.page.getByRole('option', { name, exact: true });

  async choose(field: string, option: string | RegExp) {
    await this.box(field).last().click();
    await this.option(option).click();
    await expect(this.page.getByRole('option')).toHaveCount(0);
  }

  async loadInput() {
    await this.button('Load input').click();
    await expect(this.button('Load input')).toBeHidden();
  }

  /** Saves the workflow's second version, and gives a node's data as the server then has it. */
  async saved(nodeId: string) {
    const [response] = await Promise.all([
      this.page.waitForResponse((reply) => reply.request().method() === 'PUT'),
      this.page.getByRole('button', { name: 'Save', exact: true }).click(),
    ]);
    expect(response.ok(), await response.text()).toBe(true);
    await expect(this.page.getByText('Version 2 is saved')).toBeVisible();
    const { nodes } = await this.api.get(this.route);
    return nodes.find(({ id }) => id === nodeId).data;
  }
}
