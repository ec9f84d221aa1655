#include "tests/oracle/model.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <sstream>

namespace oracle {
namespace {

template <class Value>
std::string attribute(const char* name, const Value& value) {
  return value == Value{} ? "" : fmt::format(" {}='{}'", name, value);
}

std::string power(const char* name, double kilowatts) {
  return kilowatts == 0 ? "" : fmt::format(" {}='{} kW'", name, kilowatts);
}

std::string listed(const char* name, const std::vector<std::string>& ids) {
  return attribute(name, fmt::to_string(fmt::join(ids, " ")));
}

std::string written(const char* element, const std::optional<Law>& law) {
  if (!law) return "";
  switch (law->kind) {
    case Law::Weibull:
      return fmt::format("<{} law='weibull' shape='{}' scale='{}'/>", element, law->shape, law->weibullScale());
    case Law::Lognormal:
      return fmt::format("<{} law='lognormal' mean='{}' sd='{}'/>", element, law->mean, law->shape * law->mean);
    case Law::Fixed:
      return fmt::format("<{} law='fixed' mean='{}'/>", element, law->mean);
    default:
      return fmt::format("<{} mean='{}'/>", element, law->mean);
  }
}

std::string written(const Block& block) {
  return "<block" + attribute("id", block.id) + attribute("same-as", block.sameAs) +
         attribute("diagram", block.diagram) + attribute("count", block.count > 1 ? block.count : 0) +
         attribute("need", block.need.value_or(0)) + attribute("dormant-rate", block.dormantRate) +
         attribute("start-failure", block.startFailure) + attribute("test-interval", block.testInterval) +
         attribute("autonomy", block.autonomy) + attribute("charged-from", block.chargedFrom) +
         attribute("autonomy-per-unit", block.autonomyPerUnit) + power("rating", block.rating) +
         listed("standby-for", block.standbyFor) + attribute("transfer-time", block.transferTime) +
         attribute("found-in-use", block.foundInUse) + attribute("cost", block.cost) + ">" +
         written("life", block.life) + written("repair", block.repair) +
         (block.failed ? fmt::format("<probability failed='{}'/>", *block.failed) : "") + "</block>";
}

std::string written(const Junction& junction) {
  return fmt::format("<junction id='{}' need='{}'/>", junction.id, junction.need);
}

std::string written(const Standby& group) {
  std::string text = fmt::format("<standby id='{}' need='{}'>", group.id, group.need);
  for (const std::vector<Block>& branch : group.branches) {
    text += "\n      <branch>";
    for (const Block& block : branch) text += written(block);
    text += "</branch>";
  }
  return text + "\n    </standby>";
}

std::string written(const StateModel& model) {
  constexpr std::array levels{"up", "degraded", "down"};
  std::string text = fmt::format("<states id='{}' start='s0'>", model.id);
  for (std::size_t state = 0; state < model.levels.size(); ++state) {
    text += fmt::format("<state id='s{}' level='{}'/>", state, levels[model.levels[state]]);
  }
  for (const auto& [from, to, rate] : model.transitions) {
    text += fmt::format("<transition from='s{}' to='s{}' rate='{}'/>", from, to, rate);
  }
  return text + "</states>";
}

std::string written(const Load& load) {
  return (load.id == "out" ? "<out" : "<load" + attribute("id", load.id)) + power("demand", load.demand) +
         attribute("priority", load.priority > 1 ? load.priority : 0) + attribute("ride-through", load.rideThrough) +
         attribute("cost-per-outage", load.costPerOutage) + attribute("cost-per-hour", load.costPerHour) + "/>";
}

std::string written(const Work& work) {
  return "<maintenance" + attribute("id", work.id) + listed("members", work.members) + attribute("every", work.every) +
         attribute("duration", work.duration) + attribute("first", work.first) + attribute("renews", work.renews) +
         attribute("cautious", work.isCautious) + "/>";
}

std::string written(const Diagram& diagram) {
  std::string text = fmt::format("  <diagram id='{}'{}{}>\n", diagram.id, attribute("crews", diagram.crews),
                                 diagram.stops ? " while-down='stop'" : "");
  for (const Node& node : diagram.nodes) {
    text += fmt::format("    {}\n", std::visit([](const auto& one) { return written(one); }, node));
  }
  for (const auto& [id, members, beta] : diagram.causes) {
    text += fmt::format("    <common-cause id='{}' members='{}' beta='{}'/>\n", id, fmt::join(members, " "), beta);
  }
  for (const Work& work : diagram.work) text += fmt::format("    {}\n", written(work));
  if (const auto& blackout = diagram.blackout) {
    text += fmt::format("    <blackout{} duration='{}'/>\n", listed("members", blackout->members), blackout->duration);
  }
  text += "    ";
  for (const auto& [from, to, bothWays] : diagram.links) {
    text += fmt::format("<link from='{}' to='{}'{}/>", from, to, attribute("both-ways", bothWays));
  }
  return text + "\n  </diagram>\n";
}

}  // namespace

double Law::weibullScale() const { return mean / std::tgamma(1 + 1 / shape); }

std::vector<Link> wired(const std::string& chains) {
  std::vector<Link> links;
  std::istringstream words(chains);
  for (std::string chain; words >> chain;) {
    for (std::size_t sign = chain.find_first_of(">="); sign != std::string::npos; sign = chain.find_first_of(">=")) {
      const std::string rest = chain.substr(sign + 1);
      links.push_back({chain.substr(0, sign), rest.substr(0, rest.find_first_of(">=")), chain[sign] == '='});
      chain = rest;
    }
  }
  return links;
}

std::string textOf(const Model& model) {
  std::string text = fmt::format("<project format='2' mission-time='{}'>\n", model.mission);
  for (const Diagram& diagram : model.diagrams) text += written(diagram);
  return text + "</project>\n";
}

}  // namespace oracle
