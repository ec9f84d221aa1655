#pragma once

#include <stdexcept>

namespace rbd {

/// What was given or asked for can't be used. The text is for the user, and names the place and the cause.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A method would pass its budget of memory or work; another may still serve.
class TooLarge : public Refusal {
 public:
  using Refusal::Refusal;
};

class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

}  // namespace rbd
