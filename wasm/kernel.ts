// The kernel's exports. src/lib/group/kernel.ts declares them to TypeScript, and docs/kernel.md is the overview.

export { allocate, staticEnd, wipe } from './arena';
export { fillTable, mulBase, reserveTable } from './fixed-base';
export { hashToCurve } from './hash-to-curve';
export { msmColumnsUnsafe } from './multi-scalar';
export { firstInvalidPoint } from './point';
export {
  addScalars,
  dotColumns,
  firstInvalidScalar,
  invertScalars,
  mulScalars,
  negateScalars,
  outerScalars,
  reduceScalars,
  runningProducts,
  sumRuns,
} from './scalar';
export { absorb, beginHash, expand, finishHash } from './sha256';
export { addPoints, sumColumns } from './sums';
export { scale, scaleUnsafe } from './variable-base';

// For the tests alone, so that they take the very code that ships to the edges of its bounds.
export {
  belowMask as fieldBelowMask,
  canonical as fieldCanonical,
  combine as fieldCombine,
  mul as fieldMul,
  mulSub as fieldMulSub,
  square as fieldSquare,
  squareSub as fieldSquareSub,
  threeHalves as fieldThreeHalves,
  zeroMask as fieldZeroMask,
} from './build/field';
export {
  belowMask as scalarBelowMask,
  canonical as scalarCanonical,
  combine as scalarCombine,
  mul as scalarMul,
} from './build/scalar';
export { invert as fieldInvert } from './field';
export { mapToCurve } from './hash-to-curve';
