#pragma once

#include <functional>

namespace satfab {

/// While it lives, interrupted() in this thread also asks `wanted`. So a library's caller can stop
/// one piece of work as Ctrl-C stops the command, and leave the process's other threads alone.
class StopScope {
 public:
  /// `wanted` may be empty, and must outlive the scope. It is not asked again once it says yes.
  explicit StopScope(const std::function<bool()>& wanted);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;

  /// Whether it has said yes.
  bool stopped() const { return stopped_; }
  /// Asks all of this thread's scopes.
  static bool poll();

 private:
  const std::function<bool()>& wanted_;
  StopScope* outer_;
  bool stopped_ = false;
};

}  // namespace satfab
