#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/python/bindings.hpp"
#include "satfab/python/convert.hpp"
#include "satfab/python/long_work.hpp"

namespace satfab::python {
namespace {

void bind_error(nb::module_& module) {
  PyObject* type = PyErr_NewExceptionWithDoc(
      "satfab.Error", "A failure that the user can act on. The message names the cause.",
      PyExc_RuntimeError, nullptr);
  if (type == nullptr) throw nb::python_error();
  module.attr("Error") = nb::handle(type);
  nb::register_exception_translator(
      [](const std::exception_ptr& failure, void* error_type) {
        try {
          std::rethrow_exception(failure);
        } catch (const Error& error) {
          PyErr_SetObject(static_cast<PyObject*>(error_type), make_text(error.what()).ptr());
        }
      },
      type);
}

void bind_all(nb::module_& module) {
  Progress::silence();           // The terminal is the program's.
  nb::set_leak_warnings(false);  // A daemon thread's solver is never freed.
  module.attr("version") = SATFAB_VERSION;
  bind_error(module);
  bind_session(module);
  bind_solve(module);
  module.def("engines", [] {
    nb::list names;
    for (const Engine& engine : engines()) names.append(engine.name.c_str());
    return names;
  });
  module.def("data_folder", [] { return nb::bytes(data_folder().c_str()); });
  nb::module_::import_("atexit").attr("register")(nb::cpp_function(stop_other_threads));
}

}  // namespace
}  // namespace satfab::python

NB_MODULE(_native, module) {  // NOLINT(performance-unnecessary-value-param): nanobind's signature
  satfab::python::bind_all(module);
}
