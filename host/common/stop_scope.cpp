#include "satfab/common/stop_scope.hpp"

#include <utility>

namespace satfab {
namespace {

thread_local StopScope* innermost_scope = nullptr;

}  // namespace

StopScope::StopScope(const std::function<bool()>& wanted)
    : wanted_(wanted), outer_(std::exchange(innermost_scope, this)) {}

StopScope::~StopScope() {
  innermost_scope = outer_;
}

bool StopScope::poll() {
  for (StopScope* scope = innermost_scope; scope != nullptr; scope = scope->outer_) {
    if (!scope->stopped_ && scope->wanted_) scope->stopped_ = scope->wanted_();
    if (scope->stopped_) return true;
  }
  return false;
}

}  // namespace satfab
