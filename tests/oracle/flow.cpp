#include "tests/oracle/flow.h"

#include <algorithm>
#include <cmath>

namespace oracle {

double greatestFlow(Capacities room, std::size_t source, std::size_t sink) {
  const std::size_t unreached = room.size();
  for (double total = 0;;) {
    std::vector<std::size_t> before(room.size(), unreached);
    std::vector<std::size_t> reached{source};
    before[source] = source;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (std::size_t to = 0; to < room.size(); ++to) {
        if (before[to] != unreached || room[reached[next]][to] < 1e-9) continue;
        before[to] = reached[next];
        reached.push_back(to);
      }
    }
    if (before[sink] == unreached) return total;

    double more = HUGE_VAL;
    for (std::size_t to = sink; to != source; to = before[to]) more = std::min(more, room[before[to]][to]);
    if (std::isinf(more)) return more;
    for (std::size_t to = sink; to != source; to = before[to]) {
      room[before[to]][to] -= more;
      room[to][before[to]] += more;
    }
    total += more;
  }
}

}  // namespace oracle
