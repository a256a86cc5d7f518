import { NodeResizer, type NodeProps } from '@xyflow/react';
import { memo, useContext, useState } from 'react';
import { EditingContext } from './editing';
import type { NoteFlowNode } from './flow';

export const NoteNode = memo(function NoteNode({ id, data, selected }: NodeProps<NoteFlowNode>) {
  const editing = useContext(EditingContext);
  // The document's text arrives a moment after each key, which would move the caret to the end.
  const [typed, setTyped] = useState<string>();
  if (!editing || !selected) {
    return <div className="note">{data.text || (editing && <i>Click to write</i>)}</div>;
  }
  return (
    <div className="note">
      <NodeResizer minWidth={120} minHeight={60} />
      <textarea
        className="nodrag nowheel"
        aria-label="Text of the note"
        placeholder="Write a note"
        autoFocus={data.text === ''}
        value={typed ?? data.text}
        onChange={({ target }) => {
          setTyped(target.value);
          editing.writeNote(id, target.value);
        }}
        onBlur={() => setTyped(undefined)}
      />
    </div>
  );
});
