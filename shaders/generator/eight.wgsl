// The state of a tuned generator.

/// The state of one trajectory: eight residues, oldest first.
struct Anosov {
    older: vec4<u32>,
    newer: vec4<u32>,
}

/// A jump that the host prepares: a polynomial in the matrix, lowest degree first.
struct AnosovJump {
    lower: vec4<u32>,
    upper: vec4<u32>,
}
