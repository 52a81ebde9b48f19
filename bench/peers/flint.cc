// Factors a monic polynomial modulo a prime with FLINT.
// Reads the prime and then the coefficients, constant term first. Prints one factor to a line.
#include <iostream>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

int main() {
  unsigned long q, c;
  std::cin >> q;
  nmod_poly_t f;
  nmod_poly_init(f, q);
  for (long i = 0; std::cin >> c; i++) nmod_poly_set_coeff_ui(f, i, c);
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_factor(factors, f);
  for (long k = 0; k < factors->num; k++) {
    for (long copy = 0; copy < factors->exp[k]; copy++) {
      const nmod_poly_struct *g = factors->p + k;
      for (long i = 0; i < g->length; i++) std::cout << g->coeffs[i] << ' ';
      std::cout << '\n';
    }
  }
}
