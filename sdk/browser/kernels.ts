// `tanktread/kernels` in a browser.
import { bindKernelApi } from '../recording';
import { browserHost } from './host';

export const { recordKernels } = bindKernelApi(browserHost);
export type { KernelCall, KernelRecording } from '../recording';
