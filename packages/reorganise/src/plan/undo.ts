export * from '../undo/undo';
