import type { Scenario } from '../engines/scenario.ts';
import type { Trace } from '../engines/trace.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { StreamKey } from '../random.ts';
import type { Scope, Verdict } from './claim.ts';
import type { Comparison } from './comparison.ts';
import type { Figure } from './figure.ts';
import type { Recording } from './recording.ts';

export const EFFORTS = ['quick', 'standard', 'deep'] as const;
export type Effort = (typeof EFFORTS)[number];

/** How many times a check's quick sample is taken. Budgets count work, never seconds. */
export const EFFORT_SCALE: Record<Effort, number> = { quick: 1, standard: 4, deep: 24 };

/** The protocol under test. */
export interface Subject {
  /** A built-in name, or the name of the file without its folder. */
  readonly name: string;
  readonly rules: ProtocolFactory;
}

/** A concrete case: it replays with no generator. */
export type Witness =
  | ({ readonly format: 'jadecheck-trace' } & Trace)
  | { readonly format: 'jadecheck-value'; readonly protocol: { readonly name: string }; readonly value: unknown }
  | {
      readonly format: 'jadecheck-runs';
      readonly scenario: Scenario;
      readonly seeds: readonly number[];
      /** The chance of error at which these runs are judged. */
      readonly alpha: number;
    };

/** A witness as it is saved. */
export type Counterexample = Witness & { readonly version: 1; readonly claim?: string; readonly check?: string };

export interface Refutation {
  readonly scope: Scope;
  readonly witness: Witness;
  /** What was missed, and how that was established. */
  readonly evidence: string;
  /** The case in a few lines of text. */
  readonly lines: readonly string[];
  /** The inequality that fails; for runs, in the first of them. */
  readonly missed: Comparison;
  /** The trace or that run, for the viewer. It is made where the protocol is loaded, which `merge` never does. */
  readonly recording?: Recording;
}

/** All that one trial may depend on. */
export interface Trial {
  readonly index: number;
  readonly effort: Effort;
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

/** What a check found. A figure has no verdict. */
export interface Finding {
  readonly verdict?: Verdict;
  readonly evidence: string;
  /** The case that came closest to the bound. */
  readonly margin?: string;
  readonly refutation?: Refutation;
  readonly figure?: Figure;
}

export interface Replay {
  readonly violated: boolean;
  readonly evidence: string;
  readonly lines: readonly string[];
  readonly missed?: Comparison;
  /** For runs, the seed of the one that `missed` speaks of. */
  readonly seed?: number;
}

/** Independent trials, which may run anywhere and in any order, and a conclusion drawn from all of them. */
export interface Check<Data = unknown> {
  /** Unique within the claim, and saved in its counterexamples. */
  readonly name: string;
  /** The kind of witness that it saves and replays. */
  readonly format?: Witness['format'];
  trials(effort: Effort): number;
  trial(trial: Trial): Outcome<Data>;
  /** Called only when no trial has refuted the claim. */
  conclude(data: readonly Data[], alpha: number): Finding;
  replay?(witness: Witness, subject: Subject): Replay;
}

/** Thrown by a check that needs something that the protocol lacks. */
export class NotApplicable extends Error {}
