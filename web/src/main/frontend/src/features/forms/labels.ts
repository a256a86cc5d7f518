import { capitalize } from '../../ui/format';

const ACRONYMS = new Set(
  (
    'api ascii clsid csv db em hmac html http id jms jndi json op pg cs cv rtu sql ssl starttls ' +
    'tcp tls url xlsx xml'
  ).split(' '),
);

const WORDS = new Map(
  Object.entries({ ids: 'IDs', qos: 'QoS', params: 'parameters', pos: 'position' }),
);

const UNITS = new Map(Object.entries({ ms: 'ms', seconds: 's', mb: 'MB' }));

/** Ids that the user picks from a list, and so never thinks of as ids. */
const PICKED = /(connection|function|credential|layout)Id$/i;

const CHOICES = new Map(
  Object.entries({
    asc: 'Ascending',
    desc: 'Descending',
    auto: 'Automatic',
    base64: 'Base64',
    basic256Sha256: 'Basic256Sha256',
    aes128Sha256RsaOaep: 'Aes128_Sha256_RsaOaep',
    aes256Sha256RsaPss: 'Aes256_Sha256_RsaPss',
    stopPipeline: 'Stop the run',
    continueExecution: 'Continue',
    errorOutput: 'Leave by the error output',
    retryNode: 'Retry this node',
  }),
);

function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
}

function sentence(words: string[]): string {
  const spelt = words.map((word) =>
    ACRONYMS.has(word) ? word.toUpperCase() : (WORDS.get(word) ?? word),
  );
  return capitalize(spelt.join(' '));
}

/** A field's name as a label: `timeoutMs` is "Timeout (ms)". */
export function humanize(name: string): string {
  const words = wordsOf(name.replace(PICKED, '$1').replace(/^timezone$/, 'timeZone'));
  const unit = words.length > 1 ? UNITS.get(words.at(-1) ?? '') : undefined;
  return unit ? `${sentence(words.slice(0, -1))} (${unit})` : sentence(words) || name;
}

/** A protocol's own terms, such as `DWORD` and `int16`, stay as its manuals spell them. */
export function choiceLabel(value: string): string {
  return CHOICES.get(value) ?? (/^[A-Z]|\d/.test(value) ? value : sentence(wordsOf(value)));
}

/** What one entry of a list is called: "Data points" has "data point", and "To" has "entry". */
export function itemNoun(label: string): string {
  const plural = /^(.*?)(ies|uses|s)( from .*)?$/.exec(label);
  if (!plural?.[1]) return 'entry';
  const ending = plural[2] === 'ies' ? 'y' : plural[2] === 'uses' ? 'us' : '';
  return plural[1].replace(/^[A-Z][a-z]/, (start) => start.toLowerCase()) + ending;
}

/** Descriptions also serve the reference pages, whose links lead nowhere in the console. */
export function withoutLinks(description: string): string {
  return description
    .replace(/ See \[[^\]]*\]\([^)]*\)\./g, '')
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1');
}
