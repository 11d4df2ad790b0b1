// The steps of shaders/generator/ in CUDA C, operation for operation. They also compile as C++.

struct Fast8 { unsigned s[8]; };
struct K8 { unsigned s[8]; };

__device__ inline unsigned smaller(unsigned a, unsigned b) { return a < b ? a : b; }

__device__ inline void push(unsigned (&s)[8], unsigned x) {
    for (int i = 0; i < 7; i++) s[i] = s[i + 1];
    s[7] = x;
}

__device__ inline unsigned word(Fast8 &state) {
    auto &s = state.s;
    unsigned difference = 32159u * (s[3] & 0xffffu) + (s[3] >> 16) - s[0];
    push(s, smaller(difference, difference + 2107572223u));
    return (s[7] * 0x9e3779b9u) ^ ((s[6] * 0x9e3779b9u) >> 16) ^ s[5];
}

__device__ inline unsigned word(K8 &state) {
    const unsigned p = 0x7fffffffu;
    auto &s = state.s;
    unsigned low = 12854u * (s[5] & 0xffffu) + 23712u * (s[1] >> 16);
    unsigned high = 12854u * (s[5] >> 16) + 11856u * (s[1] & 0xffffu);
    unsigned difference = low - s[0];
    unsigned sum = smaller(difference, difference + p) + (((high << 16) & p) | (high >> 15));
    push(s, smaller(sum, sum - p));
    return (s[7] * 0x9e3779b9u) ^ s[6] ^ (s[5] << 1);
}
