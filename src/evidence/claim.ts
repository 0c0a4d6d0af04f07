import type { Check } from './check.ts';
import type { Verdict } from './verdict.ts';

/** What a claim is to the paper. A false `step` is a slip in a proof; a false `theorem` is a result that falls. */
export type Role = 'theorem' | 'step' | 'repair' | 'experiment' | 'beyond' | 'invariant';

/** What a reader is told of a claim. */
export interface Description {
  readonly id: string;
  readonly aliases?: readonly string[];
  readonly role: Role;
  /** Where the paper says it. */
  readonly place: string;
  readonly statement: string;
  /** The constants and ranges that make the statement checkable, all fixed before any run. */
  readonly reading: string;
  /** Jade's verdict. It plays no part in checking, and is only there so that a change shows. */
  readonly expected: Verdict;
  /** The claims that its proof uses. */
  readonly restsOn?: readonly string[];
  /** The claim that takes its place if it is false. */
  readonly repair?: string;
  /** Why that repair, even if it holds, does not mend the paper's proof. */
  readonly shortfall?: string;
  /** The claim of ours with which the proof no longer needs this step. */
  readonly bypass?: string;
  /** How it tries the protocol: its `rules`, in well under a second, or `runs` of a network. Absent if it does not. */
  readonly tests?: 'rules' | 'runs';
  /** It tells what Jade does, such as falling to an attack. A better protocol may refute it: that is no regression. */
  readonly descriptive?: true;
}

export interface Claim extends Description {
  readonly checks: readonly Check[];
}
