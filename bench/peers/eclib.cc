// The rational newforms of a level by eclib's modular symbols, in the plus space.
// Usage: eclib LEVEL PRIMES. Prints a_l at the first PRIMES primes, one form to a line.
#include <cstdlib>
#include <iostream>
#include <eclib/newforms.h>

int main(int, char **argv) {
  const long level = std::atol(argv[1]), primes = std::atol(argv[2]);
  newforms space(level, 0);
  space.createfromscratch(1, 25);  // The most Hecke operators that splitting may use.
  if (space.n1ds > 0) space.addap(primes);
  for (long i = 0; i < space.n1ds; i++) {
    for (long k = 0; k < primes; k++) std::cout << space.nflist[i].aplist[k] << ' ';
    std::cout << '\n';
  }
}
