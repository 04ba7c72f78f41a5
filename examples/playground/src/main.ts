// Wires the page: every control makes a new set-up, and `apply` runs it.
import { InputError } from 'tanktread';
import { stringify } from 'yaml';
import { Controls } from './controls';
import { downloadCsv } from './csv';
import { byId, element, write } from './dom';
import { timeKernels } from './kernel-panel';
import { onMeshFiles, withMesh, withoutMesh } from './mesh-drop';
import { Player } from './player';
import { PRESETS, type Preset } from './presets';
import { clearProblems, showProblem } from './problems';
import { fromFragment, presetSetup, readCase, toFragment, valueAt, withValues, type Setup } from './setup';

const caseText = byId<HTMLTextAreaElement>('case');
const player = new Player((error) => showProblem(error, changed));
const controls = new Controls(byId('controls'), (key, value) => {
  void apply(() => ({ ...setup, spec: withValues(setup.spec, { [key]: value }) }), key);
});

/** What the controls show. It differs from what runs while one of them holds a value that was refused. */
let setup: Setup;
let running: Setup | undefined;
/** The control that was last changed, which is the likeliest cause of a divergence. */
let changed: string | undefined;

function show(next: Setup): void {
  const { preset, spec } = next;
  if (preset !== setup?.preset) {
    controls.build(preset.parameters);
    write('title', preset.title);
    write('story', preset.story);
    byId<HTMLInputElement>(`preset-${preset.id}`).checked = true;
  }
  setup = next;
  controls.show(spec);
  caseText.value = stringify(spec);
  const file = valueAt(spec, 'bodies.0.shape.file');
  byId('mesh').hidden = spec.dimensions === 2 || valueAt(spec, 'bodies.0.kind') === 'vesicle';
  byId('mesh-remove').hidden = file === undefined;
  write('mesh-remove', `Remove ${[file].flat().join(' and ')}`);
}

/**
 * Runs a set-up, or says why not.
 * @param source where it came from, which is the place for a message that names no control
 * @returns false if it was refused
 */
async function apply(make: () => Setup | Promise<Setup>, source?: string, play = true): Promise<boolean> {
  // A text, a link or a mesh reaches the controls only once it has been accepted.
  const onTrial = source === 'case' || source === 'run' || source === 'mesh';
  clearProblems();
  write('copied', '');
  try {
    const next = await make();
    if (!onTrial) show(next);
    if (!(await player.load(next))) return true;
    if (onTrial) show(next);
    running = next;
  } catch (error) {
    showProblem(error, error instanceof InputError && !onTrial ? error.key : undefined, source);
    return false;
  }
  changed = onTrial ? undefined : source;
  history.replaceState(null, '', toFragment(running));
  if (play) void player.play();
  return true;
}

async function followLink(): Promise<void> {
  const { preset, text } = fromFragment(location.hash);
  const play = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const plain = presetSetup(preset);
  show(plain);
  if (await apply(() => ({ ...plain, spec: readCase(text ?? preset.text) }), 'run', play)) return;
  const reason = byId('run-problem').textContent;
  if (text !== null && (await apply(() => plain, 'run', play))) {
    showProblem(`The case in this link was refused, so this is its preset. ${reason}`);
  }
}

async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    write('copied', `${what} copied.`);
  } catch {
    write('copied', 'The browser refused. Copy the text above, or the address of this page.');
  }
}

function presetButton(preset: Preset): HTMLElement {
  const radio = element('input', { type: 'radio', name: 'preset', id: `preset-${preset.id}`, className: 'unseen' });
  radio.onclick = () => apply(() => presetSetup(preset));
  return element('label', {}, radio, preset.title);
}

byId('presets').append(...PRESETS.map(presetButton));
byId('run').onclick = () => (player.isPlaying ? player.pause() : player.play());
byId('reset').onclick = () => apply(() => running ?? setup, undefined, player.isPlaying);
byId('apply').onclick = () => apply(() => ({ ...setup, spec: readCase(caseText.value) }), 'case');
byId('copy-case').onclick = () => copy(caseText.value, 'Case');
byId('copy-link').onclick = () => copy(location.href, 'Link');
byId('download').onclick = () => player.samples.length > 0 && downloadCsv(player.samples, setup.preset.id);
byId('mesh-remove').onclick = () => apply(() => withoutMesh(setup), 'mesh');
byId('time-kernels').onclick = async () => {
  await player.pause();
  timeKernels(running ?? setup);
};
onMeshFiles((files) => apply(() => withMesh(setup, files), byId('mesh').hidden ? 'run' : 'mesh'));
addEventListener('hashchange', followLink);
void followLink();
