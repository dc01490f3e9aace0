import type { Certificate, CertificateStep, SumTerm } from '../../network/certificate.js';
import type { Network } from '../../network/network.js';
import { isUpper, variableOf, type Claim, type Retraced, type Step } from '../../proof/index.js';

/** Any weights give a valid sum, and these digits keep it tight. */
const short = (weight: number) => Number(weight.toPrecision(11));

/** From the prover's numbers and units to the network's. */
export function writeCertificate(network: Network, { whole, steps }: Retraced): Certificate {
  const { grid, variables } = whole;
  const { units } = grid.gas;
  const sets = new Map<string, number>();
  const setOf = (nodes: readonly number[]): number => {
    const key = nodes.join();
    return sets.get(key) ?? sets.set(key, sets.size).size - 1;
  };

  const option = (variable: number, relation: '=' | '!'): string => {
    const { kind, owner, first } = whole.choiceOf(variable);
    const [arc, given] = [grid.arcs[owner], network.arcs[owner]];
    if (kind === 'decisions' || arc.kind !== 'switch') return `d${owner}${relation}${variable - first}`;
    const { state, drop, interior } = arc.modes[variable - first];
    const configurations = given.kind === 'compressorStation' ? (given.machines?.configurations ?? []) : [];
    const direction = drop.lower > 0 ? 'forward' : drop.upper < 0 ? 'backward' : 'still';
    const name = arc.fixedLoss
      ? direction
      : `${state}${interior?.configuration ? configurations.indexOf(interior.configuration) : ''}`;
    return `m${owner}${relation}${name}`;
  };
  const statement = ({ bound, value }: Claim): string => {
    const [variable, relation] = [variableOf(bound), isUpper(bound) ? '<' : '>'];
    if (variable >= variables.firstOption) return option(variable, '!');
    return variable < variables.firstFlow
      ? `p${variable}${relation}${value * units.pressure}`
      : `q${variable - variables.firstFlow}${relation}${value * units.flow}`;
  };

  const write = ({ rule, claims }: Step): CertificateStep => {
    const claim = claims.slice(0, 1).map(statement) as [string?];
    switch (rule.name) {
      case 'arc':
        return ['arc', rule.arc, ...claim];
      case 'group':
        return ['group', rule.group, ...claim];
      case 'balance':
        return ['balance', setOf(rule.nodes), ...claim];
      case 'join':
        return ['join', rule.arcs];
      case 'sum': {
        const per = (weight: number) => short(weight / units.pressure ** 2);
        const terms = rule.arcs.map(({ arc, lawFactor, byFrom, byTo, byFlow }): SumTerm => [
          arc,
          per(lawFactor),
          per(byFrom),
          per(byTo),
          short(byFlow / units.flow),
        ]);
        return [
          'sum',
          terms,
          rule.balances.map(({ nodes, weight }) => [setOf(nodes), short(weight / units.flow)]),
          ...claim,
        ];
      }
      case 'comparison':
        return [
          'comparison',
          rule.isUpper ? '<' : '>',
          rule.junctions.map(({ nodes, pressure }) => [setOf(nodes), pressure * units.pressure]),
          rule.ducts.map(({ arc, flow }) => [arc, flow * units.flow]),
        ];
      case 'assume':
        return [
          'assume',
          'option' in rule.assumption ? option(rule.assumption.option, '=') : statement(rule.assumption),
          rule.steps.map(write),
        ];
      case 'cases':
        return [
          'cases',
          rule.cases.map((each): [string, CertificateStep[]] => [
            option(each.option, '='),
            each.steps.map(write),
          ]),
        ];
    }
  };
  const written = steps.map(write);
  return { format: 1, sets: [...sets.keys()].map((key) => key.split(',').map(Number)), steps: written };
}
