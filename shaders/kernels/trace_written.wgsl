// The step of a matrix whose rows the host writes out, with its entries as constants.
// needs: kernels/trace_reduce

fn trace_step(s: TraceState) -> TraceState {
$HALVES
    return TraceState(
$NEXT
    );
}
