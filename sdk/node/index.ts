// `tanktread` in Node.
import { bindApi } from '../simulation/api';
import { nodeHost } from './host';

export * from '../index';
export const { simulate, createSimulation, restoreSimulation, plan } = bindApi(nodeHost);
