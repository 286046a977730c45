// What the adapters may use. It is not published as an entry point.
export { openBrowser } from './open-browser';
export { type EditorOptions, startEditor } from './start-editor';
