// Adds up DRAWS groups of four words from a STATE, with no loop. It follows steps.cuh.

#include <curand_kernel.h>

__device__ inline unsigned word(curandStateXORWOW_t &state) { return curand(&state); }

template <class State> __device__ inline uint4 words(State &state) {
    return uint4{word(state), word(state), word(state), word(state)};
}

// This is the best case for Philox: whole blocks, and a counter that does not carry. `curand4` adds
// branches for a state in the middle of a block, which a count would charge although they are skipped.
__device__ inline uint4 words(curandStatePhilox4_32_10_t &state) {
    state.ctr.x++;
    return curand_Philox4x32_10(state.ctr, state.key);
}

extern "C" __global__ void draw(STATE *states, uint4 *sums) {
    STATE state = states[threadIdx.x];
    uint4 sum{};
#pragma unroll
    for (int i = 0; i < DRAWS; i++) {
        uint4 v = words(state);
        sum = uint4{sum.x + v.x, sum.y + v.y, sum.z + v.z, sum.w + v.w};
    }
    sums[threadIdx.x] = sum;
    states[threadIdx.x] = state;
}
