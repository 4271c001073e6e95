#pragma once

#include <memory>
#include <optional>

#include "satfab/engines/sparse/session.hpp"

namespace satfab::sparse {

/// CDCL in software. Its heuristics are chosen for a processor, so it does not make the core's
/// moves. The sink may be null. With a configuration, learned clauses get no more room than in that
/// core.
std::unique_ptr<Session> open_software(ProofSink* sink, std::optional<CoreConfig> config = {});

}  // namespace satfab::sparse
