// Times CGAL's Arrangement_2 on a curves file, as examples/time_arrangement.rs does ours.
//
//   g++ -O2 -DNDEBUG -std=c++17 arrangement.cpp -o arrangement -lgmp -lmpfr
//   ./arrangement curves.txt
//
// The traits have no vertical segments. So the curves must be irreducible and not vertical, and the
// left and right sides of the rectangle are added to the counts after the clock has stopped.

#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Arr_rational_function_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Gmpq.h>
#include <CGAL/Gmpz.h>

#include <array>
#include <chrono>
#include <fstream>
#include <iostream>
#include <set>
#include <vector>

using Integer = CGAL::Gmpz;
using Rational = CGAL::Gmpq;
using Kernel = CGAL::Algebraic_kernel_d_1<Integer>;
using Traits = CGAL::Arr_rational_function_traits_2<Kernel>;
using Polynomial = Traits::Polynomial_1;
using Real = Traits::Algebraic_real_1;
using Row = std::array<Integer, 4>;

// The ranges of x over which a curve is inside the rectangle.
static std::vector<std::array<Rational, 2>> clip(const Row& curve, const Row& sides) {
  const auto& [a, b, c, d] = curve;
  const auto& [x0, x1, t0, t1] = sides;
  std::set<Rational> stops{Rational(x0), Rational(x1)};
  for (const Integer& t : {t0, t1}) {
    if (a * t + c == 0) continue;
    const Rational x(-(b * t + d), a * t + c);
    if (Rational(x0) < x && x < Rational(x1)) stops.insert(x);
  }
  std::vector<std::array<Rational, 2>> ranges;
  for (auto low = stops.begin(), high = std::next(low); high != stops.end(); low = high++) {
    const Rational x = (*low + *high) / 2, factor = Rational(a) * x + Rational(b);
    if (factor == 0) continue;
    const Rational t = -(Rational(c) * x + Rational(d)) / factor;
    if (Rational(t0) <= t && t <= Rational(t1)) ranges.push_back({*low, *high});
  }
  return ranges;
}

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "");
  std::string header;
  Row sides, row;
  const auto read = [&](Row& into) { return bool(file >> into[0] >> into[1] >> into[2] >> into[3]); };
  if (!std::getline(file, header) || header != "curves 1" || !read(sides)) {
    std::cerr << "usage: arrangement CURVES_FILE\n";
    return 2;
  }
  std::vector<Row> rows{{0, 1, 0, -sides[2]}, {0, 1, 0, -sides[3]}};
  while (read(row)) rows.push_back(row);

  const auto start = std::chrono::steady_clock::now();
  Kernel kernel;
  Traits traits(&kernel);
  const auto real = kernel.construct_algebraic_real_1_object();
  std::vector<Traits::X_monotone_curve_2> arcs;
  for (const Row& curve : rows) {
    const auto& [a, b, c, d] = curve;
    for (const auto& [low, high] : clip(curve, sides)) {
      arcs.push_back(traits.construct_x_monotone_curve_2_object()(
          Polynomial(-d, -c), Polynomial(b, a), real(low), real(high)));
    }
  }
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  CGAL::insert(arrangement, arcs.begin(), arcs.end());
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  // Each piece of a side either joins two connected parts or closes a face.
  const Real left = real(Rational(sides[0])), right = real(Rational(sides[1]));
  long pieces = -2, parts = 0, faces = 0;
  for (const auto vertex : arrangement.vertex_handles()) {
    pieces += vertex->point().x() == left || vertex->point().x() == right;
  }
  for (const auto face : arrangement.face_handles()) {
    parts += face->number_of_inner_ccbs();
    faces += !face->is_unbounded();
  }
  std::cout << "{\"seconds\": " << elapsed.count()
            << ", \"vertices\": " << arrangement.number_of_vertices()
            << ", \"edges\": " << arrangement.number_of_edges() + pieces
            << ", \"faces\": " << faces + pieces - (parts - 1) << "}\n";
}
