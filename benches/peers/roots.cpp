// Times CGAL's Algebraic_kernel_d_1 on a file of polynomials, as examples/time_roots.rs does ours.
//
//   g++ -O2 -DNDEBUG -std=c++17 roots.cpp -o roots -lgmp -lmpfr
//   ./roots polynomials.txt

#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Gmpz.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Kernel = CGAL::Algebraic_kernel_d_1<CGAL::Gmpz>;
using Root = std::pair<Kernel::Algebraic_real_1, std::size_t>;

int main(int count, char** arguments) {
  std::ifstream file(count == 2 ? arguments[1] : "");
  if (!file) {
    std::cerr << "usage: roots FILE\n";
    return 2;
  }
  std::vector<Kernel::Polynomial_1> polynomials;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::vector<CGAL::Gmpz> coefficients;
    for (std::string word; words >> word;) coefficients.emplace_back(word);
    polynomials.emplace_back(coefficients.begin(), coefficients.end());
  }

  const auto start = std::chrono::steady_clock::now();
  Kernel kernel;
  std::vector<Root> roots;
  for (std::size_t index = 0; index < polynomials.size(); ++index) {
    std::vector<Kernel::Algebraic_real_1> found;
    kernel.solve_1_object()(polynomials[index], false, std::back_inserter(found));
    for (const auto& root : found) roots.emplace_back(root, index);
  }
  std::sort(roots.begin(), roots.end(), [](const Root& a, const Root& b) { return a.first < b.first; });
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  std::size_t order = 0;
  for (std::size_t rank = 0; rank < roots.size(); ++rank) order += rank * roots[rank].second;
  std::cout << "{\"seconds\": " << seconds.count() << ", \"roots\": " << roots.size()
            << ", \"order\": " << order << "}\n";
}
