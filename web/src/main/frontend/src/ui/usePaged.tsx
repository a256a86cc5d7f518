import { useState } from 'react';
import { PAGE_SIZE, Paging } from './Paging';

/** One page of a list that is all in the browser, and the control that turns it. */
export function usePaged<Row>(all: Row[], size = PAGE_SIZE) {
  const [chosen, setPage] = useState(1);
  const page = Math.min(chosen, Math.max(1, Math.ceil(all.length / size)));
  return {
    rows: all.slice((page - 1) * size, page * size),
    paging: <Paging page={page} total={all.length} size={size} onChange={setPage} />,
  };
}
