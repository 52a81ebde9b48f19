// Factors a monic polynomial modulo an FFT prime with NTL.
// Reads the prime and then the coefficients, constant term first. Prints one factor to a line.
#include <iostream>
#include <NTL/lzz_pXFactoring.h>

int main() {
  long q, c;
  std::cin >> q;
  NTL::zz_p::UserFFTInit(q);  // One transform for each product, in place of several and a CRT.
  NTL::zz_pX f;
  for (long i = 0; std::cin >> c; i++) NTL::SetCoeff(f, i, c);
  for (const auto &factor : NTL::CanZass(f)) {
    for (long copy = 0; copy < factor.b; copy++) {
      for (long i = 0; i <= NTL::deg(factor.a); i++) std::cout << factor.a[i] << ' ';
      std::cout << '\n';
    }
  }
}
