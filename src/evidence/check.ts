import type { Subject } from '../protocols/index.ts';
import type { Place } from '../protocols/lift/interpreter.ts';
import type { StreamKey } from '../random/stream.ts';
import type { Inequality } from './inequality.ts';
import type { ProofRecord } from './proof/record.ts';
import type { Grade, Scope, Verdict } from './verdict.ts';
import type { Witness } from './witness.ts';

export const EFFORTS = ['quick', 'standard', 'deep'] as const;
export type Effort = (typeof EFFORTS)[number];

/** How many times a check's quick sample is taken. Budgets count work, never seconds. */
export const EFFORT_SCALE: Record<Effort, number> = { quick: 1, standard: 4, deep: 24 };

export interface Refutation {
  readonly scope: Scope;
  readonly witness: Witness;
  /** What was missed, and how that was established. */
  readonly evidence: string;
  /** The case in a few lines of text. */
  readonly lines: readonly string[];
  /** The inequality that fails; for runs, in the first of them. */
  readonly missed: Inequality;
}

/** All that one trial may depend on. */
export interface Trial {
  readonly index: number;
  readonly effort: Effort;
  /** The share of its cases that the trial draws: 1, but for a sample beside a proof. */
  readonly share?: number;
  /** Nobody will see the counterexample, so runs are not spent on shrinking it. */
  readonly isUnseen?: boolean;
  readonly subject: Subject;
  /** (seed, claim, check, trial): the root of every stream that the trial draws. */
  readonly key: StreamKey;
  /** The whole check's share of the error budget. */
  readonly alpha: number;
  /** Every bound is tightened by this share, which is how tests see that a check can fail. */
  readonly tighten: number;
  /** Hands over a failing case before it is shrunk, so that an interrupt does not lose it. */
  keep(witness: Witness): void;
}

/** What a trial found. Plain JSON, since it travels between threads and machines. */
export interface Outcome<Data = unknown> {
  readonly data: Data;
  readonly refutation?: Refutation;
}

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
}

/** A point of a line, with an interval for it where the runs give one. */
export interface Row {
  readonly series: string;
  readonly x: number;
  readonly y: number;
  readonly low?: number;
  readonly high?: number;
}

export interface Figure {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** What the paper claims, to be drawn behind the data. A side that is left out is open. */
  readonly claimed?: {
    readonly label: string;
    readonly x?: readonly [from: number, to?: number];
    readonly y?: readonly [from: number, to: number];
  };
  readonly rows: readonly Row[];
}

/** A proof that went through. */
export interface Proved extends ProofRecord {
  /** The text of the protocol's functions, by line, if it reads them. */
  readonly code?: readonly Place[];
  readonly bound?: number;
  /** If it reads the code: for how many rounds the code's doubles are shown to follow its exact numbers. */
  readonly horizon?: number;
}

/** What a check found. A figure has no verdict, and nor has a proof that failed. */
export interface Finding {
  readonly verdict?: Verdict;
  /** Of a `verified` finding. */
  readonly grade?: Grade;
  /** The laws that a proof uses, in words. */
  readonly assumes?: readonly string[];
  readonly proof?: Proved;
  readonly unproved?: { readonly failure: string; readonly solver?: 'missing' };
  readonly evidence: string;
  /** The case that came closest to the bound. */
  readonly margin?: string;
  /** Of a claim about a probability: the bound that the runs support, and what the claim allows them on average. */
  readonly miss?: { readonly atMost: number; readonly allowed: number };
  readonly refutation?: Refutation;
  readonly figure?: Figure;
}

export interface Replay {
  readonly violated: boolean;
  readonly evidence: string;
  readonly lines: readonly string[];
  readonly missed?: Inequality;
  /** For runs, the seed of the one that `missed` speaks of. */
  readonly seed?: number;
}

/** Independent trials, which may run anywhere and in any order, and a conclusion drawn from all of them. */
export interface Check<Data = unknown> {
  /** Unique within the claim, and saved in its counterexamples. */
  readonly name: string;
  /** Absent for a check that tries cases. */
  readonly kind?: 'proof' | 'figure';
  /** The kind of witness that it saves and replays. */
  readonly format?: Witness['format'];
  trials(effort: Effort): number;
  trial(trial: Trial): Outcome<Data>;
  /** Called only when no trial has refuted the claim. */
  conclude(data: readonly Data[], alpha: number): Finding;
  replay?(witness: Witness, subject: Subject): Replay;
}

export { NotApplicable } from './verdict.ts';
