// The module for users' shaders. It has every item of these files whose comment starts with `///`,
// and all that those items use.
// needs: $SYSTEM, state/single, state/native, dist/math/permute
