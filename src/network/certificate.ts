// A proof of infeasibility that `verifyResult` checks. docs/certificates.md defines it. Nodes, arcs and decision
// groups are numbered from 0, in the order of their files.

/** Such as "p12<49.5", "q7>0", "m5!closed" or "d0=3". */
export type Statement = string;

/** The arc, and the factors on its law, on the potentials at its tail and head, and on its flow. */
export type SumTerm = [arc: number, law: number, from: number, to: number, flow: number];

/** Without its last statement, a step of the first four kinds is a contradiction. */
export type CertificateStep =
  | ['arc', arc: number, Statement?]
  | ['group', group: number, Statement?]
  | ['balance', set: number, Statement?]
  | ['sum', arcs: SumTerm[], balances: [set: number, weight: number][], Statement?]
  | ['join', arcs: number[]]
  | [
      'comparison',
      side: '<' | '>',
      junctions: [set: number, pressure: number][],
      ducts: [arc: number, flow: number][],
    ]
  | ['assume', Statement, CertificateStep[]]
  | ['cases', [Statement, CertificateStep[]][]];

export interface Certificate {
  format: 1;
  /** Of nodes. */
  sets: number[][];
  steps: CertificateStep[];
}
