// taus88 (L'Ecuyer, 1996) on `older.xyz`, xored with a congruential generator on `older.w`.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let s = (*state).older;
    let feedback = ((s.xyz << vec3(13u, 2u, 3u)) ^ s.xyz) >> vec3(19u, 25u, 11u);
    let kept = (s.xyz & vec3(0xfffffffeu, 0xfffffff8u, 0xfffffff0u)) << vec3(12u, 4u, 17u);
    let next = vec4(kept ^ feedback, 1664525u * s.w + 1013904223u);
    (*state).older = next;
    return next.x ^ next.y ^ next.z ^ next.w;
}
