#pragma once

#include "satfab/common/error.hpp"

namespace satfab {

/// A core does not hold a formula. To a sweep over cores, that is a result and not a failure.
class Misfit : public Error {
 public:
  using Error::Error;
};

}  // namespace satfab
