// The pieces of the splines inside the module, which has no bindings. The host writes in the words.
// Lavapipe compiles two arrays of scalars in half the time of one array of vectors.

$DECLARE anosov_normal_values: array<u32, 256> = array($NORMAL_VALUES);
$DECLARE anosov_normal_slopes: array<u32, 256> = array($NORMAL_SLOPES);

fn anosov_normal_piece(index: u32) -> vec2<u32> {
    return vec2(anosov_normal_values[index], anosov_normal_slopes[index]);
}

$DECLARE anosov_logarithm_values: array<u32, 16> = array($LOGARITHM_VALUES);
$DECLARE anosov_logarithm_slopes: array<u32, 16> = array($LOGARITHM_SLOPES);

fn anosov_logarithm_piece(index: u32) -> vec2<u32> {
    return vec2(anosov_logarithm_values[index], anosov_logarithm_slopes[index]);
}
