export { chooseControls, fitStencils, lumpAreas, placeMarkers } from './controls';
export { correctRows_f32, correctRows_f64, findCuts, listRows, matchCuts } from './cuts';
export { completeJets, gatherControls, setJumps, sideLimits, surfaceJets } from './jets';
export { maxwellTraction, recallMembrane } from './membrane';
export { meshOutline } from './outline';
export { cropExtension, extendOddly, poissonSweep_f32, poissonSweep_f64 } from './poisson';
export { chebyshevStep, graphLaplacian, setMeans } from './smoothing';
export { pseudoInverses } from './svd';
export { takeTraces_f32, takeTraces_f64, traceStencils } from './traces';
