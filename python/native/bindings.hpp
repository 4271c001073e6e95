#pragma once

#include <nanobind/nanobind.h>

namespace satfab::python {

// python/satfab/_native.pyi describes what these add.
void bind_session(nanobind::module_& module);
void bind_solve(nanobind::module_& module);

}  // namespace satfab::python
