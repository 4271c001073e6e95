#include "satfab/python/convert.hpp"

#include <fmt/core.h>

#include "satfab/check/lrat_checker.hpp"

namespace satfab::python {

void read_literals(nb::handle iterable, std::vector<Literal>& literals) {
  literals.clear();
  if (PyBytes_Check(iterable.ptr()) || PyUnicode_Check(iterable.ptr()) ||
      !nb::isinstance<nb::iterable>(iterable)) {
    throw nb::type_error(
        fmt::format("expected a list of literals, not {}", nb::inst_name(iterable).c_str())
            .c_str());
  }
  for (const nb::handle item : iterable) {
    if (PyBool_Check(item.ptr()) || PyIndex_Check(item.ptr()) == 0) {
      throw nb::type_error(
          fmt::format("a literal is an integer, not {}", nb::inst_name(item).c_str()).c_str());
    }
    const Py_ssize_t literal = PyNumber_AsSsize_t(item.ptr(), nullptr);  // clips a huge one
    if (literal == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
    if (literal == 0 || literal < -kMaxProofVariable || literal > kMaxProofVariable) {
      throw nb::value_error(fmt::format("{} is not a literal; variables are from 1 to {}",
                                        nb::str(item).c_str(), kMaxProofVariable)
                                .c_str());
    }
    literals.push_back(static_cast<Literal>(literal));
  }
}

std::string read_text(nb::handle text) {
  if (text.is_none()) return "";
  PyObject* encoded = nullptr;
  if (PyUnicode_FSConverter(text.ptr(), &encoded) == 0) throw nb::python_error();
  return nb::steal<nb::bytes>(encoded).c_str();
}

nb::str make_text(const std::string& text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

embed::Settings read_settings(nb::handle backend, nb::handle config, nb::handle port,
                              nb::handle baud) {
  embed::Settings settings;
  settings.backend.replace("backend", read_text(backend));
  settings.config.replace("config", read_text(config));
  settings.port.replace("port", read_text(port));
  if (!baud.is_none()) settings.baud.replace("baud", nb::str(baud).c_str());
  if (!backend.is_none() && port.is_none()) settings.port.name = "port";
  if (settings.backend.value != "board" && !(port.is_none() && baud.is_none())) {
    throw nb::value_error("port and baud need backend='board'");
  }
  return settings;
}

}  // namespace satfab::python
