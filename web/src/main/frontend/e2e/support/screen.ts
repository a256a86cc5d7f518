import type { Page } from '@playwright/test';
import { expect } from './fixtures';

/** Would show as a picture, and ask for a missing file, if it were taken for markup. */
export const MARKUP = '<img src=x><b>bold</b> &amp; "quoted"';

export const row = (page: Page, text: string) => page.getByRole('row').filter({ hasText: text });

export const rowButton = (page: Page, text: string, name: string) =>
  row(page, text).getByRole('button', { name, exact: true });

export const field = (page: Page, label: string) =>
  page
    .getByRole('dialog')
    .getByLabel(new RegExp(`^${label}( \\*)?$`))
    .first();

/** Presses a button of the open dialog, and waits until that has closed. */
export async function answer(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}
