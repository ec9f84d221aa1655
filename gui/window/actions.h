#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace rbd {

class MainFrame;

/// Declared once, for the menus, the toolbar and the context menus.
struct Action {
  /// Also the name of its icon, unless `icon` is set.
  std::string name;
  /// With `&` before its mnemonic.
  std::string label;
  std::string shortcut;
  std::function<void()> run;
  std::string icon;
  std::function<bool()> isEnabled;
  std::function<bool()> isChecked;
  /// What the menu adds to the label, such as the step that Undo would take back.
  std::function<std::string()> detail;
  /// It works on the drawing, so the comparison gives way to that.
  bool needsPaper = false;

  const std::string& iconName() const { return icon.empty() ? name : icon; }
  /// Without the mnemonic and the ellipsis.
  std::string plainLabel() const;
};

class Actions {
 public:
  explicit Actions(MainFrame& frame);

  const Action& named(std::string_view name) const;
  const std::vector<Action>& all() const { return all_; }

 private:
  std::vector<Action> all_;
};

}  // namespace rbd
