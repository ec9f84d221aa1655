#include "gui/platform/process.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>

namespace rbd {
namespace {

std::vector<char*> wordsOf(const char* name, const std::vector<std::string>& arguments) {
  std::vector<char*> words{const_cast<char*>(name)};
  for (const std::string& argument : arguments) words.push_back(const_cast<char*>(argument.c_str()));
  words.push_back(nullptr);
  return words;
}

}  // namespace

std::vector<std::string> argumentsOf(int count, char** values) {
  if (count < 1) return {};
  return {values + 1, values + count};
}

std::optional<std::string> environmentValue(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

void setEnvironmentValue(const char* name, const std::string& value) { setenv(name, value.c_str(), 1); }

void handOverTo(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  execv(program.c_str(), wordsOf(program_invocation_name, arguments).data());
  throw std::system_error(errno, std::generic_category());
}

void startProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  pid_t child = 0;
  const int failure =
      posix_spawn(&child, program.c_str(), &actions, nullptr, wordsOf(program.c_str(), arguments).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::system_error(failure, std::generic_category());
  std::thread([child] { TEMP_FAILURE_RETRY(waitpid(child, nullptr, 0)); }).detach();
}

void surviveFileSizeLimit() { std::signal(SIGXFSZ, SIG_IGN); }

}  // namespace rbd
