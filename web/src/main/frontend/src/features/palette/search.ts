import type { NodeType } from '../workflow/model';
import { GROUPS } from '../workflow/NodeIcon';

interface Section {
  title: string;
  types: NodeType[];
}

/** Lower is better; undefined if a word is nowhere in the type. */
function rankOf(type: NodeType, words: string[]): number | undefined {
  const title = type.title.toLowerCase();
  const phrase = words.join(' ');
  if (title === phrase) return 0;
  if (title.startsWith(phrase)) return 1;
  const names = `${title} ${type.type} ${type.group}`.toLowerCase();
  const rank = [title, names, `${names} ${type.description.toLowerCase()}`].findIndex((text) =>
    words.every((word) => text.includes(word)),
  );
  return rank < 0 ? undefined : rank + 2;
}

/** All types by group, or those that match a search, best first. */
export function sectionsOf(types: NodeType[], search: string): Section[] {
  const sorted = [...types].sort((a, b) => a.title.localeCompare(b.title));
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const groups = [...new Set([...GROUPS.keys(), ...sorted.map((type) => type.group)])];
  const sections =
    words.length === 0
      ? groups.map((title) => ({ title, types: sorted.filter((type) => type.group === title) }))
      : [
          {
            title: 'Matches',
            types: [0, 1, 2, 3, 4].flatMap((rank) =>
              sorted.filter((type) => rankOf(type, words) === rank),
            ),
          },
        ];
  return sections.filter((section) => section.types.length > 0);
}

/** The first sentence of a type's description, without its Markdown. */
export function summaryOf({ description }: NodeType): string {
  return (description.split(/(?<=\.)\s/)[0] ?? '').replaceAll('`', '');
}
