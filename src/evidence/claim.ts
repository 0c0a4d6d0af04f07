import type { Check } from './check.ts';
import type { Verdict } from './verdict.ts';

/** What a claim is to the paper. A false `step` is a slip in a proof; a false `theorem` is a result that is lost. */
export type Role = 'theorem' | 'step' | 'repair' | 'experiment' | 'beyond' | 'invariant';

/** What a reader is told of a claim. */
export interface Description {
  readonly id: string;
  readonly aliases?: readonly string[];
  readonly role: Role;
  /** Where the paper says it. */
  readonly place: string;
  /** The heading that it is listed under. */
  readonly section?: string;
  /** Its first sentence stands alone in lists, and so has 66 characters at most. */
  readonly statement: string;
  /** That first sentence. The list of claims fills in this, `section` and `highlight`. */
  readonly brief?: string;
  /** One of the few checks that people come for: what it says, in a plain sentence for the top of every report. */
  readonly highlight?: string;
  /** It is ours, and stands where the paper has a false theorem. */
  readonly replacesTheorem?: true;
  /** Of a theorem: what must be said beside its brief, if it holds. */
  readonly aside?: string;
  /** What the statement means, for one who has not read the paper. The checks print their own sizes and limits. */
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
  /** The theorem by which the paper itself calls this false. A refutation then confirms the paper. */
  readonly deniedBy?: string;
  /** For each rule of Jade that the paper's proof uses and the claim does not need, the reason. */
  readonly holdsWithout?: Readonly<Record<string, string>>;
  /** How it tries the protocol: its `rules`, in well under a second, or `runs` of a network. Absent if it does not. */
  readonly tests?: 'rules' | 'runs';
  /** It tells what Jade does, such as losing to an attack. A better protocol may refute it: that is no regression. */
  readonly descriptive?: true;
}

export interface Claim extends Description {
  readonly checks: readonly Check[];
}

/** The invariants of a protocol's own file have ids below this one. */
export const OWN = 'own';

export const isOwn = (id: string): boolean => id.startsWith(`${OWN}.`);

/** One of the paper's results, or what takes the place of a false one. */
export const isTheorem = ({ role, replacesTheorem }: Description): boolean => role === 'theorem' || !!replacesTheorem;

export const briefOf = ({ brief, statement }: Description): string => brief ?? statement;
