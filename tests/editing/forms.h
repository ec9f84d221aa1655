#pragma once

#include <algorithm>
#include <stdexcept>

#include "graph/lookup.h"
#include "gui/editing/fields/form.h"
#include "tests/support/model_text.h"

namespace rbd {

/// The inspector as a user works it, by the labels that it shows.
class FormUser {
 public:
  static std::string block(const std::string& id, const std::string& attributes = "") {
    return text::block(id, "rate='2 /y'", "mean='4 h'", attributes);
  }

  void select(std::initializer_list<const char*> ids) {
    Selection selection;
    for (const char* id : ids) selection.nodes.emplace_back(id);
    session.select(selection);
  }

  FormRow row(const std::string& label) const {
    const DataForm form = formOf(session);
    const auto found = std::ranges::find(form.rows, label, &FormRow::label);
    if (found == form.rows.end()) throw std::logic_error("no row is called " + label);
    return *found;
  }

  void type(const std::string& label, const std::string& typed) { submit(session, row(label), typed, question); }

  void choose(const std::string& label, const std::string& choice) {
    const FormRow shown = row(label);
    const auto found = std::ranges::find(shown.choices, choice, &Choice::label);
    if (found == shown.choices.end()) throw std::logic_error("no choice is called " + choice);
    type(label, found->key);
  }

  std::vector<std::string> labels(bool folded = false) const {
    std::vector<std::string> all;
    for (const FormRow& each : formOf(session).rows) {
      if (each.isRare == folded) all.push_back(each.label);
    }
    return all;
  }

  const Node& node(const char* id) const { return *findNode(session.diagram(), NodeId(id)); }
  const Block& data(const char* id) const { return *node(id).as<Block>(); }

  Session session;
  PartQuestion question;
};

}  // namespace rbd
