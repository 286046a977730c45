// What `check` uses beyond a survey.
export { type CheckRequest, runCheck } from '../check/run-check';
export { type Omoospace, readForCheck, readOmoospace } from '../omoospace';
