// The whole program of a simulation's worker in a browser.
import { serve } from '../worker/server';
import { browserHost } from './host';

serve(self, browserHost);
