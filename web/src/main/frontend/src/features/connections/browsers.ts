import type { Json, JsonObject } from '../../api/json';
import { idFrom, type ConnectionType, type SavedFunction } from './model';

export interface Found {
  name: string;
  /** What the protocol calls it: a node id, an item id or a path. */
  place: string;
  kind: string;
  opens: boolean;
  /** A function that would read it. */
  reader?: SavedFunction;
}

/** How one protocol lists what lies below a place. The empty place is the top. */
export interface Browser {
  functionType: string;
  params: (place: string) => JsonObject;
  found: (data: Json) => Found[];
}

function reader(name: string, type: string, params: JsonObject): SavedFunction {
  return { id: idFrom(name), name, type, params };
}

type UaNode = { nodeId: string; displayName: string | null; browseName: string; nodeClass: string };
type FileEntry = { name: string; path: string; size: number; isDir: boolean };

const OPC_UA: Browser = {
  functionType: 'opcua.browse',
  params: (nodeId): JsonObject => (nodeId ? { nodeId } : {}),
  found: (data) =>
    (data as { nodes: UaNode[] }).nodes.map(({ nodeId, displayName, browseName, nodeClass }) => {
      const name = displayName || browseName;
      const isVariable = nodeClass.toLowerCase() === 'variable';
      return {
        name,
        place: nodeId,
        kind: nodeClass,
        opens: true,
        reader: isVariable ? reader(name, 'opcua.read', { nodeIds: [nodeId] }) : undefined,
      };
    }),
};

const OPC_DA: Browser = {
  functionType: 'opcda.browse',
  params: () => ({ limit: 10_000 }),
  found: (data) =>
    (data as { itemIds: string[] }).itemIds.map((id) => ({
      name: id,
      place: id,
      kind: 'Item',
      opens: false,
      reader: reader(id, 'opcda.read', { itemIds: [id] }),
    })),
};

function files(type: string): Browser {
  return {
    functionType: `${type}.list.directory`,
    params: (path): JsonObject => (path ? { path } : {}),
    found: (data) =>
      (data as { files: FileEntry[] }).files.map(({ name, path, size, isDir }) => ({
        name,
        place: path,
        kind: isDir ? 'Folder' : `File, ${size.toLocaleString('en')} bytes`,
        opens: isDir,
        reader: isDir ? undefined : reader(name, `${type}.fetch.file`, { fileName: path }),
      })),
  };
}

export function browserOf({ type, functions }: ConnectionType): Browser | undefined {
  return [OPC_UA, OPC_DA, files(type)].find(({ functionType }) =>
    functions.some((kind) => kind.type === functionType),
  );
}
