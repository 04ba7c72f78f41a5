import { simulate } from 'tanktread';

onmessage = async ({ data: { spec, options } }) => postMessage(await simulate(spec, options));
