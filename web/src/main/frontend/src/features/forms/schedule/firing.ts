/** A planned time as the clocks of a zone show it, such as "Mon 2027-01-11 09:00:00". */
export function formatFiring(time: string, timeZone: string | undefined, millis: boolean): string {
  const at = new Date(time);
  try {
    const weekday = at.toLocaleDateString('en', { timeZone, weekday: 'short' });
    // Swedish dates are ISO 8601, as the rest of the console writes them.
    const clock = at.toLocaleString('sv', { timeZone });
    return `${weekday} ${clock}${millis ? at.toISOString().slice(19, 23) : ''}`;
  } catch {
    // The server knows a zone that this browser does not.
    return time;
  }
}
