// `tanktread` in a browser.
import { bindApi } from '../simulation/api';
import { browserHost } from './host';

export * from '../index';
export const { simulate, createSimulation, restoreSimulation, plan } = bindApi(browserHost);
