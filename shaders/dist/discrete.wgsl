// A distribution on a finite set of integers is an alias table.
// needs: dist/math/alias
