// `tanktread/kernels` in Node.
import { bindKernelApi } from '../recording';
import { nodeHost } from './host';

export const { recordKernels } = bindKernelApi(nodeHost);
export type { KernelCall, KernelRecording } from '../recording';
