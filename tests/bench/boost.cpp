// The paper's own method: one Boykov–Kolmogorov flow on the whole auxiliary graph for each pair of adjacent buses.
//
// In:  buses, corridors and pairs; each bus's cost; each corridor's ends and cost; the corridors to cut.
// Out: the milliseconds that the flows took, then each cut.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <chrono>
#include <iostream>
#include <vector>

using namespace boost;
using Traits = adjacency_list_traits<vecS, vecS, directedS>;
using Node = property<vertex_color_t, default_color_type,
                      property<vertex_distance_t, long, property<vertex_predecessor_t, Traits::edge_descriptor>>>;
using Arc = property<edge_capacity_t, long,
                     property<edge_residual_capacity_t, long, property<edge_reverse_t, Traits::edge_descriptor>>>;
using Graph = adjacency_list<vecS, vecS, directedS, Node, Arc>;

const long UNLIMITED = 1L << 40;

int main() {
  int buses, corridors, pairs;
  std::cin >> buses >> corridors >> pairs;
  Graph graph(3 * buses);
  auto add = [&](int tail, int head, long capacity) {
    auto forth = add_edge(tail, head, graph).first, back = add_edge(head, tail, graph).first;
    put(edge_capacity, graph, forth, capacity);
    put(edge_capacity, graph, back, 0);
    put(edge_reverse, graph, forth, back);
    put(edge_reverse, graph, back, forth);
  };

  // Bus i has v = 3i, w = 3i + 1 and z = 3i + 2.
  for (int bus = 0; bus < buses; bus++) {
    long cost;
    std::cin >> cost;
    add(3 * bus + 1, 3 * bus, cost);
    add(3 * bus, 3 * bus + 2, cost);
  }
  std::vector<std::pair<int, int>> ends(corridors);
  for (auto &[a, b] : ends) {
    long cost;
    std::cin >> a >> b >> cost;
    for (auto [i, j] : {std::pair{a, b}, std::pair{b, a}}) {
      add(3 * i, 3 * j, cost);
      add(3 * i, 3 * j + 1, UNLIMITED);
      add(3 * i + 2, 3 * j, UNLIMITED);
    }
  }

  std::vector<long> cuts(pairs);
  for (auto &corridor : cuts) std::cin >> corridor;
  auto start = std::chrono::steady_clock::now();
  for (auto &cut : cuts) cut = boykov_kolmogorov_max_flow(graph, 3 * ends[cut].first, 3 * ends[cut].second);
  std::cout << std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  for (long cut : cuts) std::cout << ' ' << cut;
}
