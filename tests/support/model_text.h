#pragma once

#include <fmt/core.h>

#include <sstream>
#include <string>

#include "fileformat/project_file.h"

// Short ways to write a project's text.
namespace rbd::text {

inline const DiagramId top{"d"};

inline std::string rate(double perHour) { return fmt::format("rate='{}'", perHour); }
inline std::string mean(double hours) { return fmt::format("mean='{}'", hours); }
inline std::string fixed(double hours) { return fmt::format("law='fixed' mean='{}'", hours); }
inline std::string weibull(double shape, double scale) {
  return fmt::format("law='weibull' shape='{}' scale='{}'", shape, scale);
}
inline std::string lognormal(double hours, double sd) {
  return fmt::format("law='lognormal' mean='{}' sd='{}'", hours, sd);
}

/// Never repaired if `repair` is empty.
inline std::string block(const std::string& id, const std::string& life, const std::string& repair,
                         const std::string& attributes = "") {
  return fmt::format("<block id='{}' {}><life {}/>{}</block>", id, attributes, life,
                     repair.empty() ? "" : "<repair " + repair + "/>");
}

inline std::string chance(const std::string& id, double failed) {
  return fmt::format("<block id='{}'><probability failed='{}'/></block>", id, failed);
}

inline std::string standby(const std::string& id, std::initializer_list<std::string> branches, int need = 1) {
  std::string text = fmt::format("<standby id='{}' need='{}'>", id, need);
  for (const std::string& branch : branches) text += "<branch>" + branch + "</branch>";
  return text + "</standby>";
}

/// From chains such as "in>a=b>out", where `=` is a two-way link.
inline std::string links(const std::string& chains) {
  std::string text;
  std::istringstream words(chains);
  for (std::string chain; words >> chain;) {
    for (std::size_t from = 0, sign = 0; (sign = chain.find_first_of(">=", from)) != std::string::npos;
         from = sign + 1) {
      const std::size_t end = chain.find_first_of(">=", sign + 1);
      text += fmt::format("<link from='{}' to='{}' both-ways='{}'/>", chain.substr(from, sign - from),
                          chain.substr(sign + 1, end - sign - 1), chain[sign] == '=');
    }
  }
  return text;
}

/// `others` are whole diagrams.
inline Project project(const std::string& body, const std::string& attributes = "", double missionHours = 1000,
                       const std::string& others = "") {
  return parseProject(fmt::format("<project mission-time='{}'><diagram id='d' {}>{}</diagram>{}</project>",
                                  missionHours, attributes, body, others),
                      "test.rbd");
}

/// A square mesh from corner to corner, whose two-way links are blocks with the given content.
inline Project mesh(int side, const std::string& content) {
  std::string body = links(fmt::format("in>n0 n{}>out", side * side - 1));
  const auto join = [&](int from, int to) {
    body += fmt::format("<block id='e{}-{}'>{}</block>", from, to, content) +
            links(fmt::format("n{0}=e{0}-{1}=n{1}", from, to));
  };
  for (int node = 0; node < side * side; ++node) {
    body += fmt::format("<junction id='n{}'/>", node);
    if (node % side + 1 < side) join(node, node + 1);
    if (node + side < side * side) join(node, node + side);
  }
  return project(body);
}

}  // namespace rbd::text
