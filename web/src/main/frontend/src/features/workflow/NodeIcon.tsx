import {
  IconAntenna,
  IconArrowMerge,
  IconArrowsSplit2,
  IconBolt,
  IconBraces,
  IconBrandPhp,
  IconClock,
  IconCode,
  IconCpu,
  IconDatabase,
  IconEye,
  IconFile,
  IconFileExport,
  IconFilter,
  IconFlask,
  IconFolder,
  IconGitBranch,
  IconHandClick,
  IconHourglass,
  IconLifebuoy,
  IconMail,
  IconMapPin,
  IconMessage,
  IconPencil,
  IconPuzzle,
  IconRepeat,
  IconSend,
  IconStack2,
  IconTable,
  IconVariable,
  IconWebhook,
  IconWorld,
} from '@tabler/icons-react';
import type { NodeType } from './model';
import './NodeIcon.css';

/** By the part of a type before its dot. Any other type has its group's icon. */
const ICONS = new Map(
  Object.entries({
    manual_trigger: IconHandClick,
    schedule_trigger: IconClock,
    webhook_trigger: IconWebhook,
    mqtt_trigger: IconAntenna,
    jms_trigger: IconMessage,
    object_trigger: IconMapPin,
    mqtt: IconAntenna,
    sparkplugb: IconAntenna,
    js_code: IconCode,
    php_code_node: IconBrandPhp,
    buffer: IconStack2,
    data_viewer: IconEye,
    dummy_data: IconFlask,
    filter: IconFilter,
    set: IconPencil,
    set_variable: IconVariable,
    data_serializer: IconFileExport,
    file_extractor: IconTable,
    file: IconFile,
    http_request: IconWorld,
    sql_query: IconDatabase,
    jms_send: IconMessage,
    send_mail_node: IconMail,
    catch: IconLifebuoy,
    delay: IconHourglass,
    for_each_node: IconRepeat,
    geofence: IconMapPin,
    merge: IconArrowMerge,
    merge_node: IconArrowMerge,
    switch_node: IconArrowsSplit2,
    switch_conditional: IconArrowsSplit2,
  }),
);

/** In the order of the palette. A plugin's own group comes after these. */
export const GROUPS = new Map([
  ['Triggers', { color: 'teal', icon: IconBolt }],
  ['Logic', { color: 'orange', icon: IconGitBranch }],
  ['Devices', { color: 'blue', icon: IconCpu }],
  ['Data', { color: 'violet', icon: IconBraces }],
  ['Integrations', { color: 'pink', icon: IconSend }],
  ['Files', { color: 'cyan', icon: IconFolder }],
  ['Code', { color: 'indigo', icon: IconCode }],
]);

export function colorOf(type: NodeType | undefined): string {
  return GROUPS.get(type?.group ?? '')?.color ?? 'gray';
}

/** A node type's sign on a tile in its group's colour. */
export function NodeIcon({ type, size = 32 }: { type: NodeType | undefined; size?: number }) {
  const Icon =
    ICONS.get(type?.type.split('.')[0] ?? '') ?? GROUPS.get(type?.group ?? '')?.icon ?? IconPuzzle;
  const color = `--mantine-color-${colorOf(type)}-light`;
  return (
    <span
      className="node-icon"
      style={{
        width: size,
        height: size,
        background: `var(${color})`,
        color: `var(${color}-color)`,
      }}
      aria-hidden
    >
      <Icon size={Math.round(size * 0.62)} stroke={1.8} />
    </span>
  );
}
