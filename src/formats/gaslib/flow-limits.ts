import { TYPICAL_GAS } from '../../network/join.js';
import type { Range } from '../../network/range.js';
import { FLOW_PER_POWER } from '../../network/supplies.js';
import type { ErrorList } from '../error-list.js';
import { quote } from '../text.js';
import { CALORIFIC_VALUE, DENSITY, FLOW, type Dimension } from '../units.js';
import type { WarningList } from '../warnings.js';
import type { XmlElement } from './xml/element.js';
import { Values } from './xml/values.js';

/** Reads the flow limits of a network. Its gas is not mixed yet, so mass and energy convert by plain means. */
export class FlowLimits {
  private normDensity?: number;
  private calorificValue?: number;

  constructor(
    private readonly sources: readonly XmlElement[],
    private readonly warnings: WarningList,
    private readonly errors: ErrorList,
  ) {}

  /** @param defaults For the limits that the element lacks. */
  read(values: Values, defaults: Range): Range {
    const quantity = this.quantityAt(values.element);
    const lower = values.optional('flowMin', quantity, 'limit');
    const upper = values.optional('flowMax', quantity, 'limit');
    if (lower === undefined || upper === undefined) {
      const message =
        '<flowMin> or <flowMax> is missing, so there is no limit, but for a minimum of 0 at sources and sinks';
      this.warnings.add('default-flow-limits', message, values.element.attribute('id'));
    }
    return { lower: lower ?? defaults.lower, upper: upper ?? defaults.upper };
  }

  private quantityAt(element: XmlElement): Dimension {
    const measures: Dimension['measures'] = {
      flow: (conversion) => conversion,
      mass: ([factor]) => [
        factor / 1000 / (this.normDensity ??= this.mean((source) => this.normDensityOf(source))),
      ],
      power: ([factor]) => [(factor * FLOW_PER_POWER) / this.calorificValueAt(element)],
    };
    return { ...FLOW, measures };
  }

  private calorificValueAt(element: XmlElement): number {
    const ofSource = (source: XmlElement): number => {
      const value = this.calorificValueOf(source);
      if (value !== undefined && value !== 0) return value;
      const reason = `power cannot be converted to a flow: ${quote(source.requiredAttribute('id'))} has no calorificValue`;
      throw element.error('missing-value', reason);
    };
    return this.calorificValueOf(element) || (this.calorificValue ??= this.mean(ofSource));
  }

  private normDensityOf(source: XmlElement): number {
    return (
      new Values(source, this.errors).optional('normDensity', DENSITY, 'positive') ?? TYPICAL_GAS.normDensity
    );
  }

  private calorificValueOf(element: XmlElement): number | undefined {
    return new Values(element, this.errors).optional('calorificValue', CALORIFIC_VALUE, 'nonnegative');
  }

  /** Without a source, or with a bad value, the network is refused anyway, so any number will do. */
  private mean(valueAt: (source: XmlElement) => number): number {
    return this.sources.reduce((sum, source) => sum + valueAt(source), 0) / this.sources.length || 1;
  }
}
