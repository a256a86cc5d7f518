import type { ComponentType } from 'react';
import { CasesField } from '../conditions/CasesField';
import { ComparisonField } from '../conditions/ComparisonField';
import { FilterField } from '../conditions/FilterField';
import { RulesField } from '../conditions/RulesField';
import { ConditionField, PathField, TemplateField } from '../expression/ExpressionField';
import { ZoneField } from '../map/ZoneField';
import { ConnectionField, FunctionField } from '../pickers/ConnectionFields';
import { FunctionParamsField } from '../pickers/FunctionParamsField';
import { SUGGESTED, SuggestField } from '../pickers/SuggestField';
import { WebhookPathField } from '../pickers/WebhookPathField';
import { CronField } from '../schedule/CronField';
import { AnyField, JsonField } from './AnyField';
import { CodeField } from './CodeField';
import type { kindOf } from './kind';
import { ListField } from './ListField';
import { MapField } from './MapField';
import type { FieldProps } from './props';
import { RecordField } from './RecordField';
import { BooleanField, ChoiceField, NumberField, TextField } from './scalars';
import { SecretField } from './SecretField';

type Editor = ComponentType<FieldProps>;

export const KINDS: Record<ReturnType<typeof kindOf>, Editor> = {
  text: TextField,
  number: NumberField,
  boolean: BooleanField,
  choice: ChoiceField,
  list: ListField,
  map: MapField,
  record: RecordField,
  any: AnyField,
};

/** By a schema's `x-editor`, or else its `format`. */
export const EDITORS = new Map<string, Editor>([
  ...SUGGESTED.map((name) => [name, SuggestField] as const),
  ...Object.entries({
    text: TextField,
    pem: TextField,
    secret: SecretField,
    json: JsonField,
    javascript: CodeField,
    php: CodeField,
    sql: CodeField,
    template: TemplateField,
    'template-pairs': MapField,
    condition: ConditionField,
    path: PathField,
    comparison: ComparisonField,
    cases: CasesField,
    rules: RulesField,
    filterConditions: FilterField,
    cron: CronField,
    polygon: ZoneField,
    connection: ConnectionField,
    function: FunctionField,
    functionParams: FunctionParamsField,
    webhookPath: WebhookPathField,
  }),
]);

const LIST_EDITORS: Editor[] = [CasesField, RulesField, FilterField, SuggestField, JsonField];

/** Any other editor that a list names is meant for its items. */
export function takesWholeList(editor: Editor): boolean {
  return LIST_EDITORS.includes(editor);
}
