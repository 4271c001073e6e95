#pragma once

#include <nanobind/nanobind.h>

#include <string>
#include <vector>

#include "satfab/cnf/formula.hpp"
#include "satfab/embed/settings.hpp"

namespace satfab::python {

namespace nb = nanobind;

/// From any iterable of integers. Raises TypeError or ValueError for what is no literal.
void read_literals(nb::handle iterable, std::vector<Literal>& literals);

/// From a str, bytes or path, as the file system has it. None gives an empty text.
std::string read_text(nb::handle text);

/// Bytes that are not UTF-8, as in a file's name, become escapes.
nb::str make_text(const std::string& text);

/// The environment's settings, with those of the arguments that are not None in their place.
embed::Settings read_settings(nb::handle backend, nb::handle config, nb::handle port,
                              nb::handle baud);

/// A list of each variable from 1 or its negation, as `is_true` says of it.
template <typename IsTrue>
nb::list make_model(int variables, const IsTrue& is_true) {
  nb::list model;
  for (int variable = 1; variable <= variables; ++variable) {
    model.append(is_true(variable) ? variable : -variable);
  }
  return model;
}

}  // namespace satfab::python
