import { type ComponentChildren, createContext } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { asProblem } from '../api/problem.js';
import { useWindowEvent } from '../hooks.js';
import { Icon } from './icon.js';

/** Shows `label` while the work runs, and its problem if it fails. */
type Perform = (label: string, work: () => Promise<unknown>) => void;

const PerformContext = createContext<Perform>(() => undefined);

export const usePerform = () => useContext(PerformContext);

export function Activity({ children }: { children: ComponentChildren }) {
  const [running, setRunning] = useState<{ label: string }[]>([]);
  const [failure, setFailure] = useState<string>();
  useWindowEvent('hashchange', () => setFailure(undefined));

  const perform: Perform = (label, work) => {
    const task = { label };
    setFailure(undefined);
    setRunning((tasks) => [...tasks, task]);
    work()
      .catch((error: unknown) => setFailure(asProblem(error).message))
      .finally(() => setRunning((tasks) => tasks.filter((other) => other !== task)));
  };
  return (
    <PerformContext.Provider value={perform}>
      {children}
      <div class="toasts">
        <div role="status">
          {running.map(({ label }) => (
            <p class="toast">
              <span class="spinner" /> {label}
            </p>
          ))}
        </div>
        {failure !== undefined && (
          <div class="toast problem">
            <Icon name="failed" />
            <p class="lines" role="alert">
              {failure}
            </p>
            <button class="icon-button" aria-label="Dismiss" onClick={() => setFailure(undefined)}>
              <Icon name="close" />
            </button>
          </div>
        )}
      </div>
    </PerformContext.Provider>
  );
}
