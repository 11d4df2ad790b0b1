// A permutation has a kernel of its own, which is `shaders/kernels/permutation.wgsl`.
