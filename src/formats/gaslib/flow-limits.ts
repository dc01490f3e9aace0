import type { Range } from '../../network/range.js';
import { quote } from '../text.js';
import { CALORIFIC_VALUE, DENSITY, FLOW, type Dimension } from '../units.js';
import { DEFAULT_NORM_DENSITY } from './gas.js';
import type { XmlElement } from './xml/element.js';
import { Values } from './xml/values.js';

/** kW divided by MJ/m³, in 1000 m³/h. */
const FLOW_PER_POWER = 3.6e-3;

const normDensityOf = (source: XmlElement) =>
  new Values(source).optional('normDensity', DENSITY, 'positive') ?? DEFAULT_NORM_DENSITY;
const calorificValueOf = (element: XmlElement) =>
  new Values(element).optional('calorificValue', CALORIFIC_VALUE, 'nonnegative');

/** Reads the flow limits of a network. Its gas is not mixed yet, so mass and energy convert by plain means. */
export class FlowLimits {
  private normDensity?: number;
  private calorificValue?: number;

  constructor(private readonly sources: readonly XmlElement[]) {}

  read(values: Values): Range {
    const quantity = this.quantityAt(values.element);
    return {
      lower: values.required('flowMin', quantity, 'limit'),
      upper: values.required('flowMax', quantity, 'limit'),
    };
  }

  private quantityAt(element: XmlElement): Dimension {
    const measures: Dimension['measures'] = {
      flow: (conversion) => conversion,
      mass: ([factor]) => [factor / 1000 / (this.normDensity ??= this.mean(normDensityOf))],
      power: ([factor]) => [(factor * FLOW_PER_POWER) / this.calorificValueAt(element)],
    };
    return { ...FLOW, measures };
  }

  private calorificValueAt(element: XmlElement): number {
    const ofSource = (source: XmlElement): number => {
      const value = calorificValueOf(source);
      if (value) return value;
      const reason = `power cannot be converted to a flow: ${quote(source.requiredAttribute('id'))} has no calorificValue`;
      throw element.error('missing-value', reason);
    };
    return calorificValueOf(element) || (this.calorificValue ??= this.mean(ofSource));
  }

  /** A network without a source is refused for that, so any value will do. */
  private mean(valueAt: (source: XmlElement) => number): number {
    return this.sources.reduce((sum, source) => sum + valueAt(source), 0) / this.sources.length || 1;
  }
}
