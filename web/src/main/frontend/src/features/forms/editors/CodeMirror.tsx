import { Annotation, Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useEffect, useRef } from 'react';
import type { CodeEditorProps } from './CodeEditor';
import classes from './CodeMirror.module.css';
import { basics, completionFrom, loadLanguage } from './extensions';

/** Marks a change that came in through `value`, and must not be reported back. */
const fromOutside = Annotation.define<boolean>();
const attributes = new Compartment();
const syntax = new Compartment();

export default function CodeMirror(props: CodeEditorProps & { errorId?: string }) {
  const { label, language, value, readOnly = false, errorId } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      extensions: [
        basics,
        completionFrom((text, caret) => latest.current.complete?.(text, caret)),
        attributes.of([]),
        syntax.of([]),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(fromOutside))) {
            latest.current.onChange(state.doc.toString());
          }
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const editor = view.current;
    if (!editor || editor.state.doc.toString() === value) return;
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert: value },
      annotations: [fromOutside.of(true), Transaction.addToHistory.of(false)],
    });
  }, [value]);

  useEffect(() => {
    const fault = errorId ? { 'aria-invalid': 'true', 'aria-describedby': errorId } : undefined;
    view.current?.dispatch({
      effects: attributes.reconfigure([
        EditorState.readOnly.of(readOnly),
        EditorView.contentAttributes.of({ 'aria-label': label, ...fault }),
      ]),
    });
  }, [label, readOnly, errorId]);

  useEffect(() => {
    let wanted = true;
    void loadLanguage(language).then((support) => {
      if (wanted) view.current?.dispatch({ effects: syntax.reconfigure(support) });
    });
    return () => {
      wanted = false;
    };
  }, [language]);

  return <div ref={parent} className={classes.editor} data-error={errorId && true} />;
}
