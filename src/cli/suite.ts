import type { Claim } from '../evidence/claim.ts';

/** What the entry point hands over. Commands load their machinery only when they run, so that help is quick. */
export interface Suite {
  claims(): Promise<readonly Claim[]>;
  /** The module that runs the claims' trials on other threads. */
  readonly worker: URL;
  /** The one that answers the questions of `compare`. */
  readonly compareWorker: URL;
}
