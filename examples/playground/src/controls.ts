// The sliders and boxes of a preset's parameters.
import type { Case } from 'tanktread';
import { element, rounded } from './dom';
import type { Choice, Parameter, Range } from './parameters';
import { valueAt } from './setup';

type Value = number | string;
type OnChange = (value: Value) => void;

interface Inputs {
  /** The first is the labelled one. */
  inputs: HTMLElement[];
  show(value: Value | undefined): void;
}

/** Stops of a slider: few enough for the arrow keys. */
const STOPS = 40;

/** Milliseconds for which a slider must rest, so that a held key starts one simulation and not twenty. */
const SETTLING = 150;

export class Controls {
  private shown: (Inputs & { parameter: Parameter })[] = [];

  constructor(
    private readonly container: HTMLElement,
    private readonly onChange: (key: string, value: Value) => void,
  ) {}

  build(parameters: Parameter[]): void {
    this.shown = parameters.map((parameter) => {
      const onChange: OnChange = (value) => {
        if (this.shown.includes(control)) this.onChange(parameter.key, value);
      };
      const control = {
        parameter,
        ...('options' in parameter ? menu(parameter, onChange) : slider(parameter, onChange)),
      };
      return control;
    });
    this.container.replaceChildren(...this.shown.map(({ parameter, inputs }) => row(parameter, inputs)));
  }

  show(spec: Case): void {
    for (const { parameter, show } of this.shown) show((valueAt(spec, parameter.key) as Value) ?? parameter.absent);
  }
}

function row({ key, label, help }: Parameter, inputs: HTMLElement[]): HTMLElement {
  inputs[0].id = key;
  for (const input of inputs) input.setAttribute('aria-describedby', `${key}-help ${key}-problem`);
  return element(
    'div',
    { className: 'control' },
    element('label', { htmlFor: key }, label),
    ...inputs,
    element('p', { id: `${key}-help`, className: 'help' }, help),
    element('p', { id: `${key}-problem`, className: 'problem', role: 'alert' }),
  );
}

function menu({ options }: Choice, onChange: OnChange): Inputs {
  const select = element('select');
  let listed = options;
  select.onchange = () => onChange(listed[select.selectedIndex]);
  return {
    inputs: [select],
    show(value) {
      listed = value === undefined || options.includes(value) ? options : [...options, value];
      select.replaceChildren(...listed.map((option) => new Option(String(option))));
      select.value = String(value);
    },
  };
}

function slider({ label, min, max, logarithmic }: Range, onChange: OnChange): Inputs {
  const [warp, unwarp] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const span = warp(max) - warp(min);
  const box = element('input', { type: 'number', step: 'any' });
  const track = element('input', { type: 'range', min: '0', max: String(STOPS), ariaLabel: `${label} slider` });
  let timer: number | undefined;
  track.oninput = () => {
    const value = unwarp(warp(min) + (span * track.valueAsNumber) / STOPS);
    box.value = track.ariaValueText = String(rounded(value, logarithmic ? 2 : 3));
  };
  track.onchange = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => onChange(box.valueAsNumber), SETTLING);
  };
  box.onchange = () => onChange(box.valueAsNumber);
  return {
    inputs: [box, track],
    show(value) {
      box.value = track.ariaValueText = Number.isFinite(value) ? String(value) : '';
      track.value = String(Math.round((STOPS * (warp(Math.max(min, Number(value) || 0)) - warp(min))) / span));
    },
  };
}
