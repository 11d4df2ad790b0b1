// The output may begin and end anywhere in a quad, so each word is checked and stored alone.

@group(0) @binding(1) var<storage, read_write> output: array<u32>;

// An index before the first word wraps, and so is past the end.
fn store_word(index: u32, word: u32) {
    if index >= fill.begin && index < fill.end {
        output[index] = word;
    }
}

fn store(quad: u32, values: Samples) {
    let index = fill.origin + WIDTH * quad;
    store_word(index, values.x);
    store_word(index + 1u, values.y);
    if WIDTH == 4u {
        store_word(index + 2u, values[WIDTH - 2u]);
        store_word(index + 3u, values[WIDTH - 1u]);
    }
}
