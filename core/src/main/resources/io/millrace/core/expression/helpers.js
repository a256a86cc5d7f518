// What rewritten expressions call. Both parameters are Java functions, and `refuse` throws.
(function (formatDate, refuse) {
  'use strict';

  function known(value, path) {
    return value ?? refuse(path, value);
  }

  // JavaScript would take null, '' and [] for 0, and answer false for all else that is no number.
  function numeric(value, path) {
    const usable =
      typeof value === 'object'
        ? value instanceof Date
        : typeof value !== 'string' || value.trim() !== '';
    return usable && !Number.isNaN(Number(value)) ? value : refuse(path, value);
  }

  function ordered(left, operator, right, leftPath, rightPath) {
    known(left, leftPath);
    known(right, rightPath);
    if (typeof left !== 'string' || typeof right !== 'string') {
      numeric(left, leftPath);
      numeric(right, rightPath);
    }
    switch (operator) {
      case '<':
        return left < right;
      case '<=':
        return left <= right;
      case '>':
        return left > right;
      default:
        return left >= right;
    }
  }

  return {
    $date: (time, format, zone) => formatDate(time, format, zone),
    $$known: known,
    $$numeric: numeric,
    $$allNumeric: (values, path) =>
      Array.from(known(values, path), (value, index) => numeric(value, `${path}[${index}]`)),
    $$ordered: ordered,
  };
});
