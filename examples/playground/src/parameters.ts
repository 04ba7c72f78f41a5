// The case keys that have a control. A slider covers the useful range; the box beside it takes any value.

interface Described {
  /** The dotted path in the case, as in the SDK's errors. */
  key: string;
  label: string;
  help: string;
  /** Shown while the case leaves the key out. */
  absent?: number | string;
}

export interface Range extends Described {
  min: number;
  max: number;
  logarithmic?: boolean;
}

export interface Choice extends Described {
  options: (string | number)[];
}

export type Parameter = Range | Choice;

export const capillary = (min: number, max: number): Range => ({
  key: 'bodies.0.capillary',
  label: 'Capillary number',
  help: 'The pull of the flow against the stiffness of the membrane. Higher is softer.',
  min,
  max,
  logarithmic: true,
});

export const viscosityRatio: Range = {
  key: 'bodies.0.viscosityRatio',
  label: 'Viscosity ratio',
  help: 'Inside over outside. A thick inside turns more like a solid.',
  absent: 1,
  min: 0.2,
  max: 10,
  logarithmic: true,
};

export const law: Choice = {
  key: 'bodies.0.law',
  label: 'Elastic law',
  help: 'Neo-Hookean softens as it stretches, like rubber. Skalak hardens, like a cell.',
  absent: 'neo-hookean',
  options: ['neo-hookean', 'skalak', 'zero-thickness'],
};

export const bending: Range = {
  key: 'bodies.0.bending',
  label: 'Bending stiffness',
  help: 'Rounds off sharp ends and smooths wrinkles.',
  absent: 0,
  min: 0,
  max: 0.05,
};

export const tilt: Range = {
  key: 'bodies.0.tilt',
  label: 'Starting tilt',
  help: 'Degrees from the direction of the flow to the long axis.',
  absent: 0,
  min: -90,
  max: 90,
};

export const shearViscosity: Range = {
  key: 'bodies.0.shearViscosity',
  label: 'Membrane viscosity',
  help: 'Friction within the membrane as it is sheared. It slows the stretching.',
  absent: 0,
  min: 0,
  max: 20,
};

export const dilatationalViscosity: Range = {
  key: 'bodies.0.dilatationalViscosity',
  label: 'Dilatational viscosity',
  help: 'Friction within the membrane as its area changes.',
  absent: 0,
  min: 0,
  max: 20,
};

export const shearRate: Range = {
  key: 'flow.shearRate',
  label: 'Shear rate',
  help: 'How fast the walls slide past each other. At 0 only the field stirs the fluid.',
  absent: 1,
  min: 0,
  max: 1,
};

export const electricCapillary: Range = {
  key: 'field.capillary',
  label: 'Field strength',
  help: 'Electric stress over surface tension. Too much tears the drop apart.',
  min: 0,
  max: 0.6,
};

export const mason: Range = {
  key: 'field.mason',
  label: 'Field strength',
  help: 'The Mason number: electric over viscous stress.',
  min: 0,
  max: 30,
};

export const conductivityRatio = (help: string): Range => ({
  key: 'bodies.0.conductivityRatio',
  label: 'Conductivity ratio',
  help: `Inside over outside. ${help}`,
  absent: 1,
  min: 0.05,
  max: 20,
  logarithmic: true,
});

export const permittivityRatio: Range = {
  key: 'bodies.0.permittivityRatio',
  label: 'Permittivity ratio',
  help: 'Inside over outside. The swirls reverse as it passes the conductivity ratio.',
  absent: 1,
  min: 0.1,
  max: 10,
  logarithmic: true,
};

export const capacitance: Range = {
  key: 'bodies.0.capacitance',
  label: 'Membrane capacitance',
  help: 'Sets how long the membrane takes to charge.',
  min: 0.02,
  max: 1,
  logarithmic: true,
};

export const reducedVolume: Range = {
  key: 'bodies.0.reducedVolume',
  label: 'Reduced volume',
  help: 'How full the vesicle is: 1 would be a sphere, which cannot change its shape.',
  min: 0.85,
  max: 0.99,
};

export const cells = (...options: number[]): Choice => ({
  key: 'domain.cells',
  label: 'Grid cells',
  help: 'From wall to wall. More is truer, and slower.',
  options,
});
