import { useState } from 'preact/hooks';
import { GAS_LAWS, type GasLawName } from '../../../physics/gas-laws.js';
import {
  COMMON_OPTIONS,
  FOLLOW_UP_OPTIONS,
  type ValidationOptions,
} from '../../../questions/validate/options.js';

const GAS_LAW_NAMES: Record<GasLawName, string> = {
  auto: 'Automatic',
  aga: 'AGA: natural gas up to 125 bar',
  real: 'Real: any gas, hydrogen too',
  given: 'Given: as the nomination states it',
};

const FOLLOW_UPS = Object.entries(FOLLOW_UP_OPTIONS).map(([name, option]) => ({
  name: name as keyof typeof FOLLOW_UP_OPTIONS,
  ...(option.type === 'flag'
    ? { label: option.label, value: true }
    : { label: `If feasible, find the least ${option.values[0]}`, value: option.values[0] }),
}));

const chosen = new Map<string, ValidationOptions>();

/** What was last set for this network in this tab. What is not set is left to the server. */
export const chosenOptions = (network: string): ValidationOptions => chosen.get(network) ?? {};

/** Those of them that every question takes. */
export const sharedOptions = (network: string): ValidationOptions =>
  Object.fromEntries(Object.entries(chosenOptions(network)).filter(([name]) => name in COMMON_OPTIONS));

export function OptionsForm({ network, hasMachines }: { network: string; hasMachines: boolean }) {
  const [options, setOptions] = useState(chosenOptions(network));
  const change = (changes: ValidationOptions) => {
    chosen.set(network, { ...chosenOptions(network), ...changes });
    setOptions(chosenOptions(network));
  };

  return (
    <section class="options stack tight">
      <h2>Options</h2>
      <div class="pair">
        <label class="field">
          Compressors
          <select
            value={options.compressors ?? (hasMachines ? 'detailed' : 'idealized')}
            onChange={({ currentTarget }) =>
              change({ compressors: currentTarget.value === 'detailed' ? 'detailed' : 'idealized' })
            }
          >
            <option value="detailed" disabled={!hasMachines}>
              {hasMachines ? 'Detailed' : 'Detailed (needs a .cs file)'}
            </option>
            <option value="idealized">Idealized</option>
          </select>
        </label>
        <NumberField
          label="Time limit each, s"
          placeholder="Default"
          value={options.timeLimit}
          onValue={(timeLimit) => change({ timeLimit })}
        />
      </div>
      <label class="field">
        Gas law
        <select
          value={options.gasLaw ?? 'auto'}
          onChange={({ currentTarget }) =>
            change({ gasLaw: GAS_LAWS.find((law) => law === currentTarget.value) })
          }
        >
          {GAS_LAWS.map((law) => (
            <option value={law}>{GAS_LAW_NAMES[law]}</option>
          ))}
        </select>
      </label>
      <NumberField
        label="Least pressure at exits, bar over the air"
        placeholder="As in the files"
        value={options.minExitOverpressure}
        onValue={(minExitOverpressure) => change({ minExitOverpressure })}
      />
      {FOLLOW_UPS.map(({ name, label, value }) => (
        <label class="check" key={name}>
          <input
            type="checkbox"
            checked={Boolean(options[name])}
            onChange={({ currentTarget }) => change({ [name]: currentTarget.checked ? value : undefined })}
          />
          {label}
        </label>
      ))}
    </section>
  );
}

interface NumberFieldProps {
  label: string;
  placeholder: string;
  value: number | undefined;
  /** Undefined where the field is empty or 0. */
  onValue: (value: number | undefined) => void;
}

function NumberField({ label, placeholder, value, onValue }: NumberFieldProps) {
  return (
    <label class="field">
      {label}
      <input
        type="number"
        min="0"
        step="any"
        placeholder={placeholder}
        defaultValue={value?.toString()}
        onInput={({ currentTarget }) => onValue(currentTarget.valueAsNumber || undefined)}
      />
    </label>
  );
}
