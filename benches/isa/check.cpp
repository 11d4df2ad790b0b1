// Prints the first eight words of a STATE whose residues are the arguments.

#include <cstdio>
#include <cstdlib>

#define __device__
#include "steps.cuh"

int main(int, char **arguments) {
    STATE state;
    for (unsigned &residue : state.s) residue = std::strtoul(*++arguments, nullptr, 10);
    for (int i = 0; i < 8; i++) std::printf(" %u", word(state));
}
