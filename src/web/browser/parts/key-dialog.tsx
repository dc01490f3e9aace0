import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { askThrough } from '../api/key.js';

interface KeyPrompt {
  refused: boolean;
  answer: (key: string) => void;
}

export function KeyDialog() {
  const [question, setQuestion] = useState<KeyPrompt>();
  const dialog = useRef<HTMLDialogElement>(null);
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(
    () => askThrough((refused) => new Promise((answer) => setQuestion({ refused, answer }))),
    [],
  );
  useLayoutEffect(() => dialog.current?.showModal(), [question]);
  if (!question) return null;

  const submit = (event: Event) => {
    event.preventDefault();
    question.answer(field.current?.value.trim() ?? '');
    setQuestion(undefined);
  };
  // Nothing on the page works without the key, so Escape does not leave the dialog.
  return (
    <dialog ref={dialog} aria-labelledby="key-title" onClose={() => dialog.current?.showModal()}>
      <form class="stack" onSubmit={submit}>
        <h2 id="key-title">This server needs an API key</h2>
        <p class="hint">
          Whoever runs it can give you one. It is kept in this tab only, and is never part of a link.
        </p>
        <label class="field">
          API key
          <input
            ref={field}
            type="password"
            autocomplete="off"
            required
            pattern="\s*[!-~][ -~]*\s*"
            title="A key has only ASCII letters, digits and signs."
          />
        </label>
        {question.refused && (
          <p class="refusal" role="alert">
            The server did not accept that key.
          </p>
        )}
        <button class="button primary">Continue</button>
      </form>
    </dialog>
  );
}
