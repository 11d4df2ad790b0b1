// The binomial distribution shares its methods with the Poisson distribution.
// needs: dist/math/counts
