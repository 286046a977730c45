export { planShots } from './lists/plan-shots';
