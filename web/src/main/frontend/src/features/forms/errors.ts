import type { FieldProblem } from '../../api/problem';
import { capitalize } from '../../ui/format';

/** A fault whose `field`, such as `cases[0].value`, starts from the value at hand. */
export type FieldError = Pick<FieldProblem, 'field' | 'message'>;

type Step = string | number;

function pathBelow(error: FieldError, step: Step): string | undefined {
  const path = error.field ?? '';
  const prefix = typeof step === 'number' ? `[${step}]` : step;
  if (!path.startsWith(prefix)) return undefined;
  const rest = path.slice(prefix.length);
  if (rest === '' || rest.startsWith('[')) return rest;
  return rest.startsWith('.') ? rest.slice(1) : undefined;
}

/** The errors in a member or an item, with paths that start there. Give each of its spellings. */
export function errorsUnder(errors: readonly FieldError[], ...spellings: Step[]): FieldError[] {
  return errors.flatMap((error) => {
    const field = spellings.map((step) => pathBelow(error, step)).find((path) => path != null);
    return field === undefined ? [] : [{ field, message: error.message }];
  });
}

/** The errors that lie in none of these members or items, which their parent must show itself. */
export function errorsOutside(errors: readonly FieldError[], steps: Step[]): FieldError[] {
  return errors.filter((error) => steps.every((step) => pathBelow(error, step) === undefined));
}

export function errorText(errors: readonly FieldError[]): string | undefined {
  const sentences = errors.map(({ field, message }) =>
    field ? `${field}: ${message}` : message.replace(/^[a-z]+\b/, capitalize),
  );
  return [...new Set(sentences)].join('; ') || undefined;
}
