#pragma once

#include <algorithm>
#include <random>
#include <set>

#include "tests/solvers/solving.h"

namespace rbd::solving {

/// Small, poor systems with exponential laws, and every element that a whole chain can follow.
class RandomProjects {
 public:
  enum Coupling : bool { Independent, Coupled };

  RandomProjects(unsigned seed, Coupling coupling) : random_(seed), isCoupled_(coupling) {}

  Project next() {
    const std::string attributes = repairRules();
    const std::string body = nodesAndLinks(1 + below(4), true);
    const std::string innerAttributes = repairRules();
    const std::string inner = nodesAndLinks(1 + below(2), false);
    return project(body, attributes, 1.5, "<diagram id='sub' " + innerAttributes + ">" + inner + "</diagram>");
  }

 private:
  int below(int end) { return static_cast<int>(random_() % end); }
  bool sometimes(int percent) { return below(100) < percent; }
  std::string oneOf(const std::vector<std::string>& texts) { return texts[below(static_cast<int>(texts.size()))]; }

  std::string repairRules() {
    if (!isCoupled_) return "";
    const std::string stop = sometimes(25) ? "while-down='stop' " : "";
    return stop + (sometimes(30) ? oneOf({"crews='1'", "crews='1'", "crews='2'"}) : "");
  }

  std::string randomBlock(const std::string& id, bool isTop, bool waits) {
    std::string attributes = sometimes(15) ? oneOf({"count='2' ", "count='2' need='1' ", "count='3' need='2' "}) : "";
    if (!drawn_.empty() && sometimes(10)) return "<block id='" + id + "' same-as='" + oneOf(drawn_) + "'/>";
    drawn_.push_back(id);
    if (isTop && sometimes(20)) return "<block id='" + id + "' diagram='sub' " + attributes + "/>";
    const std::string perHour = oneOf({"0.3", "0.3", "0.7"});
    if (waits && sometimes(35)) attributes += "start-failure='0.2' ";
    if (sometimes(10)) return "<block id='" + id + "' " + attributes + "><probability failed='0.25'/></block>";
    if (waits && sometimes(45)) attributes += "dormant-rate='" + oneOf({"0.15", perHour}) + "'";
    ageing_.push_back(id);
    return block(id, "rate='" + perHour + "'", sometimes(8) ? "" : oneOf({rate(1), rate(1), rate(1.6)}), attributes);
  }

  std::string randomGroup(const std::string& id, bool isTop) {
    const int branches = 2 + sometimes(25);
    std::string text = "<standby id='" + id + "' need='" + (sometimes(20) ? "2" : "1") + "'>";
    for (int branch = 0; branch < branches; ++branch) {
      text += "<branch>" + randomBlock(id + "a" + std::to_string(branch), isTop, true);
      if (sometimes(20)) text += randomBlock(id + "b" + std::to_string(branch), isTop, true);
      text += "</branch>";
    }
    drawn_.push_back(id);
    return text + "</standby>";
  }

  std::string nodesAndLinks(int count, bool isTop) {
    drawn_.clear();
    ageing_.clear();
    std::string text;
    std::vector<std::string> ids{"in"};
    std::set<std::pair<std::string, std::string>> wires;
    for (int index = 0; index < count; ++index) {
      const std::string id = "n" + std::to_string(index);
      const bool isVote = index > 1 && sometimes(15);
      if (isVote) wires.emplace(oneOf(ids), id);
      text += isVote                        ? "<junction id='" + id + "' need='2'/>"
              : isCoupled_ && sometimes(25) ? randomGroup(id, isTop)
                                            : randomBlock(id, isTop, false);
      wires.emplace(oneOf(ids), id);
      ids.push_back(id);
    }
    for (const std::string& id : ids) {
      const bool leadsOn = std::ranges::any_of(wires, [&](const auto& link) { return link.first == id; });
      if (id != "in" && (leadsOn ? sometimes(10) : sometimes(95))) wires.emplace(id, "out");
      if (const std::string to = oneOf(ids); to != id && to != "in" && sometimes(25)) wires.emplace(id, to);
    }
    for (const auto& [from, to] : wires) text += links(fmt::format("{}>{}", from, to));
    if (ageing_.size() > 1 && sometimes(25)) {
      text += "<common-cause id='cc' beta='0.4' members='" + ageing_.front() + " " + ageing_.back() + "'/>";
    }
    return text;
  }

  std::mt19937 random_;
  bool isCoupled_;
  std::vector<std::string> drawn_;
  std::vector<std::string> ageing_;
};

}  // namespace rbd::solving
