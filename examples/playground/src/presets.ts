import capsule from '../../cases/live-capsule.yaml?raw';
import capsule2d from '../../cases/live-capsule-2d.yaml?raw';
import drop from '../../cases/live-drop-in-field.yaml?raw';
import redCell from '../../cases/live-red-cell.yaml?raw';
import vesicle from '../../cases/live-vesicle-charging.yaml?raw';
import viscous from '../../cases/live-viscous-membrane.yaml?raw';
import * as p from './parameters';

export interface Preset {
  id: string;
  title: string;
  story: string;
  /** The case file. */
  text: string;
  parameters: p.Parameter[];
  /** The field of the surface that colours it at first. */
  colour: string;
}

export const PRESETS: Preset[] = [
  {
    id: 'capsule',
    title: 'Capsule',
    story:
      'An elastic bag of liquid between two sliding walls. It settles into a tilted shape while its membrane keeps ' +
      'circling, like the tread of a tank. Follow the dot.',
    text: capsule,
    parameters: [p.capillary(0.02, 0.25), p.viscosityRatio, p.law, p.cells(32, 48, 64, 96)],
    colour: 'tension',
  },
  {
    id: 'red-cell',
    title: 'Tumbling red cell',
    story:
      'In a gentle flow a red blood cell keeps its dimples and flips end over end. Soften it, and thin its inside, ' +
      'and it starts to tank-tread.',
    text: redCell,
    parameters: [p.capillary(0.01, 0.3), p.viscosityRatio, p.tilt, p.cells(32, 48, 64, 96)],
    colour: 'tension',
  },
  {
    id: 'viscous-membrane',
    title: 'Viscous membrane',
    story:
      'Real membranes have friction of their own. This capsule stretches less than a purely elastic one, leans ' +
      'closer to the flow, and rocks before it settles.',
    text: viscous,
    parameters: [p.shearViscosity, p.dilatationalViscosity, p.capillary(0.02, 0.25), p.cells(32, 48, 64, 96)],
    colour: 'tension',
  },
  {
    id: 'drop',
    title: 'Drop in a field',
    story:
      'The walls are electrodes. Charge gathers on the surface of the drop, and the field drags it along, which ' +
      'deforms the drop and keeps four swirls turning.',
    text: drop,
    parameters: [
      p.electricCapillary,
      p.conductivityRatio('Low flattens the drop; high stretches it along the field.'),
      p.permittivityRatio,
      p.shearRate,
    ],
    colour: 'charge',
  },
  {
    id: 'vesicle',
    title: 'Charging vesicle',
    story:
      'A lipid membrane is a capacitor that cannot stretch. While it charges, the field squeezes the vesicle; once ' +
      'it is full, the field pulls it long.',
    text: vesicle,
    parameters: [p.mason, p.conductivityRatio('Below 1 it flattens while it charges.'), p.capacitance, p.reducedVolume],
    colour: 'voltage',
  },
  {
    id: 'capsule-2d',
    title: '2D capsule',
    story: 'An elastic ring in a plane flow. It is cheap enough for a fine grid, which shows the eddy inside.',
    text: capsule2d,
    parameters: [p.capillary(0.01, 0.4), p.viscosityRatio, p.bending, p.shearViscosity],
    colour: 'tension',
  },
];
