#pragma once

#include <set>
#include <string>

#include "graph/project.h"

namespace rbd {

/// The links in sorted order, such as "a>out in>a j1=j2".
inline std::string linkText(const Diagram& diagram) {
  std::multiset<std::string> links;
  for (const Link& link : diagram.links) links.insert(link.from.text() + (link.bothWays ? "=" : ">") + link.to.text());
  std::string text;
  for (const std::string& link : links) text += (text.empty() ? "" : " ") + link;
  return text;
}

}  // namespace rbd
