import { bindApi } from '../simulation/api';
import { nodeHost } from './host';

export const { simulate, createSimulation, restoreSimulation, plan } = bindApi(nodeHost);
