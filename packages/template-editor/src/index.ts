export { openBrowser } from './open-browser';
export { type EditorOptions, startEditor } from './start-editor';
