// The Poisson distribution shares its methods with the binomial distribution.
// needs: dist/math/counts
