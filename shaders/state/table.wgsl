// Lets a user's shader draw from one table in a buffer. The host makes every other name unique to it.
// needs: $SYSTEM, $DISTRIBUTIONS, kernels/convert

struct AnosovTable {
    parameters: $PARAMETERS,
    entries: array<$ENTRY>,
}

@group($GROUP) @binding($BINDING) var<storage, read> anosov_buffer: AnosovTable;

fn anosov_table(index: u32) -> $ENTRY {
    return anosov_buffer.entries[index];
}

fn anosov_table_draw(state: ptr<function, Anosov>) -> $SAMPLE {
    let words = $WORDS;
    let parameters = anosov_buffer.parameters;
    return bitcast<$SAMPLE>($CALL);
}
