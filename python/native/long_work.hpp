#pragma once

#include <functional>

namespace satfab::python {

/// Runs `work` while other Python threads go on. If a signal's handler raises meanwhile, as on
/// Ctrl-C, the work is stopped and that exception is thrown in place of its result.
void run_long_work(const std::function<void()>& work);

/// For the interpreter's exit: stops the work of daemon threads, and waits until it has ended. They
/// would otherwise run on while the libraries are torn down.
void stop_other_threads();

}  // namespace satfab::python
