// What the adapters may use. It is not published as an entry point.
export { writeReport } from './write-report';
