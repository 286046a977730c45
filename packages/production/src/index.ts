export { planShots } from './lists/plan-shots';
export { formatOutdated, remarksOnOutdated } from './versions/outdated-text';
export { findOutdated } from './versions/outdated';
export { planUpdate } from './versions/update';
export { planReceive } from './receive/receive';
export { formatReview } from './review/review-text';
export { review, type ReviewRequest } from './review/review';
