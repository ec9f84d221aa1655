#include "tests/benchmarks/campus.h"

#include <fmt/format.h>

#include <array>
#include <vector>

namespace rbd {
namespace {

class Campus {
 public:
  Campus() {
    for (const std::string side : {"A", "B"}) {
      wire({"in", block("utility" + side, 1.956, 1.32), block("incomer" + side, 0.0036, 8),
            block("main" + side, 0.013, 200, 7000), block("bus" + side, 0.0102, 27)});
    }
    wire({"busA", block("coupler", 0.0036, 8, 5000), "busB"}, true);
    wire({"in", block("turbine", 4.5, 7.2, 2500), "busA"});
    for (int number = 0; number < 10; ++number) addSubstation(std::to_string(number), number % 2 == 0 ? 1000 : 800);
  }

  std::string elements;

 private:
  std::string block(const std::string& id, double failuresPerYear, double repairHours, int kilowatts = 0) {
    elements +=
        fmt::format("<block id='{}'{}><life rate='{} /y'/><repair mean='{} h'/></block>\n", id,
                    kilowatts > 0 ? fmt::format(" rating='{} kW'", kilowatts) : "", failuresPerYear, repairHours);
    return id;
  }

  void wire(const std::vector<std::string>& ids, bool bothWays = false) {
    for (std::size_t index = 1; index < ids.size(); ++index) {
      elements += fmt::format("<link from='{}' to='{}' both-ways='{}'/>\n", ids[index - 1], ids[index], bothWays);
    }
  }

  void addSubstation(const std::string& name, int transformerKilowatts) {
    for (const std::string side : {"A", "B"}) {
      const std::string half = name + side;
      wire({"bus" + side, block("feeder" + half, 0.0036, 8), block("cable" + half, 0.0061, 19, 1500),
            block("transformer" + half, 0.0059, 80, transformerKilowatts), block("breaker" + half, 0.0027, 4),
            block("board" + half, 0.0095, 7.3)});
    }
    wire({"board" + name + "A", block("tie" + name, 0.0027, 4, 600), "board" + name + "B"}, true);

    constexpr std::array demands{250, 200, 150, 150, 100};
    for (std::size_t index = 0; index < demands.size(); ++index) {
      const std::string load = fmt::format("{}-{}", name, index);
      elements +=
          fmt::format("<load id='load{}' demand='{} kW' priority='{}'/>\n", load, demands[index], (index + 3) / 2);
      for (const char side : {'A', 'B'}) {
        if (index > 0 && (side == 'B') != (index % 2 == 1)) continue;
        const std::string cord = load + side;
        wire({fmt::format("board{}{}", name, side), block("way" + cord, 0.0027, 4),
              block("line" + cord, 0.0014, 10.5, 300), block("panel" + cord, 0.002, 6), "load" + load});
      }
    }
  }
};

}  // namespace

std::string campusText() {
  return "<project format='2' mission-time='1 y'><diagram id='campus'>\n" + Campus().elements +
         "</diagram></project>\n";
}

}  // namespace rbd
