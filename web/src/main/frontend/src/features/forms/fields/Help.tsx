import { choiceLabel, withoutLinks } from '../labels';
import type { Schema } from '../schema';
import classes from './fields.module.css';

/** A field's description. What it puts in backticks is code, or one of the field's choices. */
export function Help({ schema }: { schema: Schema }) {
  return (
    <span className={classes.help}>
      {withoutLinks(schema.description ?? '')
        .split('`')
        .map((part, index) => {
          if (index % 2 === 0) return part;
          const isChoice = schema.enum?.includes(part);
          return isChoice ? (
            <b key={index}>{choiceLabel(part)}</b>
          ) : (
            <code key={index}>{part}</code>
          );
        })}
    </span>
  );
}
