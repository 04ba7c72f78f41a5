export * from './sweep';
export * from './transfer';
