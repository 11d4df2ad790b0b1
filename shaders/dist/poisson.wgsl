// The Poisson distribution is an alias table of every count that can occur.
// needs: dist/math/alias
