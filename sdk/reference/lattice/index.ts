export { relaxPopulations, streamCollide } from './sweep';
export { mixIterates, resampleAcross, resampleAlong, scaleDifference } from './transfer';
