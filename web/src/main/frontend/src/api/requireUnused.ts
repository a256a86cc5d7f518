import { ALL, api, type Page, type Query } from './client';
import { ApiError } from './problem';

/** `PUT` both creates and replaces, so a form for a new thing first sees that its name is free. */
export async function requireUnused(list: string, field: string, value: string, filter?: Query) {
  const query = { ...ALL, ...filter };
  const { items } = await api.get<Page<Record<string, unknown>>>(list, { query });
  if (items.some((item) => item[field] === value)) {
    const message = 'is already in use';
    throw new ApiError(409, `'${value}' ${message}`, { errors: [{ field, message }] });
  }
}
