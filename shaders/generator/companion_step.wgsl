// The step of any companion system with an odd p < 2^32. The host writes in the constants, and the
// products for the last row of the matrix.
// needs: generator/scramble, dist/math/wide

const ANOSOV_MODULUS: u32 = $MODULUS;
const ANOSOV_DIMENSION: u32 = $DIMENSION;
const ANOSOV_QUADS: u32 = (ANOSOV_DIMENSION + 3u) / 4u;
// 1/p mod 2^32, then 2^32 mod p and 2^64 mod p.
const ANOSOV_INVERSE: u32 = $INVERSE;
const ANOSOV_RADIX: u32 = $RADIX;
const ANOSOV_RADIX_SQUARED: u32 = $RADIX_SQUARED;

/// The state of one trajectory: the residues, oldest first, then zeros up to a multiple of four.
struct Anosov {
    residues: array<vec4<u32>, ANOSOV_QUADS>,
}

/// A jump that the host prepares: a polynomial in the matrix, lowest degree first.
struct AnosovJump {
    coefficients: array<vec4<u32>, ANOSOV_QUADS>,
}

// a + b mod p for a, b < p, with no sum that could pass 2^32.
fn anosov_add(a: u32, b: u32) -> u32 {
    let room = ANOSOV_MODULUS - b;
    return select(a - room, a + b, a < room);
}

// a·b·2^-32 mod p for any a and b < p, by Montgomery's reduction. The multiple of p has the same
// low half as the product, and both high halves are below p.
fn anosov_multiply(a: u32, b: u32) -> u32 {
    let product = anosov_wide_product(a, b);
    let multiple = anosov_wide_product(product.x * ANOSOV_INVERSE, ANOSOV_MODULUS).y;
    return product.y - multiple + select(0u, ANOSOV_MODULUS, product.y < multiple);
}

/// Takes one step and returns its word.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let s = (*state).residues;
    var x = 0u;
$PRODUCTS
    (*state).residues = array($NEXT);
    return anosov_scramble(x, $NEWEST, $SECOND_NEWEST);
}
