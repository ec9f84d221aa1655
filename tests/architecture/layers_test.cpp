#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace rbd {
namespace {

using Lines = std::vector<std::string>;

const std::map<std::string, Lines>& sources() {
  static const auto all = [] {
    std::map<std::string, Lines> files;
    const std::filesystem::path root = POWERRBD_SOURCE_DIR;
    for (const char* folder : {"graph", "solvers", "fileformat", "library", "gui"}) {
      for (const auto& entry : std::filesystem::recursive_directory_iterator(root / folder)) {
        if (entry.path().extension() != ".cpp" && entry.path().extension() != ".h") continue;
        Lines& lines = files[entry.path().lexically_relative(root).generic_string()];
        std::ifstream file(entry.path());
        for (std::string line; std::getline(file, line);) lines.push_back(line);
      }
    }
    return files;
  }();
  return all;
}

template <class Rule>
Lines includesThatBreak(const Rule& isAllowed) {
  const std::string directive = "#include ";
  Lines breaches;
  for (const auto& [file, lines] : sources()) {
    for (const std::string& line : lines) {
      if (line.starts_with(directive) && !isAllowed(file, line.substr(directive.size() + 1)))
        breaches.push_back(file + line);
    }
  }
  return breaches;
}

int layerOf(const std::string& path) {
  const Lines layers{"graph/",      "solvers/",     "gui/platform/",      "fileformat/",
                     "library/",    "gui/drawing/", "gui/editing/",       "gui/batch/",
                     "gui/window/", "gui/main.cpp", "gui/editor_main.cpp"};
  for (int index = 0; index < std::ssize(layers); ++index) {
    if (path.starts_with(layers[index])) return index;
  }
  return -1;
}

TEST(Layers, DependenciesPointTowardsGraph) {
  ASSERT_TRUE(sources().contains("graph/project.h"));
  EXPECT_THAT(includesThatBreak([](const std::string& file, const std::string& included) {
                return layerOf(included) <= layerOf(file);
              }),
              testing::IsEmpty());
}

TEST(Layers, OnlyTheWindowKnowsTheToolkit) {
  EXPECT_THAT(includesThatBreak([](const std::string& file, const std::string& included) {
                return file.starts_with("gui/window/") || !included.starts_with("wx/");
              }),
              testing::IsEmpty());
}

bool isOfOneSystem(const std::string& file) {
  return file.starts_with("gui/platform/linux/") || file.starts_with("gui/platform/windows/") ||
         file.starts_with("gui/packaging/windows/");
}

// The standard library's headers have no extension, and every other that is allowed is listed here.
TEST(Layers, OnlyThePlatformIncludesTheSystem) {
  const Lines libraries{"CLI/",    "Eigen/",     "bliss/",  "boost/",       "cairo.h",   "cairo-pdf.h", "cairo-svg.h",
                        "fmt/",    "glib.h",     "iconv.h", "md4c",         "nlohmann/", "pango/",      "png.h",
                        "pugixml", "uchardet.h", "wx/",     "xlsxwriter.h", "zip.h"};
  EXPECT_THAT(includesThatBreak([&](const std::string& file, const std::string& included) {
                if (isOfOneSystem(file)) return true;
                if (isOfOneSystem(included) || included.starts_with("csignal") || included.starts_with("wx/msw/") ||
                    included.starts_with("wx/gtk/"))
                  return false;
                return layerOf(included) >= 0 || included.find('.') == std::string::npos ||
                       std::ranges::any_of(libraries,
                                           [&](const std::string& name) { return included.starts_with(name); });
              }),
              testing::IsEmpty());
}

TEST(Layers, OnlyThePlatformAsksWhichSystemItIsOrPassesItNarrowText) {
  Lines breaches;
  for (const auto& [file, lines] : sources()) {
    if (isOfOneSystem(file)) continue;
    for (const std::string& line : lines) {
      for (const char* word : {".string()", "->string()", "generic_string(", ".native()", "getenv(", "setenv(",
                               "fopen(", "setlocale(", "load_file(", "_WIN32", "__linux__", "__WX"}) {
        if (line.find(word) != std::string::npos) breaches.push_back(file + line);
      }
    }
  }
  EXPECT_THAT(breaches, testing::IsEmpty());
}

TEST(Layers, OnlyTheGuiDraws) {
  EXPECT_THAT(includesThatBreak([](const std::string& file, const std::string& included) {
                return file.starts_with("gui/") || !(included.starts_with("cairo") || included.starts_with("pango"));
              }),
              testing::IsEmpty());
}

TEST(Layers, TheModelKnowsNoMethod) {
  EXPECT_THAT(includesThatBreak([](const std::string& file, const std::string& included) {
                return !file.starts_with("solvers/model/") || !included.starts_with("solvers/") ||
                       included.starts_with("solvers/model/") || included.starts_with("solvers/numerics/") ||
                       included.starts_with("solvers/results.h") || included.starts_with("solvers/held_down.h");
              }),
              testing::IsEmpty());
}

// So that the rules are written once, a method sees a diagram only as a site.
TEST(Layers, NoMethodReadsABlockOfTheProject) {
  Lines breaches;
  for (const auto& [file, lines] : sources()) {
    const auto isIn = [&](const char* folder) { return file.starts_with(std::string("solvers/") + folder); };
    if (!isIn("chains/") && !isIn("closed/") && !isIn("processes/") && !isIn("simulation/")) continue;
    for (const std::string& line : lines) {
      for (const char* word : {"->autonomy", "chargedFrom", "as<Standby>", "behaves<", "findDiagram"}) {
        if (line.find(word) != std::string::npos) breaches.push_back(file + line);
      }
    }
  }
  EXPECT_THAT(breaches, testing::IsEmpty());
}

// Two types of one name link without complaint, and then one's destructor runs on the other.
TEST(Layers, NoTypeIsDefinedTwice) {
  std::map<std::string, std::string> definedIn;
  for (const auto& [file, lines] : sources()) {
    Lines scopes;
    for (const std::string& line : lines) {
      std::istringstream words(line);
      std::string keyword;
      std::string name;
      words >> keyword >> name;
      if (line.starts_with("namespace ") && line.ends_with("{")) scopes.push_back(name == "{" ? file : name);
      if (line.starts_with("}  // namespace")) scopes.pop_back();
      if (line.starts_with("enum class ")) words >> name;
      if (!(line.starts_with("enum class ") || line.starts_with("struct ") || line.starts_with("class ")) ||
          line.find('{') == std::string::npos)
        continue;
      std::string fullName;
      for (const std::string& scope : scopes) fullName.append(scope).append("::");
      const auto [first, isNew] = definedIn.emplace(fullName + name, file);
      EXPECT_TRUE(isNew) << name << " is in " << first->second << " and " << file;
    }
  }
  EXPECT_TRUE(definedIn.contains("rbd::Project"));
}

}  // namespace
}  // namespace rbd
