export { chooseControls, findOwners, fitStencils, lumpAreas, placeMarkers } from './controls';
export { correctRows, findCuts, listRows, matchCuts } from './cuts';
export { completeJets, gatherControls, setJumps, sideLimits, surfaceJets } from './jets';
export { maxwellTraction, recallMembrane } from './membrane';
export { meshOutline } from './outline';
export { cropExtension, extendOddly, poissonSweep } from './poisson';
export { chebyshevStep, graphLaplacian, setMeans } from './smoothing';
export { pseudoInverses } from './svd';
export { takeTraces, traceStencils } from './traces';
